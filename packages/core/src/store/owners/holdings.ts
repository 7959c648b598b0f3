import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Work on all that an owner has goes in steps of this many, so that others are served in between. */
export const BATCH = 100;
/** Responses are not counted against a limit, so this bounds the work that a use of their owner causes. */
const RECENT_RESPONSES = 1000;

/** An owner's conversations and newest responses, a batch at a time. Some may come twice. */
export async function* holdingsOf(store: Store, owner: string): AsyncGenerator<ConversationRef[]> {
  const { list, responses } = store.keys.owner(owner);
  // Not by rank: each prompt moves its conversation in the list.
  let cursor = '0';
  do {
    const [next, idsAndScores] = await store.call((redis) => redis.zscan(list, cursor, 'COUNT', BATCH));
    yield idsAndScores.filter((_, at) => at % 2 === 0).map((id) => store.keys.conversation(owner, id));
    cursor = next;
  } while (cursor !== '0');

  const ids = await store.call((redis) => redis.zrevrange(responses, 0, RECENT_RESPONSES - 1));
  while (ids.length > 0) yield ids.splice(0, BATCH).map((id) => store.keys.response(owner, id));
}
