import type { ModelRequest, PastTurn } from '../types.ts';
import { promptBytes, promptTokens } from '../usage/tokens.ts';
import { shorten } from './shorten.ts';

/** A turn that needs more than this share of a budget would push out all others. */
const BIG_SHARE = 0.75;
/** Such a turn is shortened to this share of the budget, or to a multiple of it where there is room. */
const SHORTENED_SHARE = 0.25;
const STEPS_PER_CONTEXT = 8;
/** Below this, a refused history is too small for shortening to be of use. */
const LEAST_WORTH_SHORTENING = 256;

/** The part of a budget that a turn is sure to get. */
export function claimOf({ tokens }: PastTurn, budget: number): number {
  return tokens > budget * BIG_SHARE ? Math.ceil(budget * SHORTENED_SHARE) : tokens;
}

/** Shortens the big ones among turns whose claims fit the budget. What is spare goes to the newest first. */
export async function shortenBigTurns(turns: PastTurn[], budget: number): Promise<PastTurn[]> {
  if (tokensOf(turns) <= budget) return turns;
  let spare = turns.reduce((left, turn) => left - claimOf(turn, budget), budget);
  const fitted: PastTurn[] = [];
  for (const turn of turns.toReversed()) {
    const claim = claimOf(turn, budget);
    // In steps, so that its text stays the same for several turns.
    const limit = Math.min(turn.tokens, claim + (claim && spare - (spare % claim)));
    spare -= limit - claim;
    fitted.push(limit < turn.tokens ? await shorten(turn, limit) : turn);
  }
  return fitted.reverse();
}

/** The newest turns that fit into `room` tokens beside the rest of the request. */
export async function fitHistory(request: ModelRequest, room: number): Promise<PastTurn[]> {
  const { history } = request;
  const total = tokensOf(history);
  // A token is at least a byte, so most requests are known to fit without being counted.
  if (total === 0 || total + promptBytes(request) <= room) return history;
  const budget = room - (await promptTokens(request, room));
  if (budget <= 0) return [];
  const size = (turn: PastTurn): number => claimOf(turn, budget);
  const excess = history.reduce((sum, turn) => sum + size(turn), -budget);
  // Dropping in steps keeps the start the same for several turns, so that the provider's cache hits.
  const step = Math.max(1, Math.floor(room / STEPS_PER_CONTEXT));
  const stepped = dropOldest(history, Math.ceil(excess / step) * step, size);
  return shortenBigTurns(stepped.length > 0 ? stepped : dropOldest(history, excess, size), budget);
}

/** For a server that has called the request too long. Where one turn is most of the history, that one pays. */
export async function halveHistory(history: PastTurn[]): Promise<PastTurn[]> {
  const half = tokensOf(history) / 2;
  const big = history.find(({ tokens }) => tokens > Math.max(2 * half * BIG_SHARE, LEAST_WORTH_SHORTENING));
  if (big) return history.with(history.indexOf(big), await shorten(big, big.tokens - half));
  const [oldest, ...rest] = history;
  const kept = dropOldest(rest, half - (oldest?.tokens ?? 0), ({ tokens }) => tokens);
  return kept.length > 0 ? kept : rest.slice(-1);
}

export function tokensOf(history: PastTurn[]): number {
  return history.reduce((sum, turn) => sum + turn.tokens, 0);
}

function dropOldest(history: PastTurn[], tokens: number, size: (turn: PastTurn) => number): PastTurn[] {
  let dropped = 0;
  return history.filter((turn) => {
    const stays = dropped >= tokens;
    dropped += size(turn);
    return stays;
  });
}
