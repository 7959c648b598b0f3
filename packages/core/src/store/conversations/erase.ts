import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Removes a conversation as it stands, whatever runs in it. */
export async function dropConversation(store: Store, ref: ConversationRef): Promise<void> {
  await store.run('conversations/erase', ref.keys, [ref.id]);
}
