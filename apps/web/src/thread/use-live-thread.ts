import { type Chat, type ChatState, isFinished, type SendOptions, type Session } from '@turnwire/client';
import { useMemo } from 'react';
import { type Edits, useEdits } from '../state/edits.ts';
import type { LiveThread } from './live-thread.ts';
import { useReveal } from './use-reveal.ts';
import type { Scroll } from './use-scroll.ts';

interface Parts {
  session: Session;
  chat: Chat;
  state: ChatState;
  scroll: Scroll;
  options: SendOptions;
}

/** Every message reads `live`, so it must not change with each word of a reply. */
export function useLiveThread({ session, chat, state, scroll, options }: Parts): {
  live: LiveThread;
  edits: Edits;
} {
  const [edits, setEdit] = useEdits(session, chat);
  const { reveal, foundId } = useReveal(chat, state, scroll);
  const busy = isBusy(state);
  const offline = state.connection === 'reconnecting';
  const holdScroll = scroll.hold;
  const live = useMemo(
    () => ({ session, chat, options, busy, offline, foundId, setEdit, reveal, holdScroll }),
    [session, chat, options, busy, offline, foundId, setEdit, reveal, holdScroll],
  );
  return { live, edits };
}

function isBusy({ messages, pending }: ChatState): boolean {
  const unanswered = messages.some(
    ({ id, role }, index) => role === 'user' && messages[index + 1]?.reply_to !== id,
  );
  return unanswered || pending.length > 0 || !messages.every(isFinished);
}
