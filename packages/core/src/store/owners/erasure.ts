import { dropConversation } from '../conversations/erase.ts';
import { eraseResponses } from '../conversations/responses.ts';
import type { Store } from '../redis/store.ts';

/** Safe to repeat: the list of conversations goes last. Sessions go first, so that nothing new is made. */
export async function eraseOwner(store: Store, owner: string): Promise<void> {
  const { partition, record, list, sessions, sockets } = store.keys.owner(owner);
  const ids = await store.call(async (redis) => {
    await redis.del(record, sessions, sockets, ...(await redis.zrange(sessions, '0', '-1')));
    return redis.zrange(list, '0', '-1');
  });
  await Promise.all(ids.map((id) => dropConversation(store, store.keys.conversation(owner, id))));
  await eraseResponses(store, owner);
  await store.replicated(partition);
}
