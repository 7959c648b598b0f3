import { SPENT_FIELDS, toUsage } from '../conversations/spent.ts';
import type { Store } from '../redis/store.ts';
import { type Outline, SPAN_BYTES, type TurnRecord } from './history-source.ts';

/** What an outline is made from, of a conversation's hash. */
export const OUTLINE_FIELDS = [
  'created',
  'updated',
  'title',
  'metadata',
  'first',
  'accepted',
  'tip',
  ...SPENT_FIELDS,
];

export function toOutline(id: string, fields: (string | null | undefined)[]): Outline | undefined {
  const [created, updated, title, metadata, first, accepted, tip, ...spent] = fields;
  if (!created) return undefined;
  const conversation = {
    id,
    title: title ? JSON.parse(title) : null,
    metadata: metadata ? JSON.parse(metadata) : undefined,
    created_at: new Date(Number(created)).toISOString(),
    updated_at: new Date(Number(updated)).toISOString(),
    usage: toUsage(spent.map((value) => value ?? null)),
  };
  return { conversation, first: Number(first), last: Number(accepted), tip: Number(tip ?? accepted) };
}

export async function readOutline(store: Store, owner: string, id: string): Promise<Outline | undefined> {
  const { meta } = store.keys.conversation(owner, id);
  return toOutline(id, await store.call((redis) => redis.hmget(meta, ...OUTLINE_FIELDS)));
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
