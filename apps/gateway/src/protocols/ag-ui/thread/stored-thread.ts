import { isFinished, type Message, type MessagePage, Refusal } from '@turnwire/core/protocol';
import {
  type ConversationRef,
  cancel,
  createConversation,
  readMessages,
  type Store,
} from '@turnwire/core/store';
import { type ClientMessage, MAX_MESSAGES } from '../request/input.ts';
import { clientIdOf } from './prompt-ids.ts';

/** Room for turns that the client lacks. */
const SPARE_MESSAGES = 50;

/** As much of the active branch as it takes to find the client's messages in it. A new thread is made here. */
export async function readThread(
  store: Store,
  ref: ConversationRef,
  messages: ClientMessage[],
): Promise<MessagePage> {
  const ids = new Set(messages.filter(({ role }) => role === 'user').map(({ id }) => id));
  const read = (limit: number): Promise<MessagePage> => readMessages(store, ref, { limit });
  const limit = messages.length > 0 ? ids.size * 2 + SPARE_MESSAGES : MAX_MESSAGES;
  const page = await read(limit).catch(async (error: unknown) => {
    if (!(error instanceof Refusal && error.code === 'not_found')) throw error;
    await createConversation(store, ref.owner, { id: ref.id });
    return read(limit);
  });
  const isFound = page.messages.some((message) => ids.has(clientIdOf(message)));
  return page.has_more && ids.size > 0 && !isFound ? read(MAX_MESSAGES) : page;
}

/**
 * Cancels the unfinished turns of `branch`, and makes a change that needs an idle thread. A turn that has come
 * since may be a copy of this very run, so then nothing is changed, and the caller reads the thread again.
 */
export async function whenIdle<Result>(
  store: Store,
  ref: ConversationRef,
  branch: Message[],
  change: () => Promise<Result>,
): Promise<Result | undefined> {
  const answered = new Set(branch.filter(isFinished).map(({ reply_to }) => reply_to));
  const unfinished = branch.filter(({ id, role }) => role === 'user' && !answered.has(id));
  for (const { id } of unfinished.reverse()) await cancel(store, ref, id);
  return change().catch((error: unknown) => {
    if (error instanceof Refusal && error.code === 'busy') return undefined;
    throw error;
  });
}
