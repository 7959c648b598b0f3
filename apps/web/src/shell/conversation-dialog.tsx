import type { Conversation, Session } from '@turnwire/client';
import { type ReactNode, useState } from 'react';
import { forgetConversation } from '../state/unsent.ts';
import { Dialog } from './dialog.tsx';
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
  const [title, setTitle] = useState(conversation.title ?? '');

  async function submit(): Promise<void> {
    if (action === 'Rename') await session.renameConversation(conversation.id, title.trim());
    else if (action === 'Clear') await session.clearConversation(conversation.id);
    else {
      await session.deleteConversation(conversation.id);
      forgetConversation(conversation.id);
    }
  }

  return (
    <Dialog
      heading={`${action} chat`}
      action={action}
      isDangerous={action !== 'Rename'}
      disabled={action === 'Rename' && !title.trim()}
      onSubmit={submit}
      onDone={onDone}
      onClose={onClose}
    >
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
    </Dialog>
  );
}
