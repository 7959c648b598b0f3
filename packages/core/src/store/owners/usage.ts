import {
  addUsage,
  isOpenCall,
  type Message,
  type OwnerUsage,
  plainUsage,
  type Usage,
} from '../../protocol/index.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** What _charge.lua adds up, on a conversation and on its owner alike. */
export const SPENT_FIELDS = ['input', 'output', 'cost'];

const DAY_MS = 86_400_000;
const CHARACTERS_PER_TOKEN = 4;

/** The part of a worker's checkpoint that says what its finished steps used and wrote. */
interface FinishedSteps {
  usage?: Usage;
  steps?: { textEnd: number; reasoningEnd: number }[];
}

/**
 * The usage of a reply that is cut short. Providers report last, so a model call under way is estimated:
 * without that, cancelling would dodge the budget.
 */
export function usageSoFar(
  prompt: Message,
  reply: Message,
  { usage, steps }: FinishedSteps,
): Usage | undefined {
  if (reply.tool_calls?.some(isOpenCall)) return usage;
  const { textEnd = 0, reasoningEnd = 0 } = steps?.at(-1) ?? {};
  const written = reply.text.length - textEnd + (reply.reasoning?.length ?? 0) - reasoningEnd;
  const tokens = (characters: number): number => Math.ceil(characters / CHARACTERS_PER_TOKEN);
  return addUsage(usage, { ...plainUsage(tokens(prompt.text.length), tokens(written)), estimated: true });
}

export function toUsage(spent: (string | null)[]): Usage {
  const [input = 0, output = 0, cost = 0] = spent.map(Number);
  return {
    ...plainUsage(input, output),
    // Sums of floats drift in their last digits.
    cost: cost ? Number(cost.toPrecision(12)) : undefined,
  };
}

export async function charge(store: Store, ref: ConversationRef, usage: Usage): Promise<void> {
  await store.run('owners/charge', ref.keys, [usage.input_tokens, usage.output_tokens, usage.cost ?? 0]);
}

export async function readOwnerUsage(store: Store, owner: string): Promise<OwnerUsage> {
  const [day, today, ...spent] = await store.call((redis) =>
    redis.hmget(store.keys.owner(owner).record, 'day', 'today', ...SPENT_FIELDS),
  );
  const isToday = Number(day) === Math.floor(Date.now() / DAY_MS);
  return { usage: toUsage(spent), tokens_today: isToday ? Number(today) : 0 };
}
