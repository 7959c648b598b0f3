import type { Store } from '../redis/store.ts';

/** All of one worker's dealings with one model. */
export interface Statement {
  /** Requests at once, over all workers. */
  limit?: number;
  /** How many may start now, while a rate limit lifts. */
  room?: number;
  /** How many requests each share has under way. */
  running: Record<string, number>;
  /** The ranks of its next requests, in order. The lowest rank of all workers goes first. */
  wants: number[];
  /** A pause that the provider has just asked for, or 0. */
  pauseMs: number;
  answeredAt: number;
}

export interface Verdict {
  /** How many of the `wants` may go. */
  granted: number;
  /** `id` is the same for as long as the pause is. */
  pause?: { id: number; msLeft: number };
  /** The other workers' statements, summed up. */
  others: Pick<Statement, 'running' | 'answeredAt'>;
}

export async function shareModel(
  store: Store,
  worker: string,
  model: string,
  statement: Statement,
): Promise<Verdict> {
  const args = [worker, store.settings.LEASE_MS, JSON.stringify(statement)];
  const asked = store.run<[number, number, number, string, number]>(
    'models/share-model',
    [store.keys.model(model)],
    args,
  );
  store.flush();
  const [granted, pausedUntil, now, running, answeredAt] = await asked;
  const pause = pausedUntil > 0 ? { id: pausedUntil, msLeft: pausedUntil - now } : undefined;
  return { granted, pause, others: { running: JSON.parse(running), answeredAt } };
}

/** Frees a dead worker's slots. One that was only cut off gets them back with its next statement. */
export async function freeSlots(store: Store, dead: string, model: string): Promise<void> {
  await store.call((redis) => redis.hdel(store.keys.model(model), dead));
}
