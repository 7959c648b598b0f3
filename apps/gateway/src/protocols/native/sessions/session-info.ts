import type { SessionInfo } from '@turnwire/core/protocol';
import { type ConversationRef, type Session, type Store, sessionMs } from '@turnwire/core/store';

/** Describes a session that was renewed just now. */
export function sessionInfo(store: Store, session: Session, home: ConversationRef): SessionInfo {
  return {
    name: session.name,
    session_start: session.startedAt,
    expires_at: new Date(Date.now() + sessionMs(store, session)).toISOString(),
    conversation_id: home.id,
    user_id: session.userId,
  };
}
