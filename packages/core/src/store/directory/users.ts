import { type Owner, Refusal, type UserPage } from '../../protocol/index.ts';
import { ownerOfUser } from '../owners/owner-ids.ts';
import { toOwnerUsage, USAGE_FIELDS } from '../owners/usage.ts';
import { requireArchiveOff } from '../redis/archive-link.ts';
import type { Store } from '../redis/store.ts';
import { cursorOf, type Entry, entryAt, readPage } from './page.ts';

type Values = (string | null)[];
type User = UserPage['users'][number];

const FIELDS = ['created', 'userId', ...USAGE_FIELDS];

/** Lists the users, newest first. */
export async function listUsers(
  store: Store,
  { before, limit }: { before?: string; limit: number },
): Promise<UserPage> {
  const from = before ? await entryOf(store, before) : undefined;
  const { items, has_more } = await readPage(store, 'joined', { before: from, limit }, (entries) =>
    readUsers(store, entries),
  );
  return { users: items, has_more };
}

export async function readOwner(store: Store, owner: string): Promise<Owner> {
  const [found] = await readOwners(store, [owner]);
  if (!found) throw new Refusal('not_found', 'There is no such user.');
  return found;
}

/** `before` is a user_id, or a cursor, which outlasts its user. */
async function entryOf(store: Store, before: string): Promise<Entry> {
  const owner = ownerOfUser(before);
  const [, joined] = store.keys.directory(store.keys.owner(owner).partition);
  const time = await store.call((redis) => redis.zscore(joined, owner));
  const entry = time ? { name: owner, time: Number(time) } : entryAt(before);
  if (entry) return entry;
  throw new Refusal(
    'invalid_request',
    'before: there is no such user. For one who is gone, pass their `cursor`.',
  );
}

async function readUsers(store: Store, entries: Entry[]): Promise<User[]> {
  const owners = entries.map(({ name }) => name);
  const found = await readOwners(store, owners);
  for (const owner of owners.filter((_, at) => !found[at])) {
    const { partition, record } = store.keys.owner(owner);
    await store.run('directory/unlist-user', [record, ...store.keys.directory(partition)]);
  }
  return entries
    .map((entry, at) => ({ ...found[at], cursor: cursorOf(entry) }))
    .filter((user): user is User => user.user_id !== undefined);
}

/** It is no use of them, and those who have left Redis stay in the archive. */
async function readOwners(store: Store, owners: string[]): Promise<(Owner | undefined)[]> {
  const inRedis = await store.call((redis) =>
    Promise.all(owners.map((owner) => redis.hmget(store.keys.owner(owner).record, ...FIELDS))),
  );
  const archived = await readArchived(
    store,
    owners.filter((_, at) => !inRedis[at]?.[0]),
  );
  return owners.map((owner, at) => toOwner(owner, archived.get(owner) ?? inRedis[at] ?? []));
}

async function readArchived(store: Store, owners: string[]): Promise<Map<string, Values>> {
  if (!store.archive) await Promise.all(owners.map((owner) => requireArchiveOff(store, owner)));
  if (!store.archive?.isOn || owners.length === 0) return new Map();
  const rows = await store.archive.database.query<{ owner: string; state: string }>(
    `SELECT owner, state FROM tw_owners
    WHERE owner = ANY($1) AND state IS NOT NULL AND coalesce(expires_at > now(), true)`,
    [owners],
  );
  const archived = new Map<string, Values>();
  const readRow = async ({ owner, state }: (typeof rows)[number]): Promise<void> => {
    const isErased = await store.call((redis) => redis.hexists(store.keys.owner(owner).deleted, 'owner'));
    const fields = JSON.parse(state);
    if (!isErased)
      archived.set(
        owner,
        FIELDS.map((field) => fields[field] ?? null),
      );
  };
  await Promise.all(rows.map(readRow));
  return archived;
}

function toOwner(owner: string, [created, userId, ...usage]: Values): Owner | undefined {
  if (!created) return undefined;
  const created_at = new Date(Number(created)).toISOString();
  return { user_id: userId ? JSON.parse(userId) : undefined, owner, created_at, ...toOwnerUsage(usage) };
}
