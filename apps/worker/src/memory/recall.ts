import type { Runtime } from '@turnwire/core/runtime';
import { type Claim, readTurnsBefore, type Summary, type Window } from '@turnwire/core/store';
import { shortenBigTurns, tokensOf } from '../models/history/fit.ts';
import type { PastTurn } from '../models/types.ts';
import { fitWindow, weigh } from './window.ts';

export interface Recall {
  history: PastTurn[];
  summary?: Summary;
  /** To be stored for the next turn. */
  window: Window;
  /** Some turns have left the window, and are not yet in the summary. */
  needsSummary: boolean;
  /** No prompt of the user's comes before this one. */
  isOpening: boolean;
}

/** How much is read to find a window anew. Generous, since records hold much that the model never sees. */
const STORED_BYTES_PER_TOKEN = 128;
const MOST_STORED_BYTES = 8 * 1024 * 1024;

/** Reads what the model gets to remember: the last window and the turns since, cut to fit. */
export async function recall(
  { store, settings }: Runtime,
  { ref, turn, memory, windowTurns, options }: Claim,
): Promise<Recall> {
  const { HISTORY_MAX_TOKENS: maxTokens, HISTORY_MAX_MESSAGES: maxMessages = Infinity } = settings;
  const summary = memory.summary?.text && memory.summary.tokens <= maxTokens ? memory.summary : undefined;
  const whole = options.overrides?.wholeTurns ?? 0;
  const summarized = memory.summary?.through ?? memory.first - 1;
  const remembers = whole > 0 || (maxTokens > 0 && maxMessages >= 2);
  const reach = memory.window
    ? { bound: memory.window.start - 1 }
    : { bound: summarized, bytes: Math.min(maxTokens * STORED_BYTES_PER_TOKEN, MOST_STORED_BYTES) };

  const stored =
    remembers && turn > memory.first ? (windowTurns ?? (await readTurnsBefore(store, ref, turn, reach))) : [];
  const budget = maxTokens - (summary?.tokens ?? 0);
  const turns = await weigh(stored, memory.window?.tokens ?? [], budget);

  // An API client may want its newest turns whole. Only those before them give way.
  const firstWhole = Math.max(turns.length - whole, 0);
  const wholeTurns = turns.slice(firstWhole);
  const room = Math.max(budget - tokensOf(wholeTurns), 0);
  const messagesLeft = maxMessages - wholeTurns.flatMap(({ messages }) => messages).length;
  const older = fitWindow(turns.slice(0, firstWhole), room, messagesLeft);
  const kept = turns.slice(firstWhole - older.length);
  const history = [...(await shortenBigTurns(older, room)), ...wholeTurns];
  const oldest = stored[stored.length - kept.length];
  const newestLeftOut = oldest?.parent ?? stored.at(-1)?.number ?? turn - 1;
  return {
    history: history.filter(({ messages }) => messages.length > 0),
    summary,
    window: { start: oldest?.number ?? turn, tokens: kept.map(({ tokens }) => tokens) },
    isOpening: (stored[0]?.parent ?? turn - 1) < memory.first && stored.every(({ prompt }) => prompt.hidden),
    needsSummary: newestLeftOut > summarized,
  };
}

export function summaryForModel({ text }: Summary): string {
  return `Summary of the earlier conversation:\n${text}`;
}
