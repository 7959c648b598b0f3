import { setImmediate as nextLoop } from 'node:timers/promises';
import { type Message, type MessagePage, Refusal } from '../../protocol/index.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { foldReply, promptIdOf } from './replies.ts';

type HistoryResult =
  | 'not_found'
  | 'unknown_message'
  | [cursor: string, hasOlder: number, runningTurn: number, records: string[], liveEvents: string];

export const SNAPSHOT_SIZE = [50, 512 * 1024] as [messages: number, bytes: number];
const SLICE_CHARACTERS = 1024 * 1024;
const PAGE_BYTES = 8 * 1024 * 1024;

/** The newest messages, from the running turn on at the least. */
export async function readSnapshot(store: Store, ref: ConversationRef): Promise<MessagePage> {
  return (await read(store, ref, '', ...SNAPSHOT_SIZE)).page;
}

/** At most `limit` messages, oldest first, that end just before the message `before`. */
export async function readMessages(
  store: Store,
  ref: ConversationRef,
  { before, limit }: { before?: string; limit: number },
): Promise<MessagePage> {
  // The turn of `before` is read too, and may add two messages that are cut again.
  const { page } = await read(store, ref, promptIdOf(before ?? ''), limit + 2, PAGE_BYTES);
  await store.archive?.shed(ref);
  const found = page.messages.findIndex(({ id }) => id === before);
  const end = found < 0 ? page.messages.length : found;
  const start = Math.max(0, end - limit);
  return { ...page, messages: page.messages.slice(start, end), has_more: page.has_more || start > 0 };
}

export async function readLiveReply(
  store: Store,
  ref: ConversationRef,
): Promise<{ turn: number; reply?: Message }> {
  return read(store, ref, '', 0, 0);
}

async function read(
  store: Store,
  ref: ConversationRef,
  newestPromptId: string,
  count: number,
  bytes: number,
): Promise<{ page: MessagePage; turn: number; reply?: Message }> {
  const result = await store.run<HistoryResult>('conversations/read-history', ref.keys, [
    newestPromptId,
    count,
    bytes,
  ]);
  if (result === 'not_found') throw noSuchConversation();
  if (result === 'unknown_message')
    throw new Refusal('invalid_request', 'before: the active branch has no such message.');
  await store.replicated(ref.partition);

  const [cursor, hasOlder, turn, records, liveEvents] = result;
  const messages = await parseInSlices(records.reverse());
  const reply = foldReply(liveEvents);
  if (reply) messages.splice(messages.findIndex(({ id }) => id === reply.reply_to) + 1, 0, reply);
  return { page: { cursor, messages, has_more: hasOlder === 1 }, turn, reply };
}

/** A large page lets other work in between. */
async function parseInSlices(records: string[]): Promise<Message[]> {
  const messages: Message[] = [];
  let parsed = 0;
  for (const json of records) {
    messages.push(JSON.parse(json));
    parsed += json.length;
    if (parsed < SLICE_CHARACTERS) continue;
    parsed = 0;
    await nextLoop();
  }
  return messages;
}
