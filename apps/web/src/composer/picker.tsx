import { Bot, ChevronDown, Cpu } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Choices, picked } from '../state/use-choices.ts';

export function Picker({ kind, choices }: { kind: 'model' | 'agent'; choices: Choices }): ReactNode {
  const offers = choices.offers.filter((offer) => offer.kind === kind);
  // An agent may bring a model of its own, so "no model picked" cannot go by the default model's name.
  const unnamed = kind === 'model' && choices.options.agent !== undefined;
  const standard = unnamed ? undefined : offers.find((offer) => offer.default);
  const others = offers.filter((offer) => offer !== standard);
  if (others.length < (unnamed ? 2 : 1)) return null;

  const chosen = others.find(({ name }) => name === choices.options[kind]);
  return (
    <label className="picker">
      {kind === 'model' ? <Cpu /> : <Bot />}
      <select
        aria-label={kind === 'model' ? 'Model' : 'Agent'}
        value={chosen?.name ?? ''}
        onChange={(event) => picked[kind].set(event.target.value)}
      >
        <option value="">{standard?.name ?? (unnamed ? "agent's model" : 'default')}</option>
        {others.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <ChevronDown />
    </label>
  );
}
