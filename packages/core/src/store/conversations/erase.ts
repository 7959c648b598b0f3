import { removeBytes } from '../files/remove.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Removes a conversation as it stands, whatever runs in it, from both stores. */
export async function dropConversation(store: Store, ref: ConversationRef): Promise<void> {
  if (await erase(store, ref, true)) await store.archive?.hasten(ref.owner);
}

/** For one whose end the archive knows of, or will. */
export async function dropFromRedis(store: Store, ref: ConversationRef): Promise<void> {
  await erase(store, ref, false);
}

async function erase(store: Store, ref: ConversationRef, isNews: boolean): Promise<boolean> {
  const { deleted } = store.keys.owner(ref.owner);
  const keys = [...ref.keys, deleted, ...store.keys.directory(ref.partition), ...store.keys.files(ref.owner)];
  const args = [ref.id, isNews ? 1 : 0];
  const [isNoted, endedFiles] = await store.run<[number, string[]]>('conversations/erase', keys, args);
  await removeBytes(store, ref.owner, endedFiles);
  return isNoted === 1;
}
