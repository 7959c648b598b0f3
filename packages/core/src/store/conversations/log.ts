import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

type LogPage = 'not_found' | 'unknown_cursor' | [hasMore: number, events: string[]];

/** The next events after a cursor, as JSON. An audit is no use of the conversation, and leaves it in the archive. */
export function readLog(
  store: Store,
  ref: ConversationRef,
  cursor: string,
  isAudit = false,
): Promise<LogPage> {
  return store.run('conversations/read-log', ref.keys, [cursor, isAudit ? 1 : 0]);
}
