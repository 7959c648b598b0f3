import type { Session } from '@turnwire/client';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { focusComposer } from '../composer/focus.ts';
import { report } from '../state/notice.ts';
import { navigate, openLatest, routeTo, useRoutedId } from '../state/route.ts';
import { useChat } from '../state/use-chat.ts';
import { useConversations } from '../state/use-conversations.ts';
import { ConversationView } from '../thread/conversation-view.tsx';
import { Sidebar } from './sidebar.tsx';
import { titleOf } from './title-of.ts';

const LIST_CHANGES = ['snapshot', 'resumed', 'message.accepted', 'conversation.updated'];

export function Workspace({ session }: { session: Session }): ReactNode {
  const routedId = useRoutedId();
  const chat = useChat(session, routedId);
  const list = useConversations(session);
  const [drawerOpen, setDrawerOpen] = useState(false);
  const current = list.conversations.find(({ id }) => id === routedId);

  useEffect(() => {
    if (!routedId) void openLatest(session);
  }, [session, routedId]);

  useEffect(() => {
    document.title = current?.title ? `${current.title} · Turnwire` : 'Turnwire';
  }, [current?.title]);

  const refreshList = useEffectEvent(list.refresh);
  useEffect(() => chat?.onEvent(({ type }) => LIST_CHANGES.includes(type) && refreshList()), [chat]);

  async function startConversation(): Promise<void> {
    setDrawerOpen(false);
    const state = chat?.getState();
    const unused = state?.loaded && state.messages.length + state.pending.length === 0 && !current?.title;
    if (unused) focusComposer();
    else navigate(routeTo((await session.createConversation()).id));
  }

  return (
    <div className="workspace">
      <Sidebar
        session={session}
        list={list}
        currentId={routedId}
        open={drawerOpen}
        onOpen={() => setDrawerOpen(true)}
        onClose={() => setDrawerOpen(false)}
        onNew={() => startConversation().catch(report)}
      />
      {chat && (
        <ConversationView
          key={chat.id}
          session={session}
          chat={chat}
          title={titleOf(current)}
          inert={drawerOpen}
          onMenu={() => setDrawerOpen(true)}
        />
      )}
    </div>
  );
}
