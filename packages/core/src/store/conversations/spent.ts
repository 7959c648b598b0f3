import { plainUsage, type Usage } from '../../protocol/index.ts';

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
