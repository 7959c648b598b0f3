// For a Redis that has lost writes, or everything: PostgreSQL holds copies of an owner that it does not know of.
import { dropFromRedis } from '../../conversations/erase.ts';
import { eraseOwnerFromRedis } from '../../owners/erasure.ts';
import { listedOf } from '../../owners/holdings.ts';
import { isAnonymous } from '../../owners/owner-ids.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import { ownerKeys } from '../keys.ts';
import type { Fields, OwnerRow } from '../postgres/rows.ts';
import type { Batch } from './batch.ts';
import { hashOfName } from './deletions.ts';

interface Missed {
  kind: string;
  id: string;
  updated_at: Date;
}

const PAGE = 500;

/** Safe to repeat: `offered` moves last. Returns the conversations of which Redis holds an older version. */
export async function catchUp(
  batch: Batch,
  row: OwnerRow,
  copy: number,
  found: Fields,
): Promise<ConversationRef[]> {
  const { store } = batch;
  const { owner, state, expires_at: expiresAt, erased_at: erasedAt } = row;
  const keys = ownerKeys(store, owner);
  const wasErased = erasedAt !== null && Number(found.created) < erasedAt.getTime();
  if (wasErased) await eraseOwnerFromRedis(store, owner);

  const offered = wasErased ? 0 : Number(found.offered ?? 0);
  const stale: ConversationRef[] = [];
  if (state && (found.created || !isAnonymous(owner))) {
    const fields = Object.entries<string>(JSON.parse(state)).flat();
    await store.run('archive/copy/revive-owner', keys, [expiresAt?.getTime() ?? 0, ...fields]);
    await repeatDeletions(batch, owner, offered);
    for await (const page of missedRows(batch, owner, offered))
      stale.push(...(await relist(batch, owner, page)));
  }
  await store.run('archive/copy/caught-up', keys, [copy]);
  return stale;
}

async function repeatDeletions({ store, query }: Batch, owner: string, offered: number): Promise<void> {
  const rows = await query<{ name_hash: string; deleted_at: Date }>(
    'SELECT name_hash, deleted_at FROM tw_deletions WHERE owner = $1 AND copy > $2',
    [owner, offered],
  );
  if (rows.length === 0) return;
  const deletedAt = new Map(rows.map((row) => [row.name_hash, row.deleted_at.getTime()]));
  for await (const refs of listedOf(store, owner)) {
    for (const ref of refs) {
      const deletedMs = deletedAt.get(hashOfName(`${ref.isResponse ? 'r' : 'c'}:${ref.id}`));
      if (deletedMs === undefined) continue;
      const created = await store.call((redis) => redis.hget(ref.meta, 'created'));
      if (Number(created) < deletedMs) await dropFromRedis(store, ref);
    }
  }
}

async function* missedRows({ query }: Batch, owner: string, offered: number): AsyncGenerator<Missed[]> {
  for (let page: Missed[] | undefined; !page || page.length === PAGE; ) {
    const { kind = '', id = '' }: Partial<Missed> = page?.at(-1) ?? {};
    page = await query<Missed>(
      `SELECT kind, id, updated_at FROM tw_conversations
      WHERE owner = $1 AND copy > $2 AND (kind, id) > ($3, $4) ORDER BY kind, id LIMIT ${PAGE}`,
      [owner, offered, kind, id],
    );
    yield page;
  }
}

async function relist({ store }: Batch, owner: string, rows: Missed[]): Promise<ConversationRef[]> {
  const { keys } = store;
  const metas = rows.map(
    ({ kind, id }) => keys[kind === 'response' ? 'response' : 'conversation'](owner, id).meta,
  );
  const times = rows.map((row) => row.updated_at.getTime());
  const stale = await store.run<string[]>(
    'archive/copy/relist',
    [...ownerKeys(store, owner), ...metas],
    times,
  );
  return stale.map((meta) => keys.conversationAt(meta));
}
