import type { Session } from '@turnwire/client';
import { BookOpen, LogOut, SquarePen, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { signOut } from '../state/access.ts';
import { report } from '../state/notice.ts';
import type { Conversations } from '../state/use-conversations.ts';
import { ConversationDialog, type Edit } from './conversation-dialog.tsx';
import { ConversationRow } from './conversation-row.tsx';
import { IconButton } from './icon-button.tsx';
import { Logo } from './logo.tsx';

interface Props {
  session: Session;
  list: Conversations;
  currentId: string | undefined;
  /** On a narrow screen, where the sidebar is a drawer. */
  open: boolean;
  onClose(): void;
  onNew(): void;
}

export function Sidebar({ session, list, currentId, open, onClose, onNew }: Props): ReactNode {
  const [edit, setEdit] = useState<Edit>();
  const closeButton = useRef<HTMLButtonElement>(null);

  const close = useEffectEvent(onClose);
  useEffect(() => {
    if (!open) return;
    closeButton.current?.focus();
    // On a wide screen nothing could close the drawer, and the chat behind it would stay inert.
    const wide = matchMedia('(width > 760px)');
    wide.onchange = () => close();
    return () => {
      wide.onchange = null;
    };
  }, [open]);

  return (
    <>
      <nav
        className="sidebar"
        aria-label="Conversations"
        data-open={open}
        onKeyDown={({ key }) => key === 'Escape' && onClose()}
      >
        <div className="brand">
          <Logo size={26} />
          Turnwire
          <IconButton ref={closeButton} icon={X} label="Close" className="narrow-only" onClick={onClose} />
        </div>
        <button type="button" className="button" onClick={onNew}>
          <SquarePen /> New chat
        </button>
        <ul>
          {list.conversations.map((conversation) => (
            <ConversationRow
              key={conversation.id}
              conversation={conversation}
              current={conversation.id === currentId}
              onOpen={onClose}
              onEdit={(action) => setEdit({ action, conversation })}
            />
          ))}
          {list.has_more && (
            <li>
              <button type="button" className="quiet" onClick={list.showMore}>
                Show more
              </button>
            </li>
          )}
        </ul>
        <a className="quiet" href="docs" target="_blank" rel="noopener">
          <BookOpen /> API reference
        </a>
        {session.info.user_id && session.token && (
          <button type="button" className="quiet" onClick={() => signOut(session).catch(report)}>
            <LogOut /> Sign out {session.info.name}
          </button>
        )}
      </nav>
      <div className="scrim" aria-hidden onClick={onClose} />
      {edit && (
        <ConversationDialog
          session={session}
          edit={edit}
          onDone={list.refresh}
          onClose={() => setEdit(undefined)}
        />
      )}
    </>
  );
}
