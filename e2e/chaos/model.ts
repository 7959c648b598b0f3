// What the model answers. Every word names its prompt, its place and the request that wrote it: `u1-t2/3@45`.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Continuation, continuationOf } from '../support/continuation.ts';
import type { Script } from '../support/scripted-model.ts';
import type { Prompt } from './workload.ts';

export interface ModelCall {
  serial: number;
  promptId: string;
  /** Where its step begins: at 0, or behind a tool call. */
  firstWord: number;
  /** The ids of the prompts in its history window. */
  earlier: string[];
  /** Where it was asked to go on: the step's text so far, and whether it repeated the last words of that. */
  seam?: { kept: string; obeyed: boolean };
  /** The API key, which differs for each worker process. */
  worker: string;
  from: number;
  to?: number;
}

/** An answer to a request to go on. `after` gives the words that follow a text. */
type Conduct = (asked: Continuation, after: (text: string) => string) => [opening: string, rest: string];

const obey: Conduct = ({ lastWords, kept }, after) => [lastWords, after(kept)];
const echo: Conduct = ({ kept }, after) => [kept, after(kept)];
const startOver: Conduct = (_, after) => ['', after('')];
/** The text would read well, so only the model's own record shows such a join. */
const skipLastWords: Conduct = ({ kept }, after) => ['', after(kept)];

/** The model takes these in turn, so it disobeys one request in five. */
const CONDUCTS = [obey, skipLastWords, echo, obey, obey, obey, startOver, obey, obey, obey];
/** Chunks, and so cuts, end behind a blank, before one, or in mid-word. */
const CHUNK_ENDS = [/(?<= )/, /(?= )/, /(?=@)/];
const WORD_MS = 60;

/** A prompt's text is its JSON, so the model needs no other channel. */
export function answering(calls: ModelCall[]): Script {
  let continuations = 0;
  return async (reply, request) => {
    const asked = continuationOf(request);
    const messages: { role: string; content: string }[] = asked?.messages ?? request.body.messages;
    const prompts = messages.filter(({ role }) => role === 'user').map(({ content }) => JSON.parse(content));
    const { id, words, tool, callAt = words }: Prompt = prompts.pop();
    const hasResult = messages.at(-1)?.role === 'tool';
    const [firstWord, end] = hasResult ? [callAt, words] : [0, callAt];
    const serial = calls.length;
    const after = (text: string): string => textAfter(text, { promptId: id, firstWord, serial }, end);
    const [opening, rest] = asked
      ? (CONDUCTS[continuations++ % CONDUCTS.length] as Conduct)(asked, after)
      : ['', after('')];
    const call: ModelCall = {
      serial,
      promptId: id,
      firstWord,
      earlier: prompts.map((prompt) => prompt.id),
      seam: asked && { kept: asked.kept, obeyed: (opening + rest).includes(asked.lastWords) },
      worker: request.headers.authorization?.replace('Bearer ', '') ?? '',
      from: performance.now(),
    };
    calls.push(call);

    if (opening) reply.text(opening);
    for (const chunk of rest.split(CHUNK_ENDS[serial % CHUNK_ENDS.length] as RegExp)) {
      if (request.aborted) break;
      reply.text(chunk);
      await sleep(WORD_MS);
    }
    if (tool && !hasResult) reply.toolCall(tool);
    call.to = performance.now();
  };
}

/** It goes on from whatever it is given, as a model would. Whether that was right is for the checker. */
function textAfter(
  kept: string,
  { promptId, firstWord, serial }: Pick<ModelCall, 'promptId' | 'firstWord' | 'serial'>,
  end: number,
): string {
  let text = '';
  for (let word = firstWord + kept.split('@').length - 1; word < end; word++)
    text += `${promptId}/${word}@${serial} `;
  const lastWord = kept.split(' ').at(-1) ?? '';
  return lastWord.includes('@') ? ` ${text}` : text.slice(lastWord.length);
}
