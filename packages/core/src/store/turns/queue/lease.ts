import { randomUUID } from 'node:crypto';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';

/** The right to write one turn's reply, until the fence is replaced or revoked. */
export interface Lease {
  ref: ConversationRef;
  turn: number;
  fence: string;
}

export function newFence(): string {
  return randomUUID().slice(-12);
}

/** Ends all leases of a dead worker in one partition. */
export async function lapse(store: Store, partition: number, dead: string): Promise<void> {
  await store.run('turns/queue/lapse', [store.keys.queue(partition)], [dead]);
}

/** Renews leases of one partition. Returns those that are lost. */
export async function renew<Held extends Lease>(
  store: Store,
  partition: number,
  worker: string,
  leases: Held[],
): Promise<Held[]> {
  const lost = await store.run<number[]>(
    'turns/queue/renew',
    [store.keys.queue(partition), ...leases.map(({ ref }) => ref.meta)],
    [worker, ...leases.map(({ fence }) => fence)],
  );
  return lost.flatMap((number) => leases[number - 1] ?? []);
}
