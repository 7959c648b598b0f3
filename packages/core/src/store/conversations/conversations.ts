import { CHOSEN_ID, type Conversation, type ConversationPage, Refusal } from '../../protocol/index.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { SPENT_FIELDS, toUsage } from './spent.ts';

const BATCH = 50;
/** Large metadata ends a page early. */
const PAGE_CHARACTERS = 2 * 1024 * 1024;

/** Turns an id from a client into keys. It does not look the conversation up. */
export function locate(store: Store, owner: string, id: string): ConversationRef {
  if (!CHOSEN_ID.test(id)) throw noSuchConversation();
  return store.keys.conversation(owner, id);
}

export async function readConversation(store: Store, ref: ConversationRef): Promise<Conversation> {
  const conversation = await find(store, ref);
  if (!conversation) throw noSuchConversation();
  return conversation;
}

async function find(store: Store, ref: ConversationRef): Promise<Conversation | undefined> {
  const [created, updated, title, metadata, ...spent] = await store.call((redis) =>
    redis.hmget(ref.meta, 'created', 'updated', 'title', 'metadata', ...SPENT_FIELDS),
  );
  if (!created) return undefined;
  return {
    id: ref.id,
    title: title ? JSON.parse(title) : null,
    metadata: metadata ? JSON.parse(metadata) : undefined,
    created_at: new Date(Number(created)).toISOString(),
    updated_at: new Date(Number(updated)).toISOString(),
    usage: toUsage(spent),
  };
}

export async function setMetadata(
  store: Store,
  ref: ConversationRef,
  metadata: Conversation['metadata'],
): Promise<void> {
  await store.run('conversations/set-metadata', [ref.meta], [JSON.stringify(metadata)]);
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
    const found = await Promise.all(batch.map((id) => find(store, store.keys.conversation(owner, id))));
    conversations.push(...found.filter((conversation) => conversation !== undefined));
    read += batch.length;
    size += JSON.stringify(found).length;
  }
  return { conversations, has_more: ids.length > read };
}
