import type { Send } from '@turnwire/core/protocol';
import { createResponse, newestOf, type Overrides, type Past, type Session } from '@turnwire/core/store';
import type { Access } from '../../../auth/access.ts';
import { stow } from '../../../off-heap.ts';
import { sendPrompt } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { agentIn } from '../../model-catalog.ts';
import { BadParameter } from '../errors.ts';
import { forbidOverrides } from '../request/forbid-overrides.ts';
import { overridesOf } from '../request/overrides.ts';
import type { Asked } from '../request/parameters.ts';
import { offerOf } from '../request/tools.ts';
import { type Found, placeResponse } from '../stored/lookup.ts';
import { toStored } from '../stored/stored.ts';
import { type Order, readOrder } from './order.ts';

/** A response, and the step that sets it going. That step waits until the gateway can deliver the result. */
export interface Prepared extends Found {
  start?(): Promise<unknown>;
}

/** A generous guess at what fits the history window. Older turns would be stored and counted only to be cut. */
const MOST_CHARACTERS_PER_TOKEN = 32;

/** Checks a request, and stores all of it but the prompt. */
export async function prepare(gateway: Gateway, caller: Session, order: Order): Promise<Prepared> {
  const { store, modelCatalog } = gateway;
  const { parameters, idempotency } = order;
  const { before, system, turns, prompt, steps } = await readOrder(gateway, caller, order);
  const asked: Asked = {
    ...parameters,
    system: [...new Set([...before.system, ...system])],
    conversation: before.conversation,
    fingerprint: idempotency?.fingerprint,
  };

  const choice = await modelCatalog.resolve(caller, { model: asked.model ?? undefined });
  const catalog = await modelCatalog.catalog();
  const agent = agentIn(catalog, choice.agent);
  const { tools, toolUse } = offerOf(parameters, order.hostedTools);
  const given = steps.length > 0 ? steps : undefined;
  const overrides: Overrides = { ...overridesOf(asked), toolUse, given, endAtCalls: tools && true };
  // Each end user has a fair share, so only the operator may name one.
  if (caller.isOperator) overrides.share = asked.safety_identifier || asked.user || undefined;
  // A token's holder cannot change the variables that the operator put on it.
  else overrides.variables &&= { ...overrides.variables, ...caller.variables };
  let past: Past = { turns: [...before.turns, ...turns], tokens: before.tokens };
  if (caller.isOperator || agent?.allowOverrides) {
    const whole = { auto: [], disabled: past.turns, unsaid: turns }[asked.truncation ?? 'unsaid'];
    overrides.wholeTurns = whole.length;
  } else {
    forbidOverrides(asked, overrides, {
      catalog,
      agent,
      model: choice.model,
      hasPast: past.turns.length > 0,
    });
    past = newestOf(past, store.settings.HISTORY_MAX_TOKENS * MOST_CHARACTERS_PER_TOKEN);
  }
  if (toolUse || overrides.variables || turns.some(({ progress }) => progress))
    await store.layout.require('A request with tools, their outputs or prompt_vars');
  asked.model ??= agent?.model ?? catalog?.defaultModel;

  // A response can use only the files of its own partition, and ADMIN_KEY's are in the first.
  const hasFiles = prompt.files || past.turns.some((turn) => turn.prompt.files);
  const share = hasFiles ? undefined : overrides.share;
  const { session, ref } = await placeResponse(store, caller, { share, idempotencyKey: idempotency?.key });
  const response = await createResponse(store, ref, asked, past);
  if (response.request.fingerprint !== asked.fingerprint) {
    throw new BadParameter('Idempotency-Key', 'it was used before, with another request.');
  }
  const stored = toStored(store, response);
  const send: Send = {
    id: stored.turn.promptId,
    text: prompt.text,
    files: prompt.files?.map(({ id }) => id),
    context: asked.metadata ?? undefined,
    tools,
    // An SDK throws on a call to a function that it has not declared.
    client_tools: false,
    ...choice,
  };
  return {
    session,
    stored,
    start: starter(gateway, { session, ref: stored.turn.ref }, stow({ send, overrides })),
  };
}

/** A function of its own, because a closure in `prepare` would keep all of the request alive. */
function starter(
  gateway: Gateway,
  access: Access,
  unstow: () => { send: Send; overrides: Overrides },
): Prepared['start'] {
  return () => {
    const { send, overrides } = unstow();
    return sendPrompt(gateway, access, send, overrides);
  };
}
