import type { Session } from '@turnwire/client';
import { useSyncExternalStore } from 'react';
import { report } from './notice.ts';
import { createValue } from './value.ts';

// The gateway serves files and no routes, so the conversation is in the hash.
export const routeTo = (conversationId: string): string => `#/${conversationId}`;

export function useRoutedId(): string | undefined {
  return /^#\/([\w-]+)$/.exec(useHash())?.[1];
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => location.hash);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** Where the address names no conversation, or one that is gone. */
export async function openLatest(session: Session): Promise<void> {
  try {
    const { conversations } = await session.listConversations({ limit: 1 });
    const { id } = conversations[0] ?? (await session.createConversation());
    location.replace(routeTo(id));
  } catch (error) {
    report(error);
    // Its socket waits out an outage, and leads back here if that conversation is gone too.
    location.replace(routeTo(session.info.conversation_id));
  }
}

/** The message that a search has led to, until its conversation has shown it. */
export const sought = createValue<{ conversationId: string; messageId: string } | undefined>(undefined);
