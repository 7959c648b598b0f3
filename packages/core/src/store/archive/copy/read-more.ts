import { unavailable } from '../../redis/errors.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { type Fields, type TurnRecord, toFields } from '../postgres/rows.ts';

export type RawRecord = [turn: number, fields: string[]];

const TURNS_PER_CALL = 500;

/** The turns that are read already, and then the others, a page at a time. */
export async function* readMore(
  store: Store,
  ref: ConversationRef,
  { created = '', first = '', branch = '' }: Fields,
  read: RawRecord[],
  unread: number[],
): AsyncGenerator<TurnRecord[]> {
  yield read.map(parse);
  for (let at = 0; at < unread.length; ) {
    const args = [created, first, branch, ...unread.slice(at, at + TURNS_PER_CALL)];
    const page = await store.run<[RawRecord[], number] | null>('archive/copy/read-more', ref.keys, args);
    if (!page) throw unavailable('the conversation changed its shape while it was copied');
    yield page[0].map(parse);
    at += page[1];
  }
}

function parse([turn, fields]: RawRecord): TurnRecord {
  return { turn, fields: toFields(fields) };
}
