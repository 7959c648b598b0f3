import type { Message, Usage } from '../../protocol/index.ts';
import { type Memory, parseMemory } from '../conversations/memory.ts';
import { revealPrompt } from '../conversations/prompts.ts';
import { type NumberedTurn, parseTurn, type TurnRow } from '../conversations/read-turns.ts';
import { foldReply } from '../conversations/replies.ts';
import type { Store } from '../redis/store.ts';
import type { TurnOptions } from './options.ts';
import type { Lease } from './queue/lease.ts';
import type { Entry } from './queue/take.ts';
import { type Marks, tabOf, usageSoFar } from './usage-so-far.ts';

export interface Claim extends Lease {
  /** How many workers lost this turn before. */
  takeovers: number;
  prompt: Message;
  options: TurnOptions;
  /** What clients have seen of the reply, where it had started. */
  reply?: Message;
  /** What earlier attempts and steps have used. */
  usage?: Usage;
  marks?: Marks;
  /** The last checkpoint, as the worker wrote it. */
  progress?: string;
  decisions: string;
  memory: Memory;
  /** The turns from the start of `memory.window` on, oldest first, where they were at hand. */
  windowTurns?: NumberedTurn[];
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
      hiddenText: Field,
      options: string,
      liveEvents: string,
      progress: Field,
      tab: Field,
      decisions: Field,
      windowTurns: TurnRow[] | null,
      ...memory: Field[],
    ];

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
  const [turn, attempts, prompt, hiddenText, options, liveEvents, progress, tab, decisions, rows, ...memory] =
    result;
  const reply = foldReply(liveEvents);
  return {
    ref,
    turn,
    fence,
    takeovers: attempts - 1,
    prompt: revealPrompt(prompt, hiddenText),
    options: JSON.parse(options),
    reply,
    usage: usageSoFar(turn, reply, tab, progress),
    marks: tabOf(turn, tab),
    progress: progress ?? undefined,
    decisions: decisions ?? '',
    memory: parseMemory(memory),
    windowTurns: rows?.map(parseTurn).reverse(),
  };
}
