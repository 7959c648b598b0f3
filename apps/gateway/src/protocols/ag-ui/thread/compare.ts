// A client sends its whole history with each run. Only its prompts are compared with what is stored, since
// clients merge replies and give them ids of their own.

import type { Message } from '@turnwire/core/protocol';
import type { ClientMessage } from '../request/input.ts';
import { type ClientTurn, fileIdOf, turnsOf } from './client-turns.ts';
import { clientIdOf } from './prompt-ids.ts';

interface Difference {
  /** The client's turns from the first that is new or changed. */
  fresh: ClientTurn[];
  /** The stored prompt whose place they take. */
  replaced?: Message;
  /** The last turn before them, and its stored prompt. */
  known?: { turn: ClientTurn; prompt: Message };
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
