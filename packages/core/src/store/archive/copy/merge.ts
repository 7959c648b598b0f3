// Redis was restored from an older file, or a failover lost writes, and PostgreSQL has a later version of a
// conversation. That version wins. Turns that were added to the older one meanwhile go on at its end.
import type { ConversationRef } from '../../redis/keys.ts';
import { conversationKeys } from '../keys.ts';
import { type ConversationRecord, findTurns, readRecord } from '../postgres/read.ts';
import { clearTurns } from '../postgres/remove.ts';
import { conversationRow, type Fields, hashOfId, keyOf, turnRow } from '../postgres/rows.ts';
import type { Batch } from './batch.ts';
import { readMore } from './read-more.ts';

export async function mergeStale(
  batch: Batch,
  ref: ConversationRef,
  copy: number,
  stale: Fields,
): Promise<void> {
  const { store, query } = batch;
  const record = (await readRecord(query, ref)) as ConversationRecord;
  // A prompt that came after `stale` was read has no reply yet, and is left to the next copy.
  const ids = Object.entries(await store.call((redis) => redis.hgetall(ref.ids))).filter(
    ([, turn]) => Number(turn) <= Number(stale.accepted),
  );
  const known = await findTurns(
    query,
    ref,
    ids.map(([id]) => id),
  );
  const added = ids
    .filter(([id, turn]) => !known.has(id) && Number(turn) >= Number(stale.first))
    .map(([, turn]) => Number(turn))
    .sort((one, other) => one - other);
  const resolve = (how: 'keep' | 'wait' | 'discard'): Promise<unknown> =>
    store.run('archive/copy/resolve', conversationKeys(store, ref), [
      how,
      stale.created ?? '',
      stale.accepted ?? '',
      record.copy,
    ]);

  // The row was copied in the middle of a turn that Redis has too. Only Redis can finish it.
  const lastTurn = Number(record.state.accepted);
  const hasSameEnd = ids.some(([id, turn]) => Number(turn) === lastTurn && known.get(id) === lastTurn);
  if (hasSameEnd && record.finished_turn < lastTurn) return void (await resolve('keep'));
  if (added.length > 0 && stale.accepted !== stale.done) return void (await resolve('wait'));

  const wasCleared =
    Number(stale.cleared) > Math.max(Number(record.state.updated), Number(record.state.cleared ?? 0));
  if (wasCleared) await clear(batch, ref, record, stale);
  if (wasCleared || added.length > 0) await append(batch, ref, { ...record, copy }, stale, added);
  batch.confirmations.push(() => resolve('discard'));
}

async function clear(
  { query }: Batch,
  ref: ConversationRef,
  record: ConversationRecord,
  stale: Fields,
): Promise<void> {
  const { window, summary, tip, title, titledBy, ...kept } = record.state;
  const first = Number(kept.accepted) + 1;
  await clearTurns(query, ref, first);
  const ownTitle = titledBy === 'user' && title ? { title, titledBy } : undefined;
  record.state = { ...kept, ...ownTitle, first: `${first}`, cleared: `${stale.cleared}` };
  record.root_json = '{}';
}

async function append(
  { store, query, writes }: Batch,
  ref: ConversationRef,
  record: ConversationRecord,
  stale: Fields,
  added: number[],
): Promise<void> {
  const { tip, ...state } = record.state;
  let last = Number(state.accepted);
  let parent = Number(tip ?? last);
  let hashes = '';
  if (parent !== last) {
    await query(
      `UPDATE tw_turns SET tree_json = (coalesce(tree_json, '{}')::jsonb || jsonb_build_object('next', $5::text))::text
      WHERE owner = $1 AND kind = $2 AND conversation_id = $3 AND turn = $4`,
      [...keyOf(ref), parent, last + 1],
    );
  }
  for await (const page of readMore(store, ref, stale, [], added)) {
    for (const { fields } of page) {
      const { parent: _, next, versions, aside, left, ...said } = fields;
      const place = parent === last ? undefined : { parent: `${parent}` };
      parent = ++last;
      const row = turnRow(ref, Number(state.first), { turn: last, fields: { ...said, ...place } });
      hashes += hashOfId(row.prompt_id);
      await writes.upsert('tw_turns', [row]);
    }
  }
  // No client holds this cursor, so each gets a snapshot.
  const cursor = `${Math.max(...[stale.last, state.last].map((id) => Number.parseInt(id ?? '0', 10)))}-999999`;
  const ends = {
    accepted: `${last}`,
    done: `${last}`,
    last: cursor,
    updated: stale.updated ?? `${state.created}`,
  };
  await writes.upsert('tw_conversations', [
    {
      ...conversationRow(ref, { ...state, ...ends }),
      finished_turn: last,
      copy: record.copy,
      root_json: record.root_json,
      log_json: ref.isResponse ? record.log_json : null,
      id_hashes: hashes,
    },
  ]);
}
