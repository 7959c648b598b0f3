import type { Session } from '@turnwire/client';
import { SquarePen, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { exportOne } from '../state/export.ts';
import { report } from '../state/notice.ts';
import type { Conversations } from '../state/use-conversations.ts';
import { AccountLinks } from './account-links.tsx';
import { ConversationDialog, type Edit } from './conversation-dialog.tsx';
import { ConversationRow } from './conversation-row.tsx';
import { IconButton } from './icon-button.tsx';
import { Logo } from './logo.tsx';
import { SearchField } from './search-field.tsx';
import { SearchResults } from './search-results.tsx';

const WIDE = '(width > 760px)';

interface Props {
  session: Session;
  list: Conversations;
  currentId: string | undefined;
  /** On a narrow screen, where the sidebar is a drawer. */
  open: boolean;
  onOpen(): void;
  onClose(): void;
  onNew(): void;
}

export function Sidebar({ session, list, currentId, open, onOpen, onClose, onNew }: Props): ReactNode {
  const [edit, setEdit] = useState<Edit>();
  const [query, setQuery] = useState('');
  const closeButton = useRef<HTMLButtonElement>(null);

  const close = useEffectEvent(onClose);
  useEffect(() => {
    if (!open) return;
    closeButton.current?.focus();
    // On a wide screen nothing could close the drawer, and the chat behind it would stay inert.
    const wide = matchMedia(WIDE);
    wide.onchange = () => close();
    return () => {
      wide.onchange = null;
    };
  }, [open]);

  function closeOnEscape(event: KeyboardEvent): void {
    const isTaken = event.defaultPrevented || event.currentTarget.querySelector(':popover-open');
    if (event.key !== 'Escape' || !open || isTaken) return;
    event.preventDefault();
    onClose();
  }

  return (
    <>
      <nav className="sidebar" aria-label="Conversations" data-open={open} onKeyDown={closeOnEscape}>
        <div className="brand">
          <Logo size={26} />
          Turnwire
          <IconButton ref={closeButton} icon={X} label="Close" className="narrow-only" onClick={onClose} />
        </div>
        <button type="button" className="button" onClick={onNew}>
          <SquarePen /> New chat
        </button>
        <SearchField
          query={query}
          onChange={setQuery}
          onReveal={() => matchMedia(WIDE).matches || onOpen()}
        />
        <div className="rows">
          {query.trim() && <SearchResults session={session} query={query.trim()} onOpen={onClose} />}
          <ul hidden={Boolean(query.trim())}>
            {list.conversations.map((conversation) => (
              <ConversationRow
                key={conversation.id}
                conversation={conversation}
                current={conversation.id === currentId}
                onOpen={onClose}
                onChoose={(action) =>
                  action === 'Export'
                    ? exportOne(session, conversation).catch(report)
                    : setEdit({ action, conversation })
                }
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
        </div>
        <AccountLinks session={session} />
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
