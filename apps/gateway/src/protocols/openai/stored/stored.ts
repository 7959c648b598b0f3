import { type ConversationRef, readLog, type Store, type StoredResponse } from '@turnwire/core/store';
import { stow } from '../../../off-heap.ts';
import type { Asked } from '../request/parameters.ts';

/** Short, because each logged delta repeats it. */
const PROMPT_ID = 'input';

/**
 * A response that exists in the store. Its request may be large and is seldom needed, so it is kept off the heap.
 * A function that goes on to wait for a reply must read neither that request nor the HTTP body: V8 keeps even a
 * temporary value for as long as an async function is suspended.
 */
export interface Stored extends StoredResponse<() => Asked> {
  /** The request had `store: true`. Otherwise the response is erased once it is delivered. */
  isStored: boolean;
  isBackground: boolean;
  /** Where its turn and its events are: in the response itself, or in a conversation. */
  turn: { ref: ConversationRef; promptId: string; origin: string };
}

export function toStored(store: Store, response: StoredResponse<Asked>): Stored {
  const { ref, origin, createdMs, request } = response;
  const { conversation } = request;
  // An Idempotency-Key gives a deleted response's id again, and the conversation would know that prompt.
  const turn = conversation
    ? {
        ref: store.keys.conversation(ref.owner, conversation.id),
        promptId: `${ref.id}-${createdMs}`,
        origin: conversation.origin,
      }
    : { ref, promptId: PROMPT_ID, origin };
  return {
    ...response,
    request: stow(request),
    turn,
    isStored: request.store,
    isBackground: !!request.background,
  };
}

/** A response keeps its own log whole. A conversation's lasts for RESUME_SECONDS. */
export async function hasEvents(store: Store, { ref, turn }: Stored): Promise<boolean> {
  return turn.ref === ref || (await readLog(store, turn.ref, turn.origin)) !== 'unknown_cursor';
}
