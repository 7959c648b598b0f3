import { type Chat, isFinished, type Reply, type SendOptions } from '@turnwire/client';
import { paint } from './screen.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, showTurn } from './turn.ts';

const RECALLED_MESSAGES = 10;

/** The interactive chat. */
export async function converse(terminal: Terminal, url: string, options: SendOptions): Promise<number> {
  const { chat, screen, keyboard } = terminal;
  const show = async (reply: Reply): Promise<number> => {
    keyboard.hold(true);
    const code = await showTurn(terminal, reply).finally(() => keyboard.hold(false));
    screen.note('');
    return code;
  };

  screen.note(`Turnwire at ${url}. Ctrl-C stops a reply, Ctrl-D leaves.\n`);
  await firstAnswer(chat);
  // A restored session goes on where it was, even in mid-reply or at a question of approval.
  const { messages } = chat.getState();
  const open = messages.findIndex((message) => !isFinished(message));
  const first = Math.max(0, Math.min(messages.length - RECALLED_MESSAGES, open < 0 ? Infinity : open - 1));
  for (const prompt of messages.slice(first).filter(({ role }) => role === 'user')) {
    if (!prompt.hidden) screen.note(`› ${prompt.text}`, 'cyan');
    await show(chat.follow(prompt.id));
  }

  while (chat.getState().connection !== 'closed') {
    const text = await keyboard.readPrompt(paint('cyan', '› '));
    if (text === undefined) return EXIT.answered;
    if (text.trim()) await show(chat.send(text, options));
  }
  const { error } = chat.getState();
  if (error) throw error;
  return EXIT.stopped;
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
