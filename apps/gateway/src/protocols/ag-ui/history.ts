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

export function clientIdOf(prompt: Message): string {
  return prompt.client_id ?? prompt.id;
}

/**
 * Walks both histories from the first prompt that they share. Where they share none, the client's comes last,
 * or if it is exact, takes the place of the stored one.
 */
export function compare(messages: ClientMessage[], branch: Message[], isExact: boolean): Difference {
  const prompts = branch.filter(({ role, hidden }) => role === 'user' && !hidden);
  const places = new Map(prompts.map((prompt, place) => [clientIdOf(prompt), place]));
  const turns = turnsOf(messages, places).filter(({ isOpening }) => !isOpening || branch.length === 0);
  const first = turns.findIndex(({ clientId }) => places.has(clientId));
  let place = places.get(turns[first]?.clientId ?? '') ?? (isExact ? 0 : prompts.length);
  let known: Difference['known'];

  for (const [index, turn] of turns.entries()) {
    if (index < first) continue;
    let prompt = prompts[place++];
    // A turn that came by another protocol is missing because the client never heard of it, and so it stays.
    while (prompt && !prompt.client_id && prompt.id !== turn.clientId) prompt = prompts[place++];
    if (!prompt || !isSame(prompt, turn)) return { fresh: turns.slice(index), replaced: prompt, known };
    known = { turn, prompt };
  }
  return { fresh: [], known };
}

function isSame(prompt: Message, { clientId, text, attachments }: ClientTurn): boolean {
  const stored = prompt.files?.map(({ id }) => id) ?? [];
  const hasSameFiles =
    stored.length === attachments.length &&
    attachments.map(fileIdOf).every((id) => !id || stored.includes(id));
  return clientIdOf(prompt) === clientId && prompt.text === text && hasSameFiles;
}

/** Inline data is converted before it is stored, so it can only be counted. */
function fileIdOf({ source }: Attachment): string | undefined {
  return source.type === 'file' ? source.value : undefined;
}

/** The version of a stored turn that the client has gone back to, if any. */
export function formerVersion(turn: ClientTurn, branch: Message[]): string | undefined {
  const ids = [hash(turn.digest, 0), storedId(turn.clientId)];
  return ids.find((id) => branch.some((prompt) => prompt.id !== id && prompt.versions?.includes(id)));
}

/** User messages in a row make one prompt, with the id of the last, unless one is stored as a prompt already. */
function turnsOf(messages: ClientMessage[], stored: Map<string, unknown>): ClientTurn[] {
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
      digest: hash(last?.digest ?? '', message.id, said, attachments.map(fileIdOf)),
    });
  }
  return turns;
}

function hash(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}
