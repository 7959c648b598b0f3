import { randomBytes, randomUUID } from 'node:crypto';
import { type NewConversation, Refusal } from '../../protocol/index.ts';
import { unauthorized } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { concealPrompt, UNSPOKEN } from './prompts.ts';
import { emptyReply } from './replies.ts';

interface Made {
  ref: ConversationRef;
  /** False where the id was taken. That conversation is left as it was. */
  isNew: boolean;
}

export async function createConversation(
  store: Store,
  owner: string,
  wanted: NewConversation = {},
): Promise<Made> {
  if (wanted.id) await store.layout.require('Choosing a conversation id');
  return create(store, owner, wanted);
}

/** The owner's first conversation, which the plain socket uses. A new one replaces it once it is erased. */
export async function homeConversation(store: Store, owner: string): Promise<ConversationRef> {
  const { record, list } = store.keys.owner(owner);
  // The script would do, but a full Redis refuses it, and reading must go on.
  const home = await store.call((redis) => redis.hget(record, 'home'));
  if (home && (await store.call((redis) => redis.zscore(list, home))))
    return store.keys.conversation(owner, home);
  return (await create(store, owner, { asHome: true })).ref;
}

async function create(
  store: Store,
  owner: string,
  { id = randomBytes(10).toString('hex'), title, metadata, asHome }: NewConversation & { asHome?: boolean },
): Promise<Made> {
  const limit = store.settings.MAX_CONVERSATIONS_PER_OWNER;
  const fresh = store.keys.conversation(owner, id);
  const [outcome, madeId] = await store.run<[string, string]>(
    'conversations/create-conversation',
    fresh.keys,
    [
      id,
      title ? JSON.stringify(title) : '',
      metadata ? JSON.stringify(metadata) : '',
      limit,
      asHome ? 1 : 0,
      ...(await greetingTurn(store)),
    ],
  );
  if (outcome === 'unauthorized') throw unauthorized();
  if (outcome === 'too_many_conversations') {
    const message = `There are ${limit} conversations (MAX_CONVERSATIONS_PER_OWNER). Delete one, then retry.`;
    throw new Refusal(outcome, message, 60_000);
  }
  await store.replicated(fresh.partition);
  return { ref: store.keys.conversation(owner, madeId), isNew: outcome === 'created' };
}

/** Until the migration, conversations open without it: a worker of format 1 knows no hidden prompt. */
async function greetingTurn({ settings: { GREETING }, layout }: Store): Promise<string[]> {
  if (!GREETING || !(await layout.isMigrated())) return [];
  const [prompt, hiddenText] = concealPrompt(randomUUID(), UNSPOKEN, true);
  const reply = { ...emptyReply(prompt.id), text: GREETING, status: 'completed', finish_reason: 'stop' };
  return [prompt.id, JSON.stringify(prompt), hiddenText, JSON.stringify(reply)];
}
