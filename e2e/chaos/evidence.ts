import type { Json } from '../support/visitor.ts';
import type { ModelCall } from './model.ts';
import type { Prompt } from './workload.ts';

export const FLAWS = [
  'lost',
  'doubled',
  'reordered',
  'misdelivered',
  'unchecked join',
  'miscounted',
  'unanswered',
  'not archived',
  'repeated effect',
  'unapproved effect',
] as const;

export type Flaw = (typeof FLAWS)[number];

export interface Finding {
  flaw: Flaw;
  where: string;
}

/** A row of `tw_turns`. */
export interface ArchivedTurn {
  turn: number;
  parent_turn: number | null;
  active: boolean;
  prompt_id: string;
  prompt: string;
  reply: string | null;
  prompt_json: string;
  reply_json: string | null;
}

/** All that is known of one conversation, as one of its tabs saw it. */
export interface Evidence {
  prompts: Prompt[];
  /** Of all the tab's sockets, one after the other. */
  frames: Json[];
  /** The versions that the user asked to make active. */
  selected: string[];
  /** Read over HTTP at the end: the active branch, and all the others. */
  history: Json[];
  branches: Json[][];
  /** With the archive: the records that Redis held when the faults ended, and PostgreSQL once Redis held none. */
  stores?: { redis: Json[]; postgres: ArchivedTurn[]; hasLeftRedis: boolean };
  calls: Omit<ModelCall, 'worker' | 'from' | 'to'>[];
  /** Runs under one key are one effect. */
  effects: { promptId: string; key: string }[];
}

export function* compare(expected: string[], actual: string[], what: string): Generator<Finding> {
  const places = new Map(expected.map((item, place) => [item, place]));
  const seen = new Set<string>();
  let furthest = -1;
  for (const item of actual) {
    const place = places.get(item);
    const where = `${what}: ${item}`;
    if (place === undefined) yield { flaw: 'misdelivered', where };
    else if (seen.has(item)) yield { flaw: 'doubled', where };
    else if (place < furthest) yield { flaw: 'reordered', where };
    furthest = Math.max(furthest, place ?? -1);
    seen.add(item);
  }
  for (const item of expected) if (!seen.has(item)) yield { flaw: 'lost', where: `${what}: ${item}` };
}
