import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Returns false, and changes nothing, where a turn is unfinished. */
export async function clearIfIdle(store: Store, ref: ConversationRef): Promise<boolean> {
  return (await store.run('conversations/clear', ref.keys, [store.settings.RESUME_SECONDS * 1000])) === 1;
}
