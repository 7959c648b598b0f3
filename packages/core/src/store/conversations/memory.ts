import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { readState } from './read-state.ts';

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
  /** There is none before the first reply, nor after an edit of an earlier turn. */
  window?: Window;
  summary?: Summary;
  /** The title is still the one that was cut from the first prompt. */
  hasCutTitle: boolean;
  /** When the conversation was made. One that is erased and made again under its id voids jobs from before. */
  created: string;
  /** Counts changes of the active branch, to which the window and the summary belong. */
  branch: string;
}

export function parseMemory([first, window, summary, titledBy, created, branch]: (string | null)[]): Memory {
  return {
    first: Number(first),
    window: window ? JSON.parse(window) : undefined,
    summary: summary ? JSON.parse(summary) : undefined,
    hasCutTitle: titledBy === 'prompt',
    created: created ?? '',
    branch: branch ?? '',
  };
}

export async function readMemory(store: Store, ref: ConversationRef): Promise<Memory | undefined> {
  const fields = await readState(store, ref, 'first', 'window', 'summary', 'titledBy', 'created', 'branch');
  return fields[0] ? parseMemory(fields) : undefined;
}

/** Returns false where the memory has changed since `basis` was read. */
export async function saveSummary(
  store: Store,
  ref: ConversationRef,
  basis: Memory,
  { text, tokens, through }: Summary,
): Promise<boolean> {
  const { created, first, branch } = basis;
  // `through` goes last, where _branch.lua reads it without decoding the text.
  const json = JSON.stringify({ text, tokens, through });
  const args = [created, first, branch, basis.summary ? JSON.stringify(basis.summary) : '', json];
  return (await store.run<number>('conversations/save-summary', ref.keys, args)) === 1;
}
