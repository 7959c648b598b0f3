// What users ask and the model answers. Every word names its prompt, its place and the request that wrote it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Script } from '../support/scripted-model.ts';

export interface Prompt {
  id: string;
  words: number;
  /** The model calls this tool of config.mjs after `callAt` words. */
  tool?: 'charge' | 'upsert' | 'refund';
  callAt?: number;
  /** The user's decision, where the tool needs one. */
  approved?: boolean;
  /** The earlier prompt of which this is a new version. */
  replaces?: string;
}

export interface ModelCall {
  promptId: string;
  firstWord: number;
  /** The ids of the prompts in its history window. */
  earlier: string[];
  /** The API key, which differs for each worker process. */
  worker: string;
  from: number;
  to?: number;
}

const WORD_MS = 60;
const KINDS: Partial<Prompt>[] = [
  { tool: 'charge', callAt: 3 },
  { tool: 'upsert', callAt: 3 },
  { tool: 'refund', callAt: 3, approved: true },
  { tool: 'refund', callAt: 3, approved: false },
];

/** Four in eleven prompts lead to a tool call. */
export function promptOf(user: number, turn: number): Prompt {
  return { id: `u${user}-t${turn}`, words: 8 + ((user + 7 * turn) % 32), ...KINDS[(user + 3 * turn) % 11] };
}

/** Every so many turns a user who branches edits the last turn, edits an earlier one, or goes back to a version. */
export function branchingOf(user: number, turn: number): { replaces?: string; selects?: string } {
  const back = (turns: number): string | undefined =>
    turn >= turns ? promptOf(user, turn - turns).id : undefined;
  return (
    [{}, {}, { replaces: back(1) }, { selects: back(2) }, {}, { replaces: back(4) }, { selects: back(3) }][
      turn % 7
    ] ?? {}
  );
}

/** A prompt's text is its JSON, so the model needs no other channel. */
export function answering(calls: ModelCall[]): Script {
  return async (reply, request) => {
    const messages: { role: string; content: string }[] = request.body.messages;
    const prompts = messages.filter(({ role }) => role === 'user').map(({ content }) => JSON.parse(content));
    const { id, words, tool, callAt = words }: Prompt = prompts.pop();
    const hasResult = messages.at(-1)?.role === 'tool';
    const [firstWord, end] = hasResult ? [callAt, words] : [0, callAt];
    const earlier = prompts.map((prompt) => prompt.id);
    const worker = request.headers.authorization?.replace('Bearer ', '') ?? '';
    const call: ModelCall = { promptId: id, firstWord, earlier, worker, from: performance.now() };
    const serial = calls.push(call);

    for (let word = firstWord; word < end && !request.aborted; word++) {
      reply.text(`${id}/${word}@${serial} `);
      await sleep(WORD_MS);
    }
    if (tool && !hasResult) reply.toolCall(tool);
    call.to = performance.now();
  };
}
