import { randomUUID } from 'node:crypto';
import type { Message } from '../../protocol/index.ts';
import { type Memory, parseMemory, type Window } from '../conversations/memory.ts';
import { foldReply } from '../conversations/replies.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import type { Entry } from './queue.ts';
import type { TurnOptions } from './submit.ts';

/** The right to write one turn's reply, until the fence is replaced or revoked. */
export interface Lease {
  ref: ConversationRef;
  turn: number;
  fence: string;
}

export interface Claim extends Lease {
  /** How many workers lost this turn before. */
  takeovers: number;
  prompt: Message;
  options: TurnOptions;
  /** What clients have seen of the reply, where it had started. */
  reply?: Message;
  /** The last checkpoint, as the worker wrote it. */
  progress?: string;
  decisions: string;
  memory: Memory;
}

export interface Write {
  lease: Lease;
  /** The write's number under its fence, from 1. A write that is sent again keeps it. */
  offset: number;
  /** JSON objects, one a line. */
  events: string;
  /** The first event holds the whole reply, so that snapshots need nothing older. */
  startsReply: boolean;
  progress?: string;
}

export interface Ending {
  reply: Message;
  /** The write that carries the last events. */
  write?: Write;
  window?: Window;
}

type Field = string | null;
type ClaimResult =
  | null
  | 'cancelled'
  | number
  | [
      number,
      attempts: number,
      prompt: string,
      options: string,
      live: string[],
      Field,
      Field,
      ...memory: Field[],
    ];

export function newFence(): string {
  return randomUUID().slice(-12);
}

/** A turn with more takeovers than expected is left as it is, and their number is returned. */
export async function claim(
  store: Store,
  { id, ref }: Entry,
  worker: string,
  fence: string,
  expectedTakeovers: number,
): Promise<Claim | 'cancelled' | number | null> {
  const result = await store.run<ClaimResult>('turns/claim', ref.keys, [
    id,
    worker,
    fence,
    expectedTakeovers,
  ]);
  if (!Array.isArray(result)) return result;
  const [turn, attempts, prompt, options, liveEvents, progress, decisions, ...memory] = result;
  return {
    ref,
    turn,
    fence,
    takeovers: attempts - 1,
    prompt: JSON.parse(prompt),
    options: JSON.parse(options),
    reply: foldReply(liveEvents),
    progress: progress ?? undefined,
    decisions: decisions ?? '',
    memory: parseMemory(memory),
  };
}

/** Stores writes of one partition in one call. Returns those whose lease is lost. */
export async function append<W extends Write>(store: Store, writes: W[]): Promise<W[]> {
  const keys: string[] = [];
  const args: (string | number)[] = [];
  const fields: (string | number)[] = [];
  for (const [index, { lease, offset, events, startsReply, progress }] of writes.entries()) {
    keys.push(lease.ref.meta, lease.ref.log);
    args.push(lease.fence, offset, events);
    if (startsReply) fields.push(index + 1, 'start', '');
    if (progress) fields.push(index + 1, 'progress', progress);
  }
  const refused = await store.run<number[]>('turns/append', keys, args.concat(fields));
  return refused.flatMap((number) => writes[number - 1] ?? []);
}

/** Returns false where the turn has ended already, or is no longer the caller's. */
export async function finish(
  store: Store,
  { ref, turn }: Pick<Lease, 'ref' | 'turn'>,
  { reply, write, window }: Ending,
): Promise<boolean> {
  const { input_tokens = 0, output_tokens = 0, cost = 0 } = reply.usage ?? {};
  const finished = await store.run<number>('turns/finish', ref.keys, [
    turn,
    write?.lease.fence ?? '',
    write?.offset ?? 0,
    write?.events ?? '',
    JSON.stringify(reply),
    window ? JSON.stringify(window) : '',
    input_tokens,
    output_tokens,
    cost,
    store.settings.RESUME_SECONDS * 1000,
  ]);
  return finished === 1;
}

/** Puts a turn back for any worker to take at once. */
export async function handOver(store: Store, { ref, fence }: Lease): Promise<void> {
  await store.run('turns/release', ref.keys, [fence]);
}

/** Lets a turn wait for a decision without a worker. Returns the decisions instead, if there is a new one. */
export function park(store: Store, { ref, fence }: Lease, decisionsSeen: string): Promise<string | null> {
  return store.run('turns/release', ref.keys, [fence, decisionsSeen]);
}
