import { type Chat, type ChatState, isFinished, type SendOptions, type Session } from '@turnwire/client';
import { useMemo } from 'react';
import type { LiveThread } from './live-thread.ts';
import { type Edits, useEdits } from './use-edits.ts';
import { useReveal } from './use-reveal.ts';
import type { Scroll } from './use-scroll.ts';

interface Parts {
  session: Session;
  chat: Chat;
  state: ChatState;
  scroll: Scroll;
  picked: SendOptions;
}

/** Every message reads `live`, so it must not change with each word of a reply. */
export function useLiveThread({ session, chat, state, scroll, picked }: Parts): {
  live: LiveThread;
  edits: Edits;
} {
  const [edits, setEdit] = useEdits(session, chat);
  const { reveal, foundId } = useReveal(chat, state, scroll);
  const busy = isBusy(state);
  const offline = state.connection === 'reconnecting';
  const holdScroll = scroll.hold;
  const live = useMemo(() => {
    const options = { ...picked, client_tools: false };
    return { session, chat, options, busy, offline, foundId, setEdit, reveal, holdScroll };
  }, [session, chat, picked, busy, offline, foundId, setEdit, reveal, holdScroll]);
  return { live, edits };
}

function isBusy({ messages, pending }: ChatState): boolean {
  const unanswered = messages.some(
    ({ id, role }, index) => role === 'user' && messages[index + 1]?.reply_to !== id,
  );
  return unanswered || pending.length > 0 || !messages.every(isFinished);
}
