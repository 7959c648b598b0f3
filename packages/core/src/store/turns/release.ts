import type { Store } from '../redis/store.ts';
import type { Lease } from './lease.ts';

/** Puts a turn back for any worker to take: at once, or when its owner's turn comes. */
export async function handOver(store: Store, lease: Lease, where: 'front' | 'back' = 'front'): Promise<void> {
  await release(store, lease, where);
}

/** Lets a turn wait for a decision without a worker. Returns the decisions instead, if there is a new one. */
export function park(store: Store, lease: Lease, decisionsSeen: string): Promise<string | null> {
  return release(store, lease, 'park', decisionsSeen);
}

function release(store: Store, { ref, fence }: Lease, ...how: string[]): Promise<string | null> {
  return store.run('turns/release', ref.keys, [fence, ...how]);
}
