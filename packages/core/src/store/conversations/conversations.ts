import { CHOSEN_ID, type Conversation, type ConversationPage, Refusal } from '../../protocol/index.ts';
import { requireArchiveOff } from '../redis/archive-link.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { readState } from './read-state.ts';
import { SPENT_FIELDS, toUsage } from './spent.ts';

/** Fields of a conversation's hash. */
type State = Record<string, string | null | undefined>;

const FIELDS = ['created', 'updated', 'title', 'metadata', ...SPENT_FIELDS];
const BATCH = 50;
/** Large metadata ends a page early. */
const PAGE_CHARACTERS = 2 * 1024 * 1024;

/** Turns an id from a client into keys. It does not look the conversation up. */
export function locate(store: Store, owner: string, id: string): ConversationRef {
  if (!CHOSEN_ID.test(id)) throw noSuchConversation();
  return store.keys.conversation(owner, id);
}

export async function readConversation(store: Store, ref: ConversationRef): Promise<Conversation> {
  const state = named(await readState(store, ref, ...FIELDS));
  if (!state) throw noSuchConversation();
  return toConversation(ref.id, state);
}

export function toConversation(id: string, state: State): Conversation {
  const { created, updated, title, metadata } = state;
  return {
    id,
    title: title ? JSON.parse(title) : null,
    metadata: metadata ? JSON.parse(metadata) : undefined,
    created_at: new Date(Number(created)).toISOString(),
    updated_at: new Date(Number(updated)).toISOString(),
    usage: toUsage(SPENT_FIELDS.map((field) => state[field] ?? null)),
  };
}

export async function setMetadata(
  store: Store,
  ref: ConversationRef,
  metadata: Conversation['metadata'],
): Promise<void> {
  await store.run('conversations/set-metadata', ref.keys, [JSON.stringify(metadata)]);
}

/** Lists an owner's conversations, the last used first. */
export async function listConversations(
  store: Store,
  owner: string,
  { before, limit }: { before?: string; limit: number },
): Promise<ConversationPage> {
  const { list } = store.keys.owner(owner);
  const rank = before ? await store.call((redis) => redis.zrevrank(list, before)) : -1;
  if (rank === null) throw new Refusal('invalid_request', 'before: there is no such conversation.');
  const ids = await store.call((redis) => redis.zrevrange(list, rank + 1, rank + 1 + limit));
  const conversations: Conversation[] = [];
  let [read, size] = [0, 0];
  while (read < Math.min(ids.length, limit) && size < PAGE_CHARACTERS) {
    const batch = ids.slice(read, Math.min(read + BATCH, limit));
    const found = await readMany(store, owner, batch);
    conversations.push(...found);
    read += batch.length;
    size += JSON.stringify(found).length;
  }
  return { conversations, has_more: ids.length > read };
}

/** Those that are archived stay so. */
async function readMany(store: Store, owner: string, ids: string[]): Promise<Conversation[]> {
  const inRedis = await store.call((redis) =>
    Promise.all(ids.map((id) => redis.hmget(store.keys.conversation(owner, id).meta, ...FIELDS).then(named))),
  );
  const missing = ids.filter((_, at) => !inRedis[at]);
  if (missing.length > 0 && !store.archive) await requireArchiveOff(store, owner);
  const archived = missing.length > 0 ? await store.archive?.readStates(owner, missing) : undefined;
  return ids.flatMap((id, at) => {
    const state = inRedis[at] ?? archived?.get(id);
    return state ? [toConversation(id, state)] : [];
  });
}

function named(values: (string | null)[]): State | undefined {
  return values[0] ? Object.fromEntries(FIELDS.map((field, at) => [field, values[at]])) : undefined;
}
