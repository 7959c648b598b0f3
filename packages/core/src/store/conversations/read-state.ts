import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** Unlike a bare HMGET, this finds nothing only where there is no such conversation: an archived one comes back. */
export function readState(
  store: Store,
  ref: ConversationRef,
  ...fields: string[]
): Promise<(string | null)[]> {
  return store.run('conversations/read-state', ref.keys, fields);
}
