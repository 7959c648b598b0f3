import type { ModelList, SendOptions, Session } from '@turnwire/client';
import { useEffect, useMemo, useState } from 'react';
import { storedValue, useValue } from './value.ts';

export const picked = {
  model: storedValue('localStorage', 'model'),
  agent: storedValue('localStorage', 'agent'),
};

export interface Choices {
  offers: ModelList['data'];
  /** For every send: what the user picked, as far as it is still on offer. */
  options: SendOptions;
}

/** Asks again whenever `moment` changes, because the list is empty until a worker has started. */
export function useChoices(session: Session, moment: unknown): Choices {
  const [offers, setOffers] = useState<ModelList['data']>([]);
  const model = useValue(picked.model);
  const agent = useValue(picked.agent);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `moment` is the trigger
  useEffect(() => {
    session.listModels().then(
      ({ data }) => setOffers(data),
      () => {}, // Without the list there is no picker, and prompts go to the default.
    );
  }, [session, moment]);

  return useMemo(() => {
    const onOffer = (kind: string, name: string): string | undefined =>
      offers.find((offer) => offer.kind === kind && offer.name === name)?.name;
    // This page could run no client's tool.
    const options = { model: onOffer('model', model), agent: onOffer('agent', agent), client_tools: false };
    return { offers, options };
  }, [offers, model, agent]);
}
