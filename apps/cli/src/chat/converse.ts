import { type Chat, type FileInfo, isFinished, type Reply, type SendOptions } from '@turnwire/client';
import { namesOf } from './attachments.ts';
import { paint } from './screen.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, showTurn } from './turn.ts';

const RECALLED_MESSAGES = 10;

/** The interactive chat. `files` go with the first prompt that is accepted. */
export async function converse(
  terminal: Terminal,
  url: string,
  options: SendOptions,
  files: FileInfo[],
): Promise<number> {
  const { chat, screen, keyboard } = terminal;
  const show = async (reply: Reply, isOld?: boolean): Promise<number> => {
    keyboard.hold(true);
    const code = await showTurn(terminal, reply, isOld).finally(() => keyboard.hold(false));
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
    if (!prompt.hidden) screen.note(['›', ...namesOf(prompt.files), prompt.text].join(' '), 'cyan');
    const isOld = messages.some((message) => message.reply_to === prompt.id && isFinished(message));
    await show(chat.follow(prompt.id), isOld);
  }

  let attached = files;
  while (chat.getState().connection !== 'closed') {
    const text = await keyboard.readPrompt(paint('cyan', ['›', ...namesOf(attached), ''].join(' ')));
    if (text === undefined) return EXIT.answered;
    if (text === null || (!text.trim() && attached.length === 0)) continue;
    const reply = chat.send(text, { ...options, client_tools: false, files: attached.map(({ id }) => id) });
    await show(reply);
    attached = await reply.accepted.then(
      () => [],
      () => attached,
    );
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
