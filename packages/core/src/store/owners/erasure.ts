import { dropFromRedis } from '../conversations/erase.ts';
import { eraseFiles, noteErasure } from '../files/erase.ts';
import type { Store } from '../redis/store.ts';
import { BATCH } from './holdings.ts';

type Left = [sessionKeys: string[], conversationIds: string[], responseIds: string[]];

/**
 * Safe to repeat, since nothing leaves its index before it is gone. The erasure counts from its last step:
 * a token that is minted before it goes with all that it made, and a later one begins a new owner.
 */
export async function eraseOwner(store: Store, owner: string): Promise<void> {
  await noteErasure(store, owner);
  await eraseInSteps(store, owner, true);
  await Promise.all([eraseFiles(store, owner), store.archive?.hasten(owner)]);
}

/** For an owner whom the archive knows to be erased. */
export function eraseOwnerFromRedis(store: Store, owner: string): Promise<void> {
  return eraseInSteps(store, owner, false);
}

async function eraseInSteps(store: Store, owner: string, isNews: boolean): Promise<void> {
  const { partition, record, sessions, list, responses, deleted } = store.keys.owner(owner);
  const { marker, changed } = store.keys.archive(partition);
  const keys = [
    record,
    sessions,
    list,
    responses,
    deleted,
    marker,
    changed,
    ...store.keys.directory(partition),
  ];
  const args = [BATCH, isNews ? 1 : 0, store.archive?.isOn ? store.archive.id : ''];
  let left: Left;
  do {
    left = await store.run<Left>('owners/erase-owner', keys, args);
    await erase(store, owner, left);
  } while (left.some(({ length }) => length === BATCH));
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
    await redis.del(sockets, store.keys.webhookBodies(owner), ...sessionKeys);
    if (sessionKeys.length > 0) await redis.zrem(sessions, ...sessionKeys);
  });
  await Promise.all([
    ...conversationIds.map((id) => dropFromRedis(store, store.keys.conversation(owner, id))),
    ...responseIds.map((id) => dropFromRedis(store, store.keys.response(owner, id))),
  ]);
}
