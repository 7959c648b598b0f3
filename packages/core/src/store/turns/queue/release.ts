import type { Store } from '../../redis/store.ts';
import type { Lease } from './lease.ts';

/** Puts a turn back for any worker to take: at once, or when its owner's turn comes. */
export function handOver(store: Store, lease: Lease, where: 'front' | 'back' = 'front'): Promise<void> {
  return release(store, lease, where);
}

/** Lets a turn wait without a worker. Where there is a decision that its worker has not seen, it wakes at once. */
export function park(store: Store, lease: Lease, decisionsSeen: string): Promise<void> {
  return release(store, lease, 'park', decisionsSeen);
}

async function release(store: Store, { ref, fence }: Lease, ...how: string[]): Promise<void> {
  await store.run('turns/queue/release', ref.keys, [fence, ...how]);
}
