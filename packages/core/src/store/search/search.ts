import type { SearchResults } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';
import { historyOf } from './choose-source.ts';
import { wordsOf } from './query.ts';

/** The owner's messages, of every branch, that hold every word of `q`. */
export async function searchMessages(
  store: Store,
  owner: string,
  { q, limit }: { q: string; limit: number },
): Promise<SearchResults> {
  const words = wordsOf(q);
  const { results, partial } = await (await historyOf(store, owner)).find(words, limit + 1);
  return { results: results.slice(0, limit), has_more: results.length > limit, partial };
}
