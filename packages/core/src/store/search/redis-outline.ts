import { SPENT_FIELDS } from '../conversations/spent.ts';
import type { Store } from '../redis/store.ts';
import { type Outline, SPAN_BYTES, type TurnRecord, toOutline } from './history-source.ts';

const FIELDS = ['created', 'updated', 'title', 'metadata', 'first', 'accepted', 'tip', ...SPENT_FIELDS];

export async function readOutline(store: Store, owner: string, id: string): Promise<Outline | undefined> {
  const values = await store.call((redis) => redis.hmget(store.keys.conversation(owner, id).meta, ...FIELDS));
  if (!values[0]) return undefined;
  return toOutline(id, Object.fromEntries(FIELDS.map((field, at) => [field, values[at]])));
}

type Row = [turn: number, parent: number, prompt: string, reply: string | null, feedback: string | null];

/** The first few of the turns from `from` to `to`, which may be the lower number. */
export async function readSpan(
  store: Store,
  owner: string,
  { conversation, first }: Outline,
  from: number,
  to: number,
): Promise<TurnRecord[]> {
  const { meta, turns } = store.keys.conversation(owner, conversation.id);
  const args = [Date.parse(conversation.created_at), first, from, to, SPAN_BYTES];
  const rows = await store.run<Row[]>('search/read-span', [meta, turns], args);
  return rows.map(([turn, parent, prompt, reply, feedback]) => ({
    turn,
    parent: parent < first ? null : parent,
    prompt,
    reply,
    feedback,
  }));
}
