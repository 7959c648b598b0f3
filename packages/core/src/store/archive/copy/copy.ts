import { inGroups } from '../../pacing/in-groups.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import type { Database, Query } from '../postgres/database.ts';
import { removeConversations } from '../postgres/remove.ts';
import { keyOf, type OwnerRow } from '../postgres/rows.ts';
import { Writes } from '../postgres/writes.ts';
import type { Batch } from './batch.ts';
import { copyConversation, type Held } from './conversation.ts';
import { copyOwner } from './owner.ts';

/** Bounds what is held in memory: each may bring a few MiB. */
const AT_ONCE = 25;

/**
 * Copies owners and conversations, named by their keys, in one transaction. It is safe to repeat, and to run twice
 * at once. Redis is read under the owners' locks, and a deletion reaches PostgreSQL under the same lock. So a copy
 * either finds nothing to read, or has committed before the deletion removes its rows.
 */
export async function copy(
  store: Store,
  database: Database,
  keys: string[],
  withUnfinished = false,
): Promise<void> {
  const refs = new Map<string, ConversationRef>();
  const owners = new Set<string>();
  for (const key of keys) {
    const ref = isConversation(store, key) ? store.keys.conversationAt(key) : undefined;
    if (ref) refs.set(key, ref);
    owners.add(ref?.owner ?? key.slice(key.lastIndexOf(':') + 1));
  }

  const confirmations: Batch['confirmations'] = [];
  await database.transaction(async (query) => {
    const batch = { store, query, writes: new Writes(query), confirmations, withUnfinished };
    const rows = await lockOwners(query, [...owners]);
    // It grows even where PostgreSQL itself has lost its last writes.
    const number = Math.max(Date.now(), ...rows.map((row) => row.copy + 1));
    await inGroups(rows, AT_ONCE, async (row) => {
      for (const ref of await copyOwner(batch, row, number)) refs.set(ref.meta, ref);
    });
    const held = await readHeld(batch, [...refs.values()]);
    await inGroups([...refs.values()], AT_ONCE, (ref) =>
      copyConversation(batch, ref, number, held.get(`${keyOf(ref)}`)),
    );
    await batch.writes.flush();
  });
  await Promise.all(confirmations.map((confirm) => confirm()));
}

function isConversation({ settings }: Store, key: string): boolean {
  return key.slice(settings.REDIS_PREFIX.length).split(':').length > 3;
}

/** In one order, so that two batches cannot deadlock. */
function lockOwners(query: Query, owners: string[]): Promise<OwnerRow[]> {
  return query(
    `INSERT INTO tw_owners AS old (owner, copy) SELECT unnest($1::text[]), 0
    ON CONFLICT (owner) DO UPDATE SET copy = old.copy RETURNING *`,
    [owners.sort()],
  );
}

/** A response that has expired is removed on the way. */
async function readHeld({ query }: Batch, refs: ConversationRef[]): Promise<Map<string, Held>> {
  if (refs.length === 0) return new Map();
  const named = '(owner, kind, id) IN (SELECT * FROM unnest($1::text[], $2::text[], $3::text[]))';
  const columns = [0, 1, 2].map((at) => refs.map((ref) => keyOf(ref)[at]));
  const rows = await query<Held & { key: string; is_expired: boolean }>(
    `SELECT concat_ws(',', owner, kind, id) AS key, copy, first_turn, last_turn, finished_turn, expires_at < now() AS is_expired
    FROM tw_conversations WHERE ${named}`,
    columns,
  );
  if (rows.some((row) => row.is_expired))
    await removeConversations(query, `${named} AND expires_at < now()`, columns);
  return new Map(rows.filter((row) => !row.is_expired).map((row) => [row.key, row]));
}
