import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import type { Memory } from './memory.ts';

const TITLE_LENGTH = 60;

/** The start of a text, on one line and cut between words. */
export function titleFrom(text: string): string {
  const line = text
    .trimStart()
    .slice(0, TITLE_LENGTH * 4)
    .replace(/\s+/g, ' ')
    .trimEnd();
  if (line.length <= TITLE_LENGTH) return line;
  return `${line.slice(0, TITLE_LENGTH).replace(/ \S{0,20}$|[\ud800-\udbff]$/, '')}…`;
}

/** A user's title always counts. A model's names the `basis` that it was written from, and may come too late. */
export async function retitle(
  store: Store,
  ref: ConversationRef,
  title: string,
  basis?: Memory,
): Promise<void> {
  const args = [JSON.stringify(title), store.settings.RESUME_SECONDS * 1000];
  await store.run('conversations/retitle', ref.keys, basis ? [...args, basis.created, basis.first] : args);
}
