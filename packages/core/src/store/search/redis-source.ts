import { BATCH } from '../owners/holdings.ts';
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

/** Not by rank: each prompt moves its conversation in the list, and one could be passed over. */
async function listIds(store: Store, owner: string): Promise<string[]> {
  const { list } = store.keys.owner(owner);
  const usedAt = new Map<string, number>();
  let cursor = '0';
  do {
    const [next, pairs] = await store.call((redis) => redis.zscan(list, cursor, 'COUNT', BATCH));
    for (let at = 0; at < pairs.length; at += 2) usedAt.set(pairs[at] as string, Number(pairs[at + 1]));
    cursor = next;
  } while (cursor !== '0');
  return [...usedAt].sort(([a, aTime], [b, bTime]) => bTime - aTime || (a < b ? 1 : -1)).map(([id]) => id);
}
