import type { StoredTurn } from '@turnwire/core/store';
import { withoutOldImages } from '../models/files/leave-out.ts';
import { claimOf, tokensOf } from '../models/history/fit.ts';
import type { ChatMessage, PastTurn } from '../models/types.ts';
import { promptBytes, promptTokens } from '../models/usage/tokens.ts';
import { closingMessage, parseProgress, transcript } from './progress.ts';

/** A window that overflows shrinks to this share of its budget, so that its start stays put for a while. */
const REFILL = 0.75;
const USUAL_BYTES_PER_TOKEN = 4;

export const GUARDED = 'guard';

/** The newest turns that fit, with their oldest images as notes. */
export function fitWindow(turns: PastTurn[], budget: number, maxMessages: number): PastTurn[] {
  const fitting = fit(withoutOldImages(turns, budget), budget, maxMessages);
  // The next turn will choose its images from the window's new start. Choosing so now keeps the two requests alike.
  const fromNewStart = withoutOldImages(turns.slice(turns.length - fitting.length), budget);
  return tokensOf(fromNewStart) <= budget ? fromNewStart : fitting;
}

/** The newest turns within both limits, where a big one counts for what it may be shortened to. */
function fit(turns: PastTurn[], budget: number, maxMessages: number): PastTurn[] {
  const allowed = newest(turns, maxMessages, ({ messages }) => messages.length);
  if (tokensOf(allowed) <= budget) return allowed;
  const size = (turn: PastTurn): number => Math.max(claimOf(turn, budget), 1);
  const fitting = newest(allowed, budget, size);
  if (fitting.length === allowed.length) return fitting;
  // Moving in steps keeps the start of the request the same, which is what providers' prompt caches match.
  const stepped = newest(fitting, budget * REFILL, size);
  return stepped.length > 0 ? stepped : fitting.slice(-1);
}

function newest(turns: PastTurn[], limit: number, size: (turn: PastTurn) => number): PastTurn[] {
  let total = 0;
  const lastTooOld = turns.findLastIndex((turn) => {
    total += size(turn);
    return total > limit;
  });
  return turns.slice(lastTooOld + 1);
}

/** A turn that the model never answered is left out whole: roles alternate, and a bad prompt spoils no later turn. */
export function toMessages({ prompt, reply, progress: stored }: StoredTurn): ChatMessage[] {
  const progress = parseProgress(stored);
  const hasAnswered = reply?.text.trim() || reply?.files || progress.steps.length > 0 || progress.given;
  if (!reply || !hasAnswered || reply.finish_reason === GUARDED) return [];
  // It ended with calls for an API client. The turn that brings their results repeats it.
  if (reply.tool_calls?.some(({ status }) => status === 'awaiting_result')) return [];
  return [...transcript(prompt, reply, progress), closingMessage(reply, progress)];
}

/** Sizes the turns that have no `known` size, newest first. Counting stops where the budget is spent. */
export async function weigh(stored: StoredTurn[], known: number[], budget: number): Promise<PastTurn[]> {
  const turns = stored.map((past, index) => ({ messages: toMessages(past), tokens: known[index] ?? 0 }));
  let claimed = 0;
  for (const turn of turns.toReversed()) {
    turn.tokens ||=
      claimed > budget
        ? Math.ceil(promptBytes(turn) / USUAL_BYTES_PER_TOKEN)
        : await promptTokens(turn, budget);
    // Even an empty turn weighs something, so that a run of them cannot stretch the window without end.
    turn.tokens ||= 1;
    claimed += claimOf(turn, budget);
  }
  return turns;
}
