import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** What the archive's scripts on a conversation declare. */
export function conversationKeys({ keys }: Store, ref: ConversationRef): string[] {
  return [...ref.keys, keys.archive(ref.partition).idle];
}

/** What its scripts on an owner declare. */
export function ownerKeys({ keys }: Store, owner: string): string[] {
  const { partition, record, list, responses, deleted } = keys.owner(owner);
  const { marker, changed, idle, dormant } = keys.archive(partition);
  return [record, list, responses, deleted, marker, changed, idle, dormant];
}
