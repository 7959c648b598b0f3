import type { Redis } from 'ioredis';
import { rethrow } from '../../redis/errors.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';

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
      this.redis ??= await this.store.health.dial(this.partition);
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
    await store.run<RawEntry[]>('turns/queue/take', store.keys.queueKeys(partition), [worker, room]),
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
    await store.run<RawEntry[]>('turns/queue/reclaim', store.keys.queueKeys(partition), args),
  );
}

function toEntries(store: Store, raw: RawEntry[]): Entry[] {
  return raw.map(([id, [, meta]]) => ({ id, ref: store.keys.conversationAt(meta) }));
}
