import { text as readAll } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { createSession, restoreSession, type Session, TurnwireError } from '@turnwire/client';
import { invocation, shellWord } from '../invocation.ts';
import { type Attachment, readAttachments, uploadAttachments } from './attachments.ts';
import { COMMANDS_HELP } from './commands.ts';
import { converse } from './converse.ts';
import { Keyboard } from './keyboard.ts';
import { printable, Screen } from './screen.ts';
import { EXIT, showTurn } from './turn.ts';

const OPTIONS = {
  url: { type: 'string' },
  token: { type: 'string' },
  conversation: { type: 'string' },
  name: { type: 'string', default: 'Guest' },
  model: { type: 'string' },
  agent: { type: 'string' },
  file: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
} as const;

const help = (defaultUrl: string): string => `Usage: turnwire chat [options] [PROMPT]

Chats in the terminal. With a prompt, or piped input, it prints one reply and ends.
A "-" in the prompt stands for the piped input: git diff | turnwire chat "Review this:" -

Options:
  --url URL          The gateway (default: ${defaultUrl})
  --token TOKEN      Go on with this session, not a new one
  --conversation ID  One of that session's conversations (default: its first)
  --name NAME        Your name in a new session (default: ${OPTIONS.name.default})
  --model NAME       One of the gateway's models
  --agent NAME       One of the gateway's agents
  --file PATH        Attach an image, a PDF or a text file; repeat it for more
  -h, --help         Show this help

In a conversation:
${COMMANDS_HELP.replace(/^/gm, '  ')}

Images that a reply makes are saved in the working folder, as image-1.png and so on.
Exit codes: 0 answered, 1 failed, 2 wrong usage, 130 stopped.
`;

const parse = (args: string[]) => parseArgs({ args, options: OPTIONS, allowPositionals: true });
type Arguments = ReturnType<typeof parse>;

export async function chat(argv: string[], defaultUrl: string): Promise<number> {
  let args: Arguments;
  try {
    args = parse(argv);
  } catch (error) {
    return wrongUsage((error as Error).message);
  }
  if (args.values.help) {
    process.stdout.write(help(defaultUrl));
    return EXIT.answered;
  }
  if (args.values.conversation && !args.values.token) return wrongUsage('--conversation needs --token.');
  const attachments = await readAttachments(args.values.file).catch((error: Error) => error);
  if (attachments instanceof Error) return wrongUsage(attachments.message);
  const prompt = await readPrompt(args.positionals);
  if (prompt?.trim() === '' && attachments.length === 0) return wrongUsage('The prompt is empty.');

  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave before the reply's end.
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    return await run(args.values, args.values.url ?? defaultUrl, prompt, attachments);
  } catch (error) {
    if (!(error instanceof TurnwireError)) throw error;
    process.stderr.write(`${printable(explain(error, args.values.token !== undefined))}\n`);
    return EXIT.failed;
  }
}

async function run(
  values: Arguments['values'],
  url: string,
  prompt: string | undefined,
  attachments: Attachment[],
): Promise<number> {
  const { token, name, model, agent } = values;
  const session: Session = await (token === undefined
    ? createSession({ url, name })
    : restoreSession({ url, token }));
  const files = await uploadAttachments(session, attachments);
  const screen = new Screen();
  const terminal = { session, chat: session.open(values.conversation), screen, keyboard: new Keyboard() };
  const options = { model, agent, client_tools: false };
  try {
    if (prompt !== undefined) {
      const reply = terminal.chat.send(prompt, { ...options, files: files.map(({ id }) => id) });
      return await showTurn(terminal, reply);
    }
    screen.note(`Turnwire at ${url}. Type /help for the commands, and exit to leave.\n`);
    const code = await converse(terminal, options, files);
    const wayBack = commandLine({ url, token: session.token, conversation: terminal.chat.id, model, agent });
    screen.note(`To come back to this conversation:\n  ${wayBack}`);
    return code;
  } finally {
    terminal.chat.close();
  }
}

/** A value that starts with a dash, as an id may, would be taken for an option unless `=` ties it to its own. */
function commandLine(options: Record<string, string | undefined>): string {
  const words = Object.entries(options).flatMap(([name, value]) =>
    value ? [`--${name}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`] : [],
  );
  return [invocation().turnwire, 'chat', ...words].join(' ');
}

/** Beside a prompt, input is read only on request: a parent process may hold the pipe open for ever. */
async function readPrompt(words: string[]): Promise<string | undefined> {
  if (words.length === 0 && process.stdin.isTTY) return undefined;
  if (words.length > 0 && !words.includes('-')) return words.join(' ');
  const input = (await readAll(process.stdin)).replace(/\r?\n$/, '');
  const dash = Math.max(words.indexOf('-'), 0);
  return [words.slice(0, dash).join(' '), input, words.slice(dash + 1).join(' ')]
    .filter(Boolean)
    .join('\n\n');
}

function explain({ code, message }: TurnwireError, hasToken: boolean): string {
  if (code === 'unreachable')
    return `${message}\nStart one with "turnwire start", or name another with --url.`;
  if (code !== 'unauthorized' || hasToken) return message;
  return `${message}\nPass a session token with --token.`;
}

function wrongUsage(message: string): number {
  process.stderr.write(`${message}\nSee "turnwire chat --help".\n`);
  return EXIT.usage;
}
