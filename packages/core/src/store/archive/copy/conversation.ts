import { unavailable } from '../../redis/errors.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { conversationKeys } from '../keys.ts';
import { clearTurns } from '../postgres/remove.ts';
import { conversationRow, type Fields, hashOfId, keyOf, toFields, turnRow } from '../postgres/rows.ts';
import type { Batch } from './batch.ts';
import { mergeStale } from './merge.ts';
import { type RawRecord, readMore } from './read-more.ts';

/** How far a conversation's row has come. */
export interface Held {
  copy: number;
  first_turn: number;
  last_turn: number;
  finished_turn: number;
}

type Offer =
  | null
  | ['stale', fields: string[]]
  | [
      'offered',
      fields: string[],
      readAt: number,
      lastTurn: number,
      logEnds: number,
      root: string[],
      records: RawRecord[],
      unread: number[],
    ];

const NOTHING_HELD: Held = { copy: 0, first_turn: 1, last_turn: 0, finished_turn: 0 };
/** The fields that last from turn to turn. The others are of the running turn, or the archive's own. */
const LASTING =
  /^(created|updated|expires|cleared|last|first|tip|branch|window|summary|title|titledBy|metadata|input|output|cost|share|response|request)$/;
/** Even at ARCHIVE_AFTER_SECONDS=0, whoever brought a conversation back gets to use it. */
const LEAST_IDLE_MS = 50;
const LOG_PAGE = 2000;

export function idleMs({ settings }: Store): number {
  return Math.max(settings.ARCHIVE_AFTER_SECONDS * 1000, LEAST_IDLE_MS);
}

/** Writes what PostgreSQL lacks of a conversation. One that has been idle for long enough then leaves Redis. */
export async function copyConversation(
  batch: Batch,
  ref: ConversationRef,
  copy: number,
  held = NOTHING_HELD,
): Promise<void> {
  const { store, writes } = batch;
  const keys = conversationKeys(store, ref);
  const args = [copy, held.copy, held.finished_turn, held.last_turn, batch.withUnfinished ? 1 : 0];
  const { deleted } = store.keys.owner(ref.owner);
  const offer = await store.run<Offer>('archive/copy/offer', [...keys, deleted], args);
  if (!offer) return;
  const fields = toFields(offer[1]);
  if (offer[0] === 'stale') return mergeStale(batch, ref, copy, fields);

  const [, , readAt, lastTurn, logEnds, root, records, unread] = offer;
  const { created = '', revision = '0', last = '', touched = fields.updated ?? created } = fields;
  const first = Number(fields.first);
  let newHashes = first > held.first_turn ? await copyClear(batch, ref, first, held) : '';
  for await (const page of readMore(store, ref, fields, records, unread)) {
    const rows = page.map((record) => turnRow(ref, first, record));
    for (const row of rows) if (row.turn > held.last_turn) newHashes += hashOfId(row.prompt_id);
    await writes.upsert('tw_turns', rows);
  }

  const isLeaving = fields.accepted === fields.done && readAt - Number(touched) >= idleMs(store);
  // A response is read from its log. A conversation's has mostly expired by the time that it leaves.
  const hasLog = ref.isResponse || (isLeaving && logEnds !== -2);
  const log = hasLog && {
    ends: ref.isResponse ? undefined : logEnds,
    entries: await readLog(store, ref, last),
  };
  await writes.upsert('tw_conversations', [
    {
      ...conversationRow(ref, stateAt(store, fields, lastTurn)),
      finished_turn: Number(fields.done),
      copy,
      root_json: JSON.stringify(toFields(root)),
      log_json: log ? JSON.stringify(log) : null,
      id_hashes: newHashes,
    },
  ]);

  const marks = Object.keys(fields).filter((name) => name.startsWith('changed:'));
  const asRead = [copy, readAt, isLeaving ? 1 : 0, created, revision, touched, last, ...marks];
  batch.confirmations.push(() => store.run('archive/copy/confirm', keys, asRead));
}

/** The conversation as it would come back: idle, and ending at `lastTurn`. */
function stateAt({ settings }: Store, fields: Fields, lastTurn: number): Fields {
  const state = Object.fromEntries(Object.entries(fields).filter(([name]) => LASTING.test(name)));
  if (fields.response)
    state.expires ??= `${Number(fields.created) + settings.RESPONSE_RETENTION_SECONDS * 1000}`;
  // A client that holds a cursor from within a turn would wait for its end. This one was never given out.
  if (fields.accepted !== fields.done) state.last = `${fields.last?.split('-')[0]}-999999`;
  return { ...state, accepted: `${lastTurn}`, done: `${lastTurn}` };
}

/** Returns the hashes of the ids whose turns were cleared before any copy saw them. */
async function copyClear(
  { store, query, writes }: Batch,
  ref: ConversationRef,
  first: number,
  held: Held,
): Promise<string> {
  await clearTurns(query, ref, first);
  const [owner, kind, id] = keyOf(ref);
  const rows = Object.entries(await store.call((redis) => redis.hgetall(ref.ids)))
    .map(([promptId, turn]) => ({
      owner,
      kind,
      conversation_id: id,
      prompt_id: promptId,
      turn: Number(turn),
    }))
    .filter(({ turn }) => turn > held.last_turn && turn < first);
  await writes.upsert('tw_cleared_prompts', rows);
  return rows.map((row) => hashOfId(row.prompt_id)).join('');
}

/** Each entry's id and event, up to `last`. */
async function readLog(store: Store, ref: ConversationRef, last: string): Promise<string[]> {
  const entries: string[] = [];
  while (entries.at(-2) !== last) {
    const from = entries.length > 0 ? `(${entries.at(-2)}` : '-';
    const page = await store.call((redis) => redis.xrange(ref.log, from, last, 'COUNT', LOG_PAGE));
    if (page.length === 0 && ref.isResponse) throw unavailable('the response ended while it was copied');
    if (page.length === 0) return [];
    for (const [id, [, event = '']] of page) entries.push(id, event);
  }
  return entries;
}
