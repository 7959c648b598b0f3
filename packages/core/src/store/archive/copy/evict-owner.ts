import type { Store } from '../../redis/store.ts';
import { ownerKeys } from '../keys.ts';

const MOST_LISTED = 1000;

/** Lets a user who is gone leave Redis whole. `admit` brings them back as it does after Redis has lost its data. */
export async function evictOwner(store: Store, owner: string, copy: number): Promise<void> {
  const { keys } = store;
  const { list, responses, sessions } = keys.owner(owner);
  const [conversationIds = [], responseIds = []] = await store.call((redis) =>
    Promise.all([list, responses].map((index) => redis.zrevrange(index, 0, MOST_LISTED - 1))),
  );
  const metas = [
    ...conversationIds.map((id) => keys.conversation(owner, id).meta),
    ...responseIds.map((id) => keys.response(owner, id).meta),
  ];
  const [, files] = keys.files(owner);
  await store.run(
    'archive/copy/evict-owner',
    [...ownerKeys(store, owner), sessions, files, ...metas],
    [copy, MOST_LISTED],
  );
}
