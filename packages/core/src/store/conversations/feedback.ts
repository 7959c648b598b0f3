import { type Message, type Rating, Refusal } from '../../protocol/index.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { runNoting } from '../webhooks/note.ts';
import { allowanceSpent } from './refusals.ts';
import { promptIdOf } from './replies.ts';

type Outcome =
  ['saved', reply: string] | ['too_many_changes', waitMs: number] | ['not_found' | 'unknown_reply' | 'busy'];

/** Replaces a reply's feedback, or removes it where `rating` is null. Returns the reply. */
export async function giveFeedback(
  store: Store,
  ref: ConversationRef,
  replyId: string,
  { rating, comment }: Rating,
  userId?: string,
): Promise<Message> {
  const promptId = promptIdOf(replyId);
  if (promptId === replyId) throw noSuchReply();
  const { PROMPTS_PER_MINUTE, RESUME_SECONDS } = store.settings;
  const args = [
    promptId,
    rating ? JSON.stringify({ rating, comment }) : '',
    PROMPTS_PER_MINUTE,
    RESUME_SECONDS * 1000,
  ];
  const keys = [...ref.keys, ...store.keys.directory(ref.partition)];
  const outcome = await runNoting<Outcome>(store, 'conversations/feedback', keys, args, {
    type: 'message.updated',
    ref,
    userId,
  });
  switch (outcome[0]) {
    case 'not_found':
      throw noSuchConversation();
    case 'unknown_reply':
      throw noSuchReply();
    case 'busy':
      throw new Refusal('busy', 'That reply is unfinished. Rate it once it has ended.', 1000);
    case 'too_many_changes':
      throw allowanceSpent(outcome[1]);
  }
  return JSON.parse(outcome[1]);
}

function noSuchReply(): Refusal {
  return new Refusal('not_found', 'This conversation has no reply with that id.');
}
