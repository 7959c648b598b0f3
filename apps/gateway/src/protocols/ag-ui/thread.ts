import { type MessagePage, Refusal } from '@turnwire/core/protocol';
import { type ConversationRef, createConversation, readMessages, type Store } from '@turnwire/core/store';
import { type ClientMessage, MAX_MESSAGES } from './input.ts';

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
  const isFound = page.messages.some(({ id, client_id }) => ids.has(client_id ?? id));
  return page.has_more && ids.size > 0 && !isFound ? read(MAX_MESSAGES) : page;
}
