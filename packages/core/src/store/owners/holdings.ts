import type { ConversationRef } from '../redis/keys.ts';
import { scanScored } from '../redis/sorted-sets.ts';
import type { Store } from '../redis/store.ts';

/** Work on all that an owner has goes in steps of this many, so that others are served in between. */
export const BATCH = 100;
/** Responses are not counted against a limit, so this bounds the work that a use of their owner causes. */
const RECENT_RESPONSES = 1000;

/** All of an owner's conversations and responses, a batch at a time. Some may come twice. */
export async function* listedOf(
  store: Store,
  owner: string,
  kinds: readonly ('conversation' | 'response')[] = ['conversation', 'response'],
): AsyncGenerator<ConversationRef[]> {
  const { list, responses } = store.keys.owner(owner);
  for (const kind of kinds) {
    for await (const page of scanScored(store, kind === 'response' ? responses : list, BATCH))
      yield page.map(([id]) => store.keys[kind](owner, id));
  }
}

/** The same, but of the responses only the newest. */
export async function* holdingsOf(store: Store, owner: string): AsyncGenerator<ConversationRef[]> {
  yield* listedOf(store, owner, ['conversation']);
  const { responses } = store.keys.owner(owner);
  const ids = await store.call((redis) => redis.zrevrange(responses, 0, RECENT_RESPONSES - 1));
  while (ids.length > 0) yield ids.splice(0, BATCH).map((id) => store.keys.response(owner, id));
}
