// Unfinished turns are cancelled first, so that each prompt still gets its end.
import { clearIfIdle } from '../conversations/clear.ts';
import { dropConversation } from '../conversations/erase.ts';
import { recoverFilesOf } from '../files/recover.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { cancelAll } from './cancel.ts';

export async function clearConversation(store: Store, ref: ConversationRef): Promise<void> {
  await recoverFilesOf(store, ref);
  do await cancelAll(store, ref);
  while (!(await clearIfIdle(store, ref)));
}

export async function eraseConversation(store: Store, ref: ConversationRef): Promise<void> {
  await recoverFilesOf(store, ref);
  await cancelAll(store, ref);
  await dropConversation(store, ref);
}
