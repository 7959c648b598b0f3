import type { Conversation, Session } from '@turnwire/client';
import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from 'react';
import { describe } from '../state/notice.ts';
import { titleOf } from './title-of.ts';

export interface Edit {
  action: 'Rename' | 'Clear' | 'Delete';
  conversation: Conversation;
}

interface Props {
  session: Session;
  edit: Edit;
  onDone(): void;
  onClose(): void;
}

export function ConversationDialog({
  session,
  edit: { action, conversation },
  onDone,
  onClose,
}: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const headingId = useId();
  const [title, setTitle] = useState(conversation.title ?? '');
  const [problem, setProblem] = useState<string>();
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      if (action === 'Rename') await session.renameConversation(conversation.id, title.trim());
      else if (action === 'Clear') await session.clearConversation(conversation.id);
      else await session.deleteConversation(conversation.id);
      dialog.current?.close();
      onDone();
    } catch (error) {
      setProblem(describe(error));
    }
  }

  return (
    <dialog ref={dialog} aria-labelledby={headingId} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={headingId}>{action} chat</h2>
        {action === 'Rename' ? (
          <input
            aria-label="Title"
            dir="auto"
            value={title}
            onChange={(event) => setTitle(event.target.value)}
            onFocus={(event) => event.target.select()}
          />
        ) : (
          <p>
            This erases {action === 'Clear' && 'every message in '}
            <strong>{titleOf(conversation)}</strong> on all your devices. It cannot be undone.
          </p>
        )}
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <div className="actions">
          <button type="button" className="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button
            type="submit"
            className={action === 'Rename' ? 'button primary' : 'button danger'}
            disabled={action === 'Rename' && !title.trim()}
          >
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
