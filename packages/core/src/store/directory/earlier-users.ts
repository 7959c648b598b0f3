// A use lists a user. These are the ways to those who have not come since an upgrade, or since Redis lost its data.
import type { Session } from '../owners/identity.ts';
import { isForbidden, rethrow } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';

const SCAN_KEYS = 2000;

/** Returns false where this Redis user may not SCAN, so that only those in the archive are found. */
export async function listEarlierUsers(store: Store): Promise<boolean> {
  // Workers then sweep the archive, as after a start of Redis.
  for (const partition of store.partitions) {
    await store.call((redis) => redis.hdel(store.keys.archive(partition).marker, 'run', 'swept'));
  }
  try {
    for (const partition of store.partitions) await listHoldersOfTokens(store, partition);
    return true;
  } catch (error) {
    return isForbidden(error) ? false : rethrow(error as Error);
  }
}

/** `state` is the owner's row in the archive. */
export async function listArchivedUser(
  store: Store,
  owner: string,
  state: string,
  ends: Date | null,
): Promise<void> {
  const { userId, created } = JSON.parse(state);
  if (userId) await list(store, owner, userId, created, ends?.getTime() ?? 0);
}

/** Earlier releases kept a user_id in its sessions, and elsewhere only a hash of it. */
async function listHoldersOfTokens(store: Store, partition: number): Promise<void> {
  const server = store.shards.serverOf(partition);
  const match = `${store.keys.tag(partition)}:session:*`;
  let cursor = '0';
  do {
    const [next, keys] = await server.scan(cursor, 'MATCH', match, 'COUNT', SCAN_KEYS);
    const records = keys.length > 0 ? await server.mget(keys) : [];
    const sessions: Session[] = records.flatMap((json) => (json ? JSON.parse(json) : []));
    await Promise.all(
      sessions.map(({ owner, userId }) => userId && list(store, owner, JSON.stringify(userId))),
    );
    cursor = next;
  } while (cursor !== '0');
}

function list(store: Store, owner: string, ...args: (string | number)[]): Promise<void> {
  const { partition, record, deleted } = store.keys.owner(owner);
  return store.run('directory/list-user', [record, deleted, ...store.keys.directory(partition)], args);
}
