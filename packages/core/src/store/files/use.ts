import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Keeps files for as long as a conversation or a response lasts. A prompt's own files need no call. */
export async function useFiles(store: Store, ref: ConversationRef, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const responseMs = store.settings.RESPONSE_RETENTION_SECONDS * 1000;
  await store.run('files/use', [...store.keys.files(ref.owner), ref.meta], [responseMs, ...ids]);
}
