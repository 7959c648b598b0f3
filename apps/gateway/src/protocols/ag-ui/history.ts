// A client sends its whole history with each run. Only its prompts are compared with what is stored, since
// clients merge replies and give them ids of their own.
import { createHash } from 'node:crypto';
import { CHOSEN_ID, type Message } from '@turnwire/core/protocol';
import type { Attachment } from './attachments.ts';
import { type ClientMessage, textOf } from './input.ts';

/** A prompt as the client has it, and what follows it there. */
export interface ClientTurn {
  clientId: string;
  text: string;
  attachments: Attachment[];
  answers: ClientMessage[];
  /** It is no prompt, but stands before a history that opens with the assistant. */
  isOpening?: boolean;
  /** Stands for this prompt and all before it. */
  digest: string;
}

export interface Difference {
  /** The client's turns from the first that is new or changed. */
  fresh: ClientTurn[];
  /** The stored prompt whose place they take. */
  replaced?: Message;
  /** The last turn before them, and its stored prompt. */
  known?: { turn: ClientTurn; prompt: Message };
}

export function storedId(clientId: string): string {
  return CHOSEN_ID.test(clientId) ? clientId : hash(clientId);
}

/** The client's own id, unless another version has it. Each copy of a run arrives at the same one. */
export function promptId({ clientId, digest }: ClientTurn, taken: Set<string>): string {
  let id = storedId(clientId);
  for (let round = 0; taken.has(id); round++) id = hash(digest, round);
  return id;
}

export function compare(messages: ClientMessage[], branch: Message[]): Difference {
  const prompts = branch.filter(({ role, hidden }) => role === 'user' && !hidden);
  const stored = new Map(prompts.map((prompt) => [prompt.client_id ?? prompt.id, prompt]));
  const turns = turnsOf(messages, stored).filter(({ isOpening }) => !isOpening || branch.length === 0);
  const changed = turns.findIndex(({ clientId, text, attachments }) => {
    const prompt = stored.get(clientId);
    return prompt && (prompt.text !== text || (prompt.files?.length ?? 0) !== attachments.length);
  });
  const start = changed < 0 ? turns.findLastIndex(({ clientId }) => stored.has(clientId)) + 1 : changed;
  const [prompt, edited] = [start - 1, changed].map((index) => stored.get(turns[index]?.clientId ?? ''));
  const turn = turns[start - 1];
  // Turns that came by another protocol are missing because the client never heard of them, and so they stay.
  const dropped = prompt && prompts.slice(prompts.indexOf(prompt) + 1).find((later) => later.client_id);
  return {
    fresh: turns.slice(start),
    replaced: edited ?? dropped,
    known: turn && prompt && { turn, prompt },
  };
}

/** The version of a stored turn that the client has gone back to, if any. */
export function formerVersion(turn: ClientTurn, branch: Message[]): string | undefined {
  const ids = [hash(turn.digest, 0), storedId(turn.clientId)];
  return ids.find((id) => branch.some((prompt) => prompt.id !== id && prompt.versions?.includes(id)));
}

/** User messages in a row make one prompt, with the id of the last, unless one is stored as a prompt already. */
function turnsOf(messages: ClientMessage[], stored: Map<string, Message>): ClientTurn[] {
  const turns: ClientTurn[] = [];
  for (const message of messages) {
    if (message.role === 'assistant' && turns.length === 0) {
      turns.push({
        clientId: message.id,
        text: '',
        attachments: [],
        answers: [],
        isOpening: true,
        digest: '',
      });
    }
    const last = turns.at(-1);
    if (message.role === 'assistant' || message.role === 'tool') last?.answers.push(message);
    if (message.role !== 'user') continue;
    const before = last?.answers.length === 0 && !stored.has(last.clientId) ? turns.pop() : undefined;
    const said = textOf(message);
    const parts = typeof message.content === 'string' ? [] : message.content;
    const attachments = parts.filter((part) => part.type !== 'text');
    turns.push({
      clientId: message.id,
      text: before ? `${before.text}\n\n${said}` : said,
      attachments: before ? before.attachments.concat(attachments) : attachments,
      answers: [],
      digest: hash(last?.digest ?? '', message.id, said, attachments.length),
    });
  }
  return turns;
}

function hash(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}
