import type { Session } from '@turnwire/client';
import { saveBlob } from './save-blob.ts';

const MAX_NAME_LENGTH = 50;

/** The gateway's export as it is. Nothing is saved unless all of it has come. */
export async function exportAll(session: Session): Promise<void> {
  const lines: Blob[] = [];
  for await (const conversation of session.exportConversations()) {
    lines.push(new Blob([JSON.stringify(conversation), '\n']));
  }
  saveBlob(new Blob(lines, { type: 'application/x-ndjson' }), 'conversations.jsonl');
}

/** The gateway exports only everything, the last used first. So this reads as far as it must. */
export async function exportOne(session: Session, id: string): Promise<void> {
  for await (const conversation of session.exportConversations()) {
    if (conversation.id !== id) continue;
    const content = new Blob([JSON.stringify(conversation, null, 2)], { type: 'application/json' });
    return saveBlob(content, `${fileNameOf(conversation.title)}.json`);
  }
  throw new Error('That chat no longer exists.');
}

function fileNameOf(title: string | null): string {
  const words = title?.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...['chat', ...words].join('-')].slice(0, MAX_NAME_LENGTH).join('');
}
