// Redis has no index of words, and one would cost every turn. So a search reads recent history.
import { setImmediate as nextLoop } from 'node:timers/promises';
import type { Message, SearchResult } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';
import type { Findings } from './history-source.ts';
import { holdsAll, toResult } from './query.ts';
import { readRecent } from './redis-recent.ts';

/** A message's place among the results. */
type Rank = Pick<SearchResult, 'created_at' | 'conversation_id' | 'role'> & { turn: number };

export async function scanRecent(
  store: Store,
  owner: string,
  words: string[],
  count: number,
): Promise<Findings> {
  const best: { rank: Rank; result: SearchResult }[] = [];
  const partial = await readRecent(store, owner, async ({ id, title }, records) => {
    for (const { turn, prompt, reply } of records) {
      for (const json of reply ? [reply, prompt] : [prompt]) {
        const message: Message = JSON.parse(json);
        const rank = { created_at: message.created_at, conversation_id: id, turn, role: message.role };
        const place = best.findLastIndex((other) => precedes(other.rank, rank)) + 1;
        if (place === count || !holdsAll(message.text, words)) continue;
        best.splice(place, 0, { rank, result: toResult(id, title, message, words) });
        best.splice(count);
      }
    }
    await nextLoop();
  });
  return { results: best.map(({ result }) => result), partial };
}

function precedes(a: Rank, b: Rank): boolean {
  if (a.created_at !== b.created_at) return a.created_at > b.created_at;
  if (a.conversation_id !== b.conversation_id) return a.conversation_id < b.conversation_id;
  return a.turn === b.turn ? a.role === 'assistant' : a.turn > b.turn;
}
