import { nextShares, shareOf } from '@turnwire/core/store';
import { MAKING_ROOM } from '../turn/endings.ts';
import type { Worker } from '../turn/worker.ts';
import type { Leases } from './leases.ts';

interface Holding {
  turns: number;
  /** Those that only wait for a model, the newest last. */
  idle: AbortController[];
}

/**
 * Turns that wait for a model end no sooner than it lets them, and a worker full of them would keep everyone out.
 * So where an owner with less is next in line, the owner with most gives some back. Nothing is lost by that.
 */
export async function makeRoom(
  { store, models }: Pick<Worker, 'store' | 'models'>,
  leases: Leases,
  count: number,
): Promise<void> {
  if (models.all().every(({ queue }) => queue.held.length === 0)) return;
  const next = await nextShares(store);
  if (next.length === 0) return;

  const held = new Set(models.all().flatMap(({ queue }) => queue.held));
  const holdings = new Map<string, Holding>();
  for (const [{ ref, options }, turn] of leases.all) {
    const share = shareOf(ref.owner, options.overrides);
    const holding = holdings.get(share) ?? { turns: 0, idle: [] };
    holdings.set(share, holding);
    holding.turns++;
    if (held.has(turn.signal)) holding.idle.push(turn);
  }

  const [most] = [...holdings.values()]
    .filter(({ idle }) => idle.length > 0)
    .sort((a, b) => b.turns - a.turns);
  const least = Math.min(...next.map((share) => holdings.get(share)?.turns ?? 0));
  // With a smaller lead, the two would only swap places, again and again.
  if (!most || most.turns <= least + count) return;
  for (const turn of most.idle.slice(-count)) turn.abort(MAKING_ROOM);
}
