import { addUsage, isOpenCall, type Message, plainUsage, type Usage } from '../../protocol/index.ts';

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
