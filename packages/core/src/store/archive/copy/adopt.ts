import { BATCH } from '../../owners/holdings.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { ownerKeys } from '../keys.ts';

/** Has all that an owner made before the archive was on copied in the background. */
export async function adopt(store: Store, owner: string): Promise<void> {
  const keys = ownerKeys(store, owner);
  for await (const refs of listedOf(store, owner)) {
    await store.run('archive/copy/adopt', [...keys, ...refs.map(({ meta }) => meta)], [0]);
  }
  await store.run('archive/copy/adopt', keys, [1]);
}

/** All of an owner's conversations and responses, a batch at a time. Some may come twice. */
export async function* listedOf(
  store: Store,
  owner: string,
  kinds: readonly ('conversation' | 'response')[] = ['conversation', 'response'],
): AsyncGenerator<ConversationRef[]> {
  const { list, responses } = store.keys.owner(owner);
  for (const kind of kinds) {
    let cursor = '0';
    do {
      const index = kind === 'response' ? responses : list;
      const [next, idsAndScores] = await store.call((redis) => redis.zscan(index, cursor, 'COUNT', BATCH));
      yield idsAndScores.filter((_, at) => at % 2 === 0).map((id) => store.keys[kind](owner, id));
      cursor = next;
    } while (cursor !== '0');
  }
}
