import type { Conversation, Message, Session } from '@turnwire/client';
import { titleOf } from '../shell/title-of.ts';
import { saveBlob } from './save-blob.ts';

const MAX_NAME_LENGTH = 50;
const PAGE_SIZE = 200;

/** The gateway's export as it is. Nothing is saved unless all of it has come. */
export async function exportAll(session: Session): Promise<void> {
  const lines: Blob[] = [];
  for await (const conversation of session.exportConversations()) {
    lines.push(new Blob([JSON.stringify(conversation), '\n']));
  }
  saveBlob(new Blob(lines, { type: 'application/x-ndjson' }), 'conversations.jsonl');
}

/** The branch that the page shows, as Markdown for people to read. */
export async function exportOne(session: Session, conversation: Conversation): Promise<void> {
  const messages: Message[] = [];
  for (let hasMore = true; hasMore; ) {
    const page = await session.listMessages(conversation.id, { before: messages[0]?.id, limit: PAGE_SIZE });
    messages.unshift(...page.messages);
    hasMore = page.has_more;
  }
  const blocks = [
    `# ${titleOf(conversation)}`,
    ...messages.filter(({ hidden }) => !hidden).flatMap(blocksOf),
  ];
  const content = new Blob([blocks.filter(Boolean).join('\n\n'), '\n'], { type: 'text/markdown' });
  saveBlob(content, `${fileNameOf(conversation.title)}.md`);
}

function blocksOf({ role, text, status, error, files = [], sources = [] }: Message): string[] {
  return [
    role === 'user' ? '## You' : '## Assistant',
    withFenceClosed(text),
    files.map(({ filename }) => `- File: ${filename}`).join('\n'),
    sources.map(({ url }) => `- Source: <${url}>`).join('\n'),
    status === 'cancelled' ? '_Stopped._' : '',
    error ? `_Failed:_ ${error.message}` : '',
  ];
}

/** A reply that was cut off inside a code block would turn the rest of the file into code. */
function withFenceClosed(text: string): string {
  let open = '';
  for (const [line, fence = ''] of text.matchAll(/^(`{3,}(?!.*`)|~{3,}).*/gm)) {
    if (!open) open = fence;
    else if (fence.startsWith(open) && line.trim() === fence) open = '';
  }
  return open ? `${text}\n${open}` : text;
}

function fileNameOf(title: string | null): string {
  const words = title?.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...['chat', ...words].join('-')].slice(0, MAX_NAME_LENGTH).join('');
}
