import type { Message } from '../../protocol/index.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { runNoting } from './note.ts';

interface Asking {
  ref: ConversationRef;
  turn: number;
  fence: string;
  options: { userId?: string };
}

/** A reply's events are appended in batches that know no owner, so this note has a script of its own. */
export async function noteApproval(
  store: Store,
  asking: Asking,
  step: number,
  reply: Message,
): Promise<void> {
  const { ref, turn, fence, options } = asking;
  const args = [fence, `${turn}.${step}`, JSON.stringify(reply)];
  const occasion = { type: 'approval.requested', ref, userId: options.userId } as const;
  await runNoting(store, 'webhooks/note-approval', ref.keys, args, occasion);
}
