import type { Store } from '../../redis/store.ts';
import { idleMs } from '../copy/conversation.ts';

interface ArchiveLag {
  /** Conversations and owners with changes that PostgreSQL lacks. */
  pending: number;
  oldestMs: number;
  /** Those that are due to leave Redis, or for their first copy. */
  overdue: number;
}

export async function measureArchiveLag(store: Store): Promise<ArchiveLag> {
  const lag = { pending: 0, oldestMs: 0, overdue: 0 };
  await Promise.all(
    store.partitions.map(async (partition) => {
      const { changed, idle } = store.keys.archive(partition);
      const [pending, oldestMs, overdue] = await store.run<[number, number, number]>(
        'archive/background/lag',
        [changed, idle],
        [idleMs(store)],
      );
      lag.pending += pending;
      lag.oldestMs = Math.max(lag.oldestMs, oldestMs);
      lag.overdue += overdue;
    }),
  );
  return lag;
}
