import { type Chat, isFinished } from '@turnwire/client';
import { namesOf } from './attachments.ts';
import type { Terminal } from './terminal.ts';
import { watchTurn } from './turn.ts';

const RECALLED_MESSAGES = 10;

/** Shows the end of a conversation. It goes on where it was, even in mid-reply or at a question of approval. */
export async function recall(terminal: Terminal): Promise<void> {
  const { chat, screen } = terminal;
  await firstAnswer(chat);
  const { messages } = chat.getState();
  const open = messages.findIndex((message) => !isFinished(message));
  const first = Math.max(0, Math.min(messages.length - RECALLED_MESSAGES, open < 0 ? Infinity : open - 1));
  for (const prompt of messages.slice(first).filter(({ role }) => role === 'user')) {
    if (!prompt.hidden) screen.note(['›', ...namesOf(prompt.files), prompt.text].join(' '), 'cyan');
    const isOld = messages.some((message) => message.reply_to === prompt.id && isFinished(message));
    await watchTurn(terminal, chat.follow(prompt.id), isOld);
  }
}

/** The snapshot, a refusal or a failed attempt: whichever comes first. */
function firstAnswer(chat: Chat): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = chat.subscribe(() => {
      unsubscribe();
      resolve();
    });
  });
}
