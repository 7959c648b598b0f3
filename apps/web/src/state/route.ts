import type { Session } from '@turnwire/client';
import { useSyncExternalStore } from 'react';
import { hostOrigin } from './host.ts';
import { report } from './notice.ts';
import { createValue, useValue } from './value.ts';

const route = createValue('');

// The gateway serves files and no routes, so the conversation is in the hash.
export const routeTo = (conversationId: string): string => `#/${conversationId}`;

export function useRoutedId(): string | undefined {
  return /^#\/([\w-]+)$/.exec(useValue(route))?.[1];
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => location.hash);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function navigate(hash: string): void {
  // A frame's entries would join the history of its host, and take over the Back button.
  if (hostOrigin) replaceRoute(hash);
  else location.hash = hash;
}

export function replaceRoute(hash: string): void {
  history.replaceState(null, '', location.pathname + location.search + hash);
  route.set(hash);
}

/** Follows the address. `#token=` is no route: it leaves the address and the tab's history before it is used. */
export function followAddress(onToken: (token: string) => void): void {
  function read({ hash }: URL | Location): void {
    // A token in base64 may have a plus, which a query would read as a blank.
    const token = new URLSearchParams(hash.slice(1).replaceAll('+', '%2B')).get('token');
    replaceRoute(token === null ? hash : route.get());
    if (token !== null) onToken(token.trim());
  }
  // The event comes late, when the page may have replaced the address already.
  addEventListener('hashchange', ({ newURL }) => read(new URL(newURL)));
  read(location);
}

/** Where the address names no conversation, or one that is gone. */
export async function openLatest(session: Session): Promise<void> {
  try {
    const { conversations } = await session.listConversations({ limit: 1 });
    const { id } = conversations[0] ?? (await session.createConversation());
    replaceRoute(routeTo(id));
  } catch (error) {
    report(error);
    // Its socket waits out an outage, and leads back here if that conversation is gone too.
    replaceRoute(routeTo(session.info.conversation_id));
  }
}

/** The message that a search has led to, until its conversation has shown it. */
export const sought = createValue<{ conversationId: string; messageId: string } | undefined>(undefined);
