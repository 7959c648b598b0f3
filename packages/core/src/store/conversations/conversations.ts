import { randomBytes } from 'node:crypto';
import { type Conversation, type ConversationPage, Refusal } from '../../protocol/index.ts';
import { SPENT_FIELDS, toUsage } from '../owners/usage.ts';
import { noSuchConversation, unauthorized } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { cancelAll } from '../turns/cancel.ts';
import { eraseResponses } from './responses.ts';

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

export async function renameConversation(store: Store, ref: ConversationRef, title: string): Promise<void> {
  await store.run(
    'conversations/retitle',
    [ref.meta, ref.log],
    [JSON.stringify(title), store.settings.RESUME_SECONDS * 1000],
  );
}

/** Unfinished turns are cancelled first, here and in an erasure, so that each prompt still gets its end. */
export async function clearConversation(store: Store, ref: ConversationRef): Promise<void> {
  do await cancelAll(store, ref);
  while (!(await store.run<number>('conversations/clear', ref.keys, [store.settings.RESUME_SECONDS * 1000])));
}

export async function eraseConversation(store: Store, ref: ConversationRef): Promise<void> {
  await cancelAll(store, ref);
  await store.run('conversations/erase', ref.keys, [ref.id]);
}

/** Safe to repeat: the list of conversations goes last. Sessions go first, so that nothing new is made. */
export async function eraseOwner(store: Store, owner: string): Promise<void> {
  const { partition, record, list, sessions, sockets } = store.keys.owner(owner);
  const ids = await store.call(async (redis) => {
    await redis.del(record, sessions, sockets, ...(await redis.zrange(sessions, '0', '-1')));
    return redis.zrange(list, '0', '-1');
  });
  await Promise.all(
    ids.map((id) => store.run('conversations/erase', store.keys.conversation(owner, id).keys, [id])),
  );
  await eraseResponses(store, owner);
  await store.replicated(partition);
}
