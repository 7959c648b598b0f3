import { dropConversation } from '../conversations/erase.ts';
import { eraseFiles, noteErasure } from '../files/erase.ts';
import type { Store } from '../redis/store.ts';
import { BATCH } from './holdings.ts';

type Left = [sessionKeys: string[], conversationIds: string[], responseIds: string[]];

/**
 * Safe to repeat, since nothing leaves its index before it is gone. The erasure counts from its last step:
 * a token that is minted before it goes with all that it made, and a later one begins a new owner.
 */
export async function eraseOwner(store: Store, owner: string): Promise<void> {
  const { partition, record, sessions, list, responses } = store.keys.owner(owner);
  await noteErasure(store, owner);
  let left: Left;
  do {
    left = await store.run<Left>('owners/erase-owner', [record, sessions, list, responses], [BATCH]);
    await erase(store, owner, left);
  } while (left.some(({ length }) => length === BATCH));
  await eraseFiles(store, owner);
  await store.replicated(partition);
}

/** Sessions go first, so that a socket which hears of its conversation's end finds its token gone. */
async function erase(
  store: Store,
  owner: string,
  [sessionKeys, conversationIds, responseIds]: Left,
): Promise<void> {
  const { sessions, sockets } = store.keys.owner(owner);
  await store.call(async (redis) => {
    await redis.del(sockets, ...sessionKeys);
    if (sessionKeys.length > 0) await redis.zrem(sessions, ...sessionKeys);
  });
  await Promise.all([
    ...conversationIds.map((id) => dropConversation(store, store.keys.conversation(owner, id))),
    ...responseIds.map((id) => dropConversation(store, store.keys.response(owner, id))),
  ]);
}
