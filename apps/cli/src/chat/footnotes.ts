import type { Message, UnreadFile } from '@turnwire/client';
import { oneLine } from './screen.ts';
import type { Terminal } from './terminal.ts';

const UNREAD: Record<UnreadFile['reason'], string> = {
  unsupported: 'cannot read this kind of file',
  refused: 'refused this file',
  too_large: 'had no room for this file',
  unavailable: 'did not get this file, which could not be loaded',
  shortened: 'read only the start of this file',
};

/** What a finished reply cites, and what of its prompt the model missed. */
export function showFootnotes({ chat, screen }: Terminal, reply: Message): void {
  for (const [index, { url, title }] of (reply.sources ?? []).entries())
    screen.note(oneLine(`[${index + 1}] ${title ? `${title}: ` : ''}${url}`));

  const prompt = chat.getState().messages.find(({ id }) => id === reply.reply_to);
  for (const { id, reason } of reply.unread_files ?? []) {
    const name = prompt?.files?.find((file) => file.id === id)?.filename ?? id;
    screen.note(oneLine(`${name}: the model ${UNREAD[reason] ?? 'did not read this file'}.`), 'yellow');
  }
}

/** For a person only: a script may take any line on stderr for a fault. */
export function showTokens({ screen }: Terminal, { usage }: Message): void {
  if (!usage?.total_tokens || !process.stderr.isTTY) return;
  const [input, output] = [usage.input_tokens, usage.output_tokens].map((count) =>
    count.toLocaleString('en'),
  );
  screen.note(`${usage.estimated ? 'About ' : ''}${input} tokens in, ${output} out`);
}
