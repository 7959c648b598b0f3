import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { readMemory } from '../memory.ts';
import { readState } from '../read-state.ts';
import { readTurnsAfter, type StoredTurn } from '../read-turns.ts';

/** Earlier turns, and the sizes of those at their start that a worker has counted. */
export interface Past {
  turns: StoredTurn[];
  tokens: number[];
}

const MAX_INHERITED_CHARACTERS = 1024 * 1024;

/** What a response hands down: the window that its model saw, and its own turn. Nothing until that has ended. */
export async function readInheritance(store: Store, ref: ConversationRef): Promise<Past | undefined> {
  const [accepted, done] = await readState(store, ref, 'accepted', 'done');
  const window = accepted === done ? (await readMemory(store, ref))?.window : undefined;
  if (!window) return undefined;
  const turns = await readTurnsAfter(store, ref, window.start - 1, { bound: Number(done) + 1 });
  // A response that was cancelled has cut no window, so a chain of them would grow without end.
  return newestOf({ turns, tokens: window.tokens }, MAX_INHERITED_CHARACTERS);
}

/** The last turn, and as many before it as fit. */
export function newestOf({ turns, tokens }: Past, characters: number): Past {
  let size = 0;
  const lastTooOld = turns.slice(0, -1).findLastIndex((turn) => {
    size += JSON.stringify(turn).length;
    return size > characters;
  });
  return { turns: turns.slice(lastTooOld + 1), tokens: tokens.slice(lastTooOld + 1) };
}
