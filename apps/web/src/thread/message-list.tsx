import { type Chat, type ChatState, isFinished, type PendingPrompt } from '@turnwire/client';
import type { ReactNode } from 'react';
import { Prompt, type Wait } from './prompt.tsx';
import { Reply } from './reply.tsx';

interface Props {
  chat: Chat;
  state: ChatState;
  onRetry(text: string, files?: string[]): void;
}

export function MessageList({ chat, state: { messages, pending, connection }, onRetry }: Props): ReactNode {
  const rows: ReactNode[] = [];
  let turnAhead = false;
  for (const [index, message] of messages.entries()) {
    const { id, text, files } = message;
    if (message.role === 'assistant') {
      const before = messages[index - 1];
      const prompt = before?.id === message.reply_to && !before?.hidden ? before : undefined;
      rows.push(<Reply key={id} chat={chat} message={message} prompt={prompt} onRetry={onRetry} />);
      turnAhead ||= !isFinished(message);
    } else if (message.hidden) {
      turnAhead ||= messages[index + 1]?.reply_to !== id;
    } else if (messages[index + 1]?.reply_to === id) {
      rows.push(<Prompt key={id} chat={chat} id={id} text={text} files={files} />);
    } else {
      rows.push(
        <Prompt
          key={id}
          chat={chat}
          id={id}
          text={text}
          files={files}
          wait={turnAhead ? 'queued' : 'next'}
        />,
      );
      turnAhead = true;
    }
  }
  // In the same list, so that a prompt keeps its element when it is acknowledged.
  for (const prompt of pending) {
    const wait = pendingWait(prompt, connection === 'reconnecting');
    rows.push(<Prompt key={prompt.id} chat={chat} id={prompt.id} text={prompt.text} wait={wait} />);
  }
  return rows;
}

function pendingWait({ delayedBy }: PendingPrompt, offline: boolean): Wait {
  if (offline) return 'offline';
  if (!delayedBy) return 'sending';
  return delayedBy.code === 'rate_limited' ? 'limited' : 'delayed';
}
