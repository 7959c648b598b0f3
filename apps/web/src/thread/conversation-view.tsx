import type { Chat, Connection, Session } from '@turnwire/client';
import { ArrowDown, PanelLeft } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef } from 'react';
import { Composer } from '../composer/composer.tsx';
import { Picker } from '../composer/picker.tsx';
import { IconButton } from '../shell/icon-button.tsx';
import { notice, report } from '../state/notice.ts';
import { sendPrompt } from '../state/unsent.ts';
import { useChatState } from '../state/use-chat.ts';
import { useChoices } from '../state/use-choices.ts';
import { Live } from './live-thread.ts';
import { MessageList } from './message-list.tsx';
import { useLiveThread } from './use-live-thread.ts';
import { useScroll } from './use-scroll.ts';
import { describeWaiting } from './waits.tsx';
import { Welcome } from './welcome.tsx';

const CONNECTION_LABELS: Record<Connection, string> = {
  connecting: 'Connecting…',
  open: 'Connected',
  reconnecting: 'Reconnecting…',
  closed: 'Disconnected',
};

interface Props {
  session: Session;
  chat: Chat;
  title: string;
  inert: boolean;
  onMenu(): void;
}

export function ConversationView({ session, chat, title, inert, onMenu }: Props): ReactNode {
  const state = useChatState(chat);
  const { connection, loaded, messages, pending } = state;
  const latestReply = messages.findLast(({ role }) => role === 'assistant');
  const choices = useChoices(session, `${connection} ${latestReply !== undefined}`);
  const scroll = useScroll(chat, state);
  const { viewport, content, away, toEnd, onScroll } = scroll;
  const { live, edits } = useLiveThread({ session, chat, state, scroll, options: choices.options });
  const menuButton = useRef<HTMLButtonElement>(null);

  // The drawer took the focus from this button, and gives it back when it closes.
  useEffect(() => (inert ? () => menuButton.current?.focus() : undefined), [inert]);

  const send = useCallback(
    (text: string, files?: string[]) => {
      notice.set(undefined);
      sendPrompt(chat, text, { ...choices.options, files });
      toEnd();
    },
    [chat, choices.options, toEnd],
  );

  return (
    <main className="conversation" inert={inert}>
      <header>
        <IconButton
          ref={menuButton}
          icon={PanelLeft}
          label="Show conversations"
          className="narrow-only"
          onClick={onMenu}
        />
        <h1 dir="auto">{title}</h1>
        <span className="connection" role="status" data-state={connection}>
          {CONNECTION_LABELS[connection]}
        </span>
      </header>
      {/* Not live: a screen reader would read each fragment. The line at the end speaks instead. */}
      <div
        ref={viewport}
        className="viewport"
        role="log"
        aria-label="Messages"
        aria-live="off"
        tabIndex={0}
        onScroll={onScroll}
      >
        <div ref={content} className="thread">
          {state.hasMore && <p className="older">Loading earlier messages…</p>}
          {loaded && messages.length + pending.length === 0 && <Welcome onPick={send} />}
          <Live value={live}>
            <MessageList state={state} edits={edits} />
          </Live>
        </div>
      </div>
      <div className="dock">
        {away && <IconButton icon={ArrowDown} label="Scroll to the end" className="to-end" onClick={toEnd} />}
        <Composer
          session={session}
          chat={chat}
          onSend={send}
          onStop={live.busy ? () => chat.cancel().catch(report) : undefined}
        >
          <Picker kind="agent" choices={choices} />
          <Picker kind="model" choices={choices} />
        </Composer>
      </div>
      <p className="unseen" role="status">
        {latestReply && (describeWaiting(latestReply) ?? `Reply ${latestReply.status.replace('_', ' ')}`)}
      </p>
    </main>
  );
}
