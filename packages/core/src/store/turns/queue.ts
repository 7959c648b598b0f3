import type { Redis } from 'ioredis';
import { rethrow } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import type { Lease } from './lease.ts';

/** A conversation's place in the prompt stream. */
export interface Entry {
  id: string;
  ref: ConversationRef;
}

type RawEntry = [id: string, fields: [name: string, meta: string]];

/** Well under the silence after which a connection counts as dead, so a read always returns or fails. */
const BLOCK_MS = 500;
/** Thirty years. Only an entry that `lapse` has dated back is older. */
const AGE_OF_LAPSED_MS = 1e12;

/** Waits for one partition's entries, on a connection of its own. */
export class QueueReader {
  private redis?: Redis;

  constructor(
    private readonly store: Store,
    private readonly partition: number,
    private readonly worker: string,
  ) {}

  async read(count: number): Promise<Entry[]> {
    const ready = await take(this.store, this.partition, this.worker, count);
    return ready.length > 0 ? ready : this.awaitEntries(count);
  }

  close(): void {
    this.redis?.disconnect();
    this.redis = undefined;
  }

  private async awaitEntries(count: number): Promise<Entry[]> {
    const queue = this.store.keys.queue(this.partition);
    try {
      this.redis ??= await this.store.dial(this.partition);
      const streams = await this.redis
        .xreadgroup('GROUP', 'workers', this.worker, 'COUNT', count, 'BLOCK', BLOCK_MS, 'STREAMS', queue, '>')
        .catch(rethrow);
      return toEntries(this.store, (streams?.[0]?.[1] ?? []) as RawEntry[]);
    } catch (error) {
      this.close();
      throw error;
    }
  }
}

/** Takes at most `room` of the conversations that wait, fairly between their owners. */
export async function take(store: Store, partition: number, worker: string, room: number): Promise<Entry[]> {
  return toEntries(
    store,
    await store.run<RawEntry[]>('turns/take', store.keys.queueKeys(partition), [worker, room]),
  );
}

/** Takes at most `room` entries from workers that stopped renewing them. It also mends a missing group or entry. */
export async function reclaim(
  store: Store,
  partition: number,
  worker: string,
  room: number,
  { onlyOfDead = false } = {},
): Promise<Entry[]> {
  const args = [worker, onlyOfDead ? AGE_OF_LAPSED_MS : store.settings.LEASE_MS, room];
  return toEntries(
    store,
    await store.run<RawEntry[]>('turns/reclaim', store.keys.queueKeys(partition), args),
  );
}

/** How many entries each worker holds. A partition that does not answer counts none. */
export async function countHeld(store: Store): Promise<Map<string, number>> {
  const held = new Map<string, number>();
  const count = async (partition: number): Promise<void> => {
    const summary = await store.call((redis) => redis.xpending(store.keys.queue(partition), 'workers'));
    for (const [worker, entries] of (summary[3] ?? []) as [string, string][]) {
      held.set(worker, (held.get(worker) ?? 0) + Number(entries));
    }
  };
  await Promise.allSettled(store.partitions.map(count));
  return held;
}

/** Ends all leases of a dead worker in one partition. */
export async function lapse(store: Store, partition: number, dead: string): Promise<void> {
  await store.run('turns/lapse', [store.keys.queue(partition)], [dead]);
}

/** Renews leases of one partition. Returns those that are lost. */
export async function renew<Held extends Lease>(
  store: Store,
  partition: number,
  worker: string,
  leases: Held[],
): Promise<Held[]> {
  const lost = await store.run<number[]>(
    'turns/renew',
    [store.keys.queue(partition), ...leases.map(({ ref }) => ref.meta)],
    [worker, ...leases.map(({ fence }) => fence)],
  );
  return lost.flatMap((number) => leases[number - 1] ?? []);
}

/** Whose conversations are next in line, over all partitions. */
export async function nextShares(store: Store): Promise<string[]> {
  const read = (partition: number): Promise<string[]> =>
    store.run('turns/next-shares', store.keys.queueKeys(partition));
  return (await Promise.all(store.partitions.map(read))).flat();
}

/** The conversations that wait for a worker, and how long the next in line have. */
export async function measureBacklog(store: Store): Promise<{ count: number; oldestMs: number }> {
  const measures = await Promise.all(
    store.partitions.map((partition) =>
      store.run<[number, number]>('turns/backlog', store.keys.queueKeys(partition)),
    ),
  );
  return {
    count: measures.reduce((sum, [count]) => sum + count, 0),
    oldestMs: Math.max(...measures.map(([, ageMs]) => ageMs)),
  };
}

function toEntries(store: Store, raw: RawEntry[]): Entry[] {
  return raw.map(([id, [, meta]]) => ({ id, ref: store.keys.conversationAt(meta) }));
}
