import type { Settings } from '@turnwire/core/settings';
import type { StoredTurn } from '@turnwire/core/store';
import { promptTokens } from '../models/tokens.ts';
import type { ChatMessage, PastTurn } from '../models/types.ts';
import { lastStepText, parseProgress, transcript } from './progress.ts';

/** A window that overflows shrinks to this share of its budget, so that its start stays put for a while. */
const REFILL = 0.75;

export const GUARDED = 'guard';

/** The newest whole turns within both limits. */
export function fit(
  turns: PastTurn[],
  budget: number,
  { HISTORY_MAX_MESSAGES = Infinity }: Settings,
): PastTurn[] {
  const allowed = newest(turns, HISTORY_MAX_MESSAGES, ({ messages }) => messages.length);
  const fitting = newest(allowed, budget, ({ tokens }) => tokens);
  if (fitting.length === allowed.length) return fitting;
  // Moving in steps keeps the start of the request the same, which is what providers' prompt caches match.
  const stepped = newest(fitting, budget * REFILL, ({ tokens }) => tokens);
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
  if (!reply || reply.finish_reason === GUARDED || (!reply.text.trim() && progress.steps.length === 0))
    return [];
  const closing = lastStepText(reply, progress);
  return [
    ...transcript(prompt, reply, progress),
    { role: 'assistant', text: closing.trim() ? closing : '(stopped)' },
  ];
}

/** Even an empty turn weighs something, so that a run of them cannot stretch the window without end. */
export function weigh(messages: ChatMessage[]): number {
  return Math.max(promptTokens({ messages }), 1);
}
