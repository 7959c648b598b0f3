import { randomBytes } from 'node:crypto';
import { type Conversation, type ConversationPage, Refusal } from '../../protocol/index.ts';
import { noSuchConversation, unauthorized } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { SPENT_FIELDS, toUsage } from './spent.ts';

const CONVERSATION_ID = /^[0-9a-f]{20}$/;

/** Turns an id from a client into keys. It does not look the conversation up. */
export function locate(store: Store, owner: string, id: string): ConversationRef {
  if (!CONVERSATION_ID.test(id)) throw noSuchConversation();
  return store.keys.conversation(owner, id);
}

export function createConversation(store: Store, owner: string, title?: string): Promise<ConversationRef> {
  return create(store, owner, { title });
}

/** The owner's first conversation, which the plain socket uses. A new one replaces it once it is erased. */
export async function homeConversation(store: Store, owner: string): Promise<ConversationRef> {
  const { record, list } = store.keys.owner(owner);
  // The script would do, but a full Redis refuses it, and reading must go on.
  const home = await store.call((redis) => redis.hget(record, 'home'));
  if (home && (await store.call((redis) => redis.zscore(list, home))))
    return store.keys.conversation(owner, home);
  return create(store, owner, { asHome: true });
}

async function create(
  store: Store,
  owner: string,
  { title, asHome }: { title?: string; asHome?: boolean },
): Promise<ConversationRef> {
  const limit = store.settings.MAX_CONVERSATIONS_PER_OWNER;
  const fresh = store.keys.conversation(owner, randomBytes(10).toString('hex'));
  const args = [fresh.id, title ? JSON.stringify(title) : '', limit, asHome ? 1 : 0];
  const [outcome, id] = await store.run<[string, string]>(
    'conversations/create-conversation',
    fresh.keys,
    args,
  );
  if (outcome === 'unauthorized') throw unauthorized();
  if (outcome === 'too_many_conversations') {
    const message = `There are ${limit} conversations (MAX_CONVERSATIONS_PER_OWNER). Delete one, then retry.`;
    throw new Refusal(outcome, message, 60_000);
  }
  await store.replicated(fresh.partition);
  return store.keys.conversation(owner, id);
}

export async function readConversation(store: Store, ref: ConversationRef): Promise<Conversation> {
  const conversation = await find(store, ref);
  if (!conversation) throw noSuchConversation();
  return conversation;
}

async function find(store: Store, ref: ConversationRef): Promise<Conversation | undefined> {
  const [created, updated, title, ...spent] = await store.call((redis) =>
    redis.hmget(ref.meta, 'created', 'updated', 'title', ...SPENT_FIELDS),
  );
  if (!created) return undefined;
  return {
    id: ref.id,
    title: title ? JSON.parse(title) : null,
    created_at: new Date(Number(created)).toISOString(),
    updated_at: new Date(Number(updated)).toISOString(),
    usage: toUsage(spent),
  };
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
  const found = await Promise.all(
    ids.slice(0, limit).map((id) => find(store, store.keys.conversation(owner, id))),
  );
  return {
    conversations: found.filter((conversation) => conversation !== undefined),
    has_more: ids.length > limit,
  };
}
