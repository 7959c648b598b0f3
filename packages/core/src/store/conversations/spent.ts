import { plainUsage, Refusal, type Usage } from '../../protocol/index.ts';

/** What _charge.lua adds up, on a conversation and on its owner alike. */
export const SPENT_FIELDS = ['input', 'output', 'cost'];

export function toUsage(spent: (string | null)[]): Usage {
  const [input = 0, output = 0, cost = 0] = spent.map(Number);
  return {
    ...plainUsage(input, output),
    // Sums of floats drift in their last digits.
    cost: cost ? Number(cost.toPrecision(12)) : undefined,
  };
}

export function allowanceSpent(waitMs: number): Refusal {
  const message =
    'Too many changes of branch or feedback in a minute. The limit grows with PROMPTS_PER_MINUTE.';
  return new Refusal('rate_limited', message, waitMs);
}
