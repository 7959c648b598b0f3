import type { Store } from '../../redis/store.ts';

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

/** Whose conversations are next in line, over all partitions. */
export async function nextShares(store: Store): Promise<string[]> {
  const read = (partition: number): Promise<string[]> =>
    store.run('turns/queue/next-shares', store.keys.queueKeys(partition));
  return (await Promise.all(store.partitions.map(read))).flat();
}

/** The conversations that wait for a worker, and how long the next in line have. */
export async function measureBacklog(store: Store): Promise<{ count: number; oldestMs: number }> {
  const measures = await Promise.all(
    store.partitions.map((partition) =>
      store.run<[number, number]>('turns/queue/backlog', store.keys.queueKeys(partition)),
    ),
  );
  return {
    count: measures.reduce((sum, [count]) => sum + count, 0),
    oldestMs: Math.max(...measures.map(([, ageMs]) => ageMs)),
  };
}
