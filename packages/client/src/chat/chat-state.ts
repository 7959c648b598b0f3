import type { Message } from '@turnwire/core/protocol';
import type { TurnwireError } from '../error.ts';
import type { PendingPrompt } from './outbox.ts';

export type Connection = 'connecting' | 'open' | 'reconnecting' | 'closed';

/** Never changed in place, and what an event leaves alone keeps its identity. */
export interface ChatState {
  connection: Connection;
  /** Whether the first snapshot has come. Until then, no messages does not mean an empty chat. */
  loaded: boolean;
  messages: Message[];
  /** Whether `loadOlder()` has more to load. */
  hasMore: boolean;
  pending: PendingPrompt[];
  /** Why the gateway closed the chat for good. */
  error?: TurnwireError;
}
