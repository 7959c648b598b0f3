import type { Message } from '../../protocol/index.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { revealPrompt } from './prompts.ts';

export interface StoredTurn {
  prompt: Message;
  reply?: Message;
  /** The last checkpoint of a turn that used tools. */
  progress?: string;
}

/** A turn and its place in the tree. */
export interface NumberedTurn extends StoredTurn {
  number: number;
  parent: number;
}

/** How far a walk along the active branch goes. It stops short of the turn `bound`. */
interface Reach {
  bound: number;
  turns?: number;
  bytes?: number;
}

type Field = string | null;
export type TurnRow = [
  number: number,
  parent: number,
  prompt: string,
  hidden: Field,
  reply: Field,
  progress: Field,
];

const NO_LIMIT = Number.MAX_SAFE_INTEGER;

/** The turns that lead to `turn`, oldest first. A limit keeps the newest. */
export async function readTurnsBefore(
  store: Store,
  ref: ConversationRef,
  turn: number,
  reach: Reach,
): Promise<NumberedTurn[]> {
  return (await walk(store, ref, 'before', turn, reach)).reverse();
}

/** The turns that follow `turn`. There are none once the chat is cleared, or that turn is off the active branch. */
export function readTurnsAfter(
  store: Store,
  ref: ConversationRef,
  turn: number,
  reach: Reach,
): Promise<NumberedTurn[]> {
  return walk(store, ref, 'after', turn, reach);
}

async function walk(
  store: Store,
  ref: ConversationRef,
  direction: 'before' | 'after',
  from: number,
  { bound, turns = NO_LIMIT, bytes = NO_LIMIT }: Reach,
): Promise<NumberedTurn[]> {
  const args = [direction, from, Math.min(bound, NO_LIMIT), turns, bytes];
  return (await store.run<TurnRow[]>('conversations/read-turns', ref.keys, args)).map(parseTurn);
}

export function parseTurn([number, parent, prompt, hidden, reply, progress]: TurnRow): NumberedTurn {
  return {
    number,
    parent,
    prompt: revealPrompt(prompt, hidden),
    reply: reply ? JSON.parse(reply) : undefined,
    progress: progress ?? undefined,
  };
}
