import type { FileInfo, SendOptions, TurnwireError } from '@turnwire/client';
import { namesOf } from './attachments.ts';
import { COMMANDS_HELP, commandIn } from './commands.ts';
import { recall } from './recall.ts';
import { paint } from './screen.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, watchTurn } from './turn.ts';

/** The interactive chat. `attached` goes with the first prompt that is accepted. */
export async function converse(
  terminal: Terminal,
  options: SendOptions,
  attached: FileInfo[],
): Promise<number> {
  const { session, screen, keyboard } = terminal;
  /** The last prompt, where the gateway refused it. It has no turn that /retry could replace. */
  let refused: string | undefined;

  async function ask(text: string): Promise<void> {
    const reply = terminal.chat.send(text, { ...options, files: attached.map(({ id }) => id) });
    await watchTurn(terminal, reply);
    refused = await reply.accepted.then(
      () => undefined,
      () => text,
    );
    if (refused === undefined) attached = [];
  }

  async function retry(): Promise<void> {
    if (refused !== undefined) return ask(refused);
    const last = terminal.chat.getState().messages.findLast(({ role }) => role === 'user');
    if (last) await watchTurn(terminal, terminal.chat.regenerate(last.id, options));
    else screen.note('There is no prompt to retry yet.\n', 'yellow');
  }

  async function startAnew(): Promise<void> {
    const created = await session.createConversation().catch((error: TurnwireError) => error);
    if (created instanceof Error) return screen.note(`${created.message} (${created.code})\n`, 'red');
    terminal.chat.close();
    terminal.chat = session.open(created.id);
    refused = undefined;
    await recall(terminal);
    screen.note('This is a new conversation.\n');
  }

  await recall(terminal);
  while (terminal.chat.getState().connection !== 'closed') {
    const line = await keyboard.readPrompt(paint('cyan', ['›', ...namesOf(attached), ''].join(' ')));
    if (line === null) continue;
    const command = commandIn(line ?? '');
    if (line === undefined || command === 'exit') return EXIT.answered;
    if (command === 'new') await startAnew();
    else if (command === 'retry') await retry();
    else if (command === 'help' || command === '?') screen.note(`${COMMANDS_HELP}\n`);
    else if (command) screen.note(`There is no command /${command}. Type /help for the list.\n`, 'yellow');
    else if (line.trim() || attached.length > 0) await ask(line);
  }
  const { error } = terminal.chat.getState();
  if (error) throw error;
  return EXIT.stopped;
}
