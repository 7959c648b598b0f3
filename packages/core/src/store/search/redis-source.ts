import { BATCH } from '../owners/holdings.ts';
import { scanScored } from '../redis/sorted-sets.ts';
import type { Store } from '../redis/store.ts';
import type { HistorySource } from './history-source.ts';
import { readOutline, readSpan } from './redis-outline.ts';
import { scanRecent } from './redis-scan.ts';

export function redisSource(store: Store, owner: string): HistorySource {
  return {
    list: () => listIds(store, owner),
    outline: (id) => readOutline(store, owner, id),
    readFrom: (outline, turn) => readSpan(store, owner, outline, turn, outline.last),
    find: (words, count) => scanRecent(store, owner, words, count),
  };
}

async function listIds(store: Store, owner: string): Promise<string[]> {
  const { list } = store.keys.owner(owner);
  const usedAt = new Map<string, number>();
  for await (const page of scanScored(store, list, BATCH))
    for (const [id, time] of page) usedAt.set(id, time);
  return [...usedAt].sort(([a, aTime], [b, bTime]) => bTime - aTime || (a < b ? 1 : -1)).map(([id]) => id);
}
