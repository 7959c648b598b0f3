import { removeBytes } from '../files/remove.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Removes a conversation as it stands, whatever runs in it. */
export async function dropConversation(store: Store, ref: ConversationRef): Promise<void> {
  const keys = [...ref.keys, ...store.keys.files(ref.owner)];
  await removeBytes(store, ref.owner, await store.run<string[]>('conversations/erase', keys, [ref.id]));
}
