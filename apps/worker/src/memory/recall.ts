import type { Runtime } from '@turnwire/core/runtime';
import { type Claim, readTurns, type Summary, type Window } from '@turnwire/core/store';
import type { PastTurn } from '../models/types.ts';
import { fit, toMessages, weigh } from './window.ts';

export interface Recall {
  history: PastTurn[];
  summary?: Summary;
  /** To be stored for the next turn. */
  window: Window;
}

/** Reads what the model gets to remember: the last window and the turns since, cut to fit. */
export async function recall(
  { store, settings }: Runtime,
  { ref, turn, memory, options }: Claim,
): Promise<Recall> {
  const { HISTORY_MAX_TOKENS: maxTokens, HISTORY_MAX_MESSAGES: maxMessages = Infinity } = settings;
  const summary = memory.summary?.text && memory.summary.tokens <= maxTokens ? memory.summary : undefined;
  const whole = options.overrides?.wholeTurns ?? 0;
  const start = whole === 0 && (maxTokens === 0 || maxMessages < 2) ? turn : memory.window.start;

  const stored = await readTurns(store, ref, start, turn);
  const turns = stored.map((past, index): PastTurn => {
    const messages = toMessages(past);
    return { messages, tokens: memory.window.tokens[index] ?? weigh(messages) };
  });

  const fitting = fit(turns, maxTokens - (summary?.tokens ?? 0), settings);
  const kept = fitting.length < whole ? turns.slice(-whole) : fitting;
  return {
    history: kept.filter(({ messages }) => messages.length > 0),
    summary,
    window: { start: turn - kept.length, tokens: kept.map(({ tokens }) => tokens) },
  };
}
