import { removeBytes } from '../files/remove.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Returns false, and changes nothing, where a turn is unfinished. */
export async function clearIfIdle(store: Store, ref: ConversationRef): Promise<boolean> {
  const keys = [...ref.keys, ...store.keys.directory(ref.partition), ...store.keys.files(ref.owner)];
  const ended = await store.run<string[] | null>('conversations/clear', keys, [
    store.settings.RESUME_SECONDS * 1000,
  ]);
  if (!ended) return false;
  await removeBytes(store, ref.owner, ended);
  await store.archive?.hasten(ref.owner, ref.meta);
  return true;
}
