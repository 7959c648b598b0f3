import type { Store } from './store.ts';

type Scored = [member: string, score: number];

/** From what Redis answers WITHSCORES. */
export function toScored(flat: string[]): Scored[] {
  return flat.flatMap((member, at): Scored[] => (at % 2 === 0 ? [[member, Number(flat[at + 1])]] : []));
}

/** A whole sorted set, in pages. Unlike a walk by rank, it misses no member whose score changes. Some may come twice. */
export async function* scanScored(store: Store, key: string, pageSize: number): AsyncGenerator<Scored[]> {
  let cursor = '0';
  do {
    const [next, flat] = await store.call((redis) => redis.zscan(key, cursor, 'COUNT', pageSize));
    yield toScored(flat);
    cursor = next;
  } while (cursor !== '0');
}
