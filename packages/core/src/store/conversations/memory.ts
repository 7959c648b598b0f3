import type { Message } from '../../protocol/index.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** The earlier turns that the model saw last, and the size of each, so that none is counted twice. */
export interface Window {
  start: number;
  tokens: number[];
}

export interface Summary {
  text: string;
  tokens: number;
  /** The last turn that it covers. */
  through: number;
}

export interface Memory {
  /** The number of the oldest turn. Clearing a chat raises it, which voids jobs from before. */
  first: number;
  window: Window;
  summary?: Summary;
  /** The title is still the one that was cut from the first prompt. */
  hasCutTitle: boolean;
}

export interface StoredTurn {
  prompt: Message;
  reply?: Message;
  /** The last checkpoint of a turn that used tools. */
  progress?: string;
}

export function parseMemory([first, window, summary, titledBy]: (string | null)[]): Memory {
  return {
    first: Number(first),
    window: window ? JSON.parse(window) : { start: Number(first), tokens: [] },
    summary: summary ? JSON.parse(summary) : undefined,
    hasCutTitle: titledBy === 'prompt',
  };
}

export async function readMemory(store: Store, ref: ConversationRef): Promise<Memory | undefined> {
  const fields = await store.call((redis) => redis.hmget(ref.meta, 'first', 'window', 'summary', 'titledBy'));
  return fields[0] ? parseMemory(fields) : undefined;
}

/** The turns from `start` up to, but without, `end`. It finds none once the chat is cleared. */
export async function readTurns(
  store: Store,
  ref: ConversationRef,
  start: number,
  end: number,
): Promise<StoredTurn[]> {
  const fields: string[] = [];
  for (let turn = start; turn < end; turn++)
    fields.push(`prompt:${turn}`, `reply:${turn}`, `progress:${turn}`);
  if (fields.length === 0) return [];
  const records = await store.call((redis) => redis.hmget(ref.turns, ...fields));

  const turns: StoredTurn[] = [];
  for (let at = 0; at < records.length; at += 3) {
    const [prompt, reply, progress] = records.slice(at, at + 3);
    if (!prompt) continue;
    turns.push({
      prompt: JSON.parse(prompt),
      reply: reply ? JSON.parse(reply) : undefined,
      progress: progress ?? undefined,
    });
  }
  return turns;
}

/** Returns false where the memory has changed since `basis` was read. */
export async function saveSummary(
  store: Store,
  ref: ConversationRef,
  basis: Memory,
  summary: Summary,
): Promise<boolean> {
  const args = [basis.first, basis.summary ? JSON.stringify(basis.summary) : '', JSON.stringify(summary)];
  return (await store.run<number>('conversations/save-summary', [ref.meta], args)) === 1;
}
