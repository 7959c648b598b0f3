import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import { countTokens as countSlice, setMergeCacheSize } from 'gpt-tokenizer/encoding/o200k_base';
import { fileTokens } from '../files/weights.ts';
import type { ChatMessage, ModelRequest } from '../types.ts';

/** The tokenizer is quadratic in a word's length. A slice takes a few milliseconds at worst, and may add a token. */
const SLICE_CHARS = 1024;
const SAMPLED_SLICES = 4;
/** How long all counts together may hold the event loop. */
const HOLD_MS = 10;
const TOKENS_AROUND_A_MESSAGE = 4;
const SPECIAL_TOKENS_ARE_TEXT = { disallowedSpecial: new Set<string>() };

type Counted = Pick<ModelRequest, 'instructions' | 'messages' | 'tools' | 'output'>;

// A cached word can keep the whole message that it was cut from in memory.
setMergeCacheSize(1000);

let heldMs = 0;
let pause: Promise<void> | undefined;

/** Counts that have paused go on in their order, as many as fit into the next turn of the loop. */
function nextHold(): Promise<void> {
  pause ??= nextLoopTurn().then(() => {
    [heldMs, pause] = [0, undefined];
  });
  return pause;
}

/** Exact up to `limit`. There it stops, and takes the rest of the texts to be as dense as what it has read. */
export async function countTokens(texts: string[], limit: number): Promise<number> {
  let [tokens, read] = [0, 0];
  for (const text of texts) {
    for (let start = 0; start < text.length; start += SLICE_CHARS) {
      if (tokens > limit)
        return Math.ceil((tokens * texts.reduce((sum, { length }) => sum + length, 0)) / read);
      while (heldMs >= HOLD_MS) await nextHold();
      const before = performance.now();
      tokens += tokensAt(text, start);
      read += Math.min(SLICE_CHARS, text.length - start);
      heldMs += performance.now() - before;
      // To the back of the line, so that a long count keeps no short one waiting.
      await Promise.resolve();
    }
  }
  return tokens;
}

/** For callers that cannot wait. It is exact for a short text, and samples a long one. */
export function estimateTokens(text: string): number {
  const stride = Math.max(SLICE_CHARS, Math.ceil(text.length / SAMPLED_SLICES));
  let tokens = 0;
  for (let start = 0; start < text.length; start += stride) tokens += tokensAt(text, start);
  return Math.round((tokens * stride) / SLICE_CHARS);
}

export async function promptTokens(prompt: Counted, limit: number): Promise<number> {
  const texts = textsOf(prompt);
  const beside = texts.length * TOKENS_AROUND_A_MESSAGE + fileTokens(prompt.messages);
  return (await countTokens(texts, Math.max(limit, 0))) + beside;
}

/** Four bytes to a token, as a reply that was cut is charged. */
export function roughTokens(prompt: Counted): number {
  const files = fileTokens(prompt.messages);
  return files + Math.ceil((promptBytes(prompt) - files) / 4);
}

/** Never less than its tokens. */
export function promptBytes(prompt: Counted): number {
  return textsOf(prompt).reduce(
    (sum, text) => sum + Buffer.byteLength(text) + TOKENS_AROUND_A_MESSAGE,
    fileTokens(prompt.messages),
  );
}

export function messageText(message: ChatMessage): string {
  if (message.role !== 'assistant' || !message.calls) return message.text;
  return message.text + message.calls.map((call) => call.name + call.arguments).join('');
}

function textsOf({ instructions, messages, tools, output }: Counted): string[] {
  const texts = messages.map(messageText);
  if (instructions) texts.push(instructions);
  if (tools?.length) texts.push(JSON.stringify(tools));
  if (output?.schema) texts.push(JSON.stringify(output.schema));
  return texts;
}

function tokensAt(text: string, start: number): number {
  return countSlice(text.slice(start, start + SLICE_CHARS), SPECIAL_TOKENS_ARE_TEXT);
}
