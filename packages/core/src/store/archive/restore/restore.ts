import { randomUUID } from 'node:crypto';
import { cutShort, emptyReply } from '../../conversations/replies.ts';
import type { Lack } from '../../redis/archive-link.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { conversationKeys } from '../keys.ts';
import type { Query } from '../postgres/database.ts';
import { findTurns, readRecord, readTurns } from '../postgres/read.ts';
import type { ExactTurn, Fields } from '../postgres/rows.ts';

type Group = (string | number)[];

/** Enough for a snapshot. A script that keeps asking gets twice as many each time. */
const FIRST_TURNS = 32;
const MOST_TURNS = 2048;
const LOST = { code: 'reply_lost', message: 'The store lost this reply before it was archived.' };

/** Brings back what a script lacked. It may do nothing where it was overtaken: the script then asks again. */
export async function restore(
  store: Store,
  query: Query,
  { meta, kind, which }: Lack,
  round: number,
): Promise<void> {
  const ref = store.keys.conversationAt(meta);
  const [ticket, isResident] = await store.run<[string, number]>('archive/restore/begin', ref.keys, [
    randomUUID(),
  ]);
  const install = (turns: Group[]): Promise<number> =>
    store.run('archive/restore/install-turns', ref.keys, [ticket, ...turns.flatMap(counted)]);

  if (!isResident) {
    await restoreConversation(store, query, ref, ticket);
  } else if (kind === 'prompt') {
    await install([[(await findTurns(query, ref, [which])).get(which) ?? 0, which]]);
  } else if (kind !== 'conversation') {
    const turn = Number(which);
    const span = Math.min(FIRST_TURNS * 2 ** (round + 1), MOST_TURNS);
    const rows = await readTurns(query, ref, turn, kind === 'from' ? turn + span : turn - span);
    if ((await install(rows.map(toGroup))) && !rows.some((row) => row.turn === turn)) {
      throw new Error(`Neither Redis nor PostgreSQL holds turn ${turn} of the conversation ${ref.id}.`);
    }
  }
}

/** After a page of old history has been read. */
export async function shed(store: Store, ref: ConversationRef): Promise<void> {
  await store.run('archive/restore/shed', ref.keys, [FIRST_TURNS]);
}

async function restoreConversation(
  store: Store,
  query: Query,
  ref: ConversationRef,
  ticket: string,
): Promise<void> {
  const groups = await readConversation(store, query, ref);
  const keys = conversationKeys(store, ref);
  await store.run('archive/restore/install-conversation', keys, [ticket, ...groups.flatMap(counted)]);
  // Nobody waits for this. Where it fails, the next prompt does it.
  if (!ref.isResponse) store.run('archive/restore/warm', ref.keys).catch(() => {});
}

async function readConversation({ settings }: Store, query: Query, ref: ConversationRef): Promise<Group[]> {
  const record = await readRecord(query, ref);
  if (!record) return [[], []];
  const { state, copy, id_hashes: idHashes } = record;
  const tip = Number(state.tip ?? state.accepted);
  const turns = await readTurns(query, ref, tip, tip - FIRST_TURNS);
  const log: { ends?: number; entries: string[] } = JSON.parse(record.log_json ?? '{"entries":[]}');
  const own = {
    revision: 0,
    offered: copy,
    copied: copy,
    archivedThrough: state.accepted ?? 0,
    idHashes,
    cold: 1,
  };
  const retained = Number(state.created) + settings.RESPONSE_RETENTION_SECONDS * 1000;
  return [
    Object.entries({ ...state, ...own }).flat(),
    [ref.isResponse ? Math.min(Number(state.expires), retained) : '', log.ends ?? ''],
    log.entries,
    numbered(JSON.parse(record.root_json), Number(state.first) - 1),
    ...turns.map(toGroup),
  ];
}

/** A row has no reply only where Redis lost its data while that turn was unfinished. */
function toGroup(row: ExactTurn): Group {
  const fields = {
    ...JSON.parse(row.tree_json ?? '{}'),
    prompt: row.prompt_json,
    hidden: row.hidden_json,
    reply: row.reply_json ?? lostReply(row),
    progress: row.progress_json,
    feedback: row.feedback_json,
  };
  return [row.turn, row.prompt_id, ...numbered(fields, row.turn)];
}

function lostReply({ prompt_id, prompt_json }: ExactTurn): string {
  const { created_at } = JSON.parse(prompt_json);
  return JSON.stringify({ ...cutShort(emptyReply(prompt_id), 'failed'), created_at, error: LOST });
}

function numbered(fields: Record<string, Fields[string] | null>, turn: number): Group {
  return Object.entries(fields).flatMap(([name, value]) =>
    value === null ? [] : [`${name}:${turn}`, value],
  );
}

function counted(group: Group): Group {
  return [group.length, ...group];
}
