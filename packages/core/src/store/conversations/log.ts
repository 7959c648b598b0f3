import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

type LogPage = 'not_found' | 'unknown_cursor' | [hasMore: number, events: string[]];

/** The next events after a cursor, as JSON. */
export function readLog(store: Store, ref: ConversationRef, cursor: string): Promise<LogPage> {
  return store.run('conversations/read-log', [ref.meta, ref.log], [cursor]);
}
