// Work that no script could note. Each step returns where the next one starts, or nothing at the end.
import { listArchivedUser } from '../../directory/earlier-users.ts';
import { isAnonymous } from '../../owners/owner-ids.ts';
import { rethrow } from '../../redis/errors.ts';
import type { Store } from '../../redis/store.ts';
import type { Query } from '../postgres/database.ts';

const PAGE = 200;
const SCAN_KEYS = 2000;
/** The partition of an owner, as keys.ts finds it. */
const IN_PARTITION = "('x' || right(owner, 6))::bit(24)::int % $1 = $2";

/**
 * After each start of Redis: the keys of the owners of whom PostgreSQL has later copies than Redis knows of.
 * Those that it has lost whole become dormant, and return when they next come. Every user is listed.
 */
export async function sweep(
  store: Store,
  query: Query,
  partition: number,
  after: string,
): Promise<{ behind: string[]; next?: string }> {
  const rows = await query<{ owner: string; copy: number; state: string | null; expires_at: Date | null }>(
    `SELECT owner, copy, state, expires_at FROM tw_owners
    WHERE ${IN_PARTITION} AND owner > $3 ORDER BY owner LIMIT ${PAGE}`,
    [store.keys.partitions, partition, after],
  );
  const { dormant } = store.keys.archive(partition);
  const behind = await Promise.all(
    rows.map(async ({ owner, copy, state, expires_at }) => {
      const { record } = store.keys.owner(owner);
      const [created, offered] = await store.call((redis) => redis.hmget(record, 'created', 'offered'));
      if (!created && state && !isAnonymous(owner)) await store.call((redis) => redis.sadd(dormant, owner));
      if (state) await listArchivedUser(store, owner, state, expires_at);
      return created && copy > Number(offered) ? [record] : [];
    }),
  );
  return { behind: behind.flat(), next: rows[PAGE - 1]?.owner };
}

/** Once: lists the owners from before the archive was on. Nothing but their keys tells of them. */
export async function scan(store: Store, partition: number, cursor: string): Promise<string | undefined> {
  const tag = store.keys.tag(partition);
  const server = store.shards.serverOf(partition);
  const [next, keys] = await server.scan(cursor, 'MATCH', `${tag}:[auo]*`, 'COUNT', SCAN_KEYS).catch(rethrow);
  const records = keys.filter((key) => /^:[auo][\da-f]+$/.test(key.slice(tag.length)));
  await store.run('archive/background/enlist', [store.keys.archive(partition).idle, ...records]);
  return next === '0' ? undefined : next;
}

/** The keys of the owners and responses whose time is up. A copy of each removes it. */
export async function findExpired({ keys }: Store, query: Query, partition: number): Promise<string[]> {
  const due = `WHERE expires_at < now() AND ${IN_PARTITION} LIMIT ${PAGE}`;
  const rows = await query<{ owner: string; id: string | null }>(
    `(SELECT owner, id FROM tw_conversations ${due}) UNION ALL (SELECT owner, NULL FROM tw_owners ${due})`,
    [keys.partitions, partition],
  );
  return rows.map(({ owner, id }) => (id ? keys.response(owner, id).meta : keys.owner(owner).record));
}
