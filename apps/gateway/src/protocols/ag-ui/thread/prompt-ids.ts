// A client may choose any id for a message, and may keep it for an edit. A stored id is plain, and names one version.

import { CHOSEN_ID, type Message } from '@turnwire/core/protocol';
import { type ClientTurn, hash } from './client-turns.ts';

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

/** The version of a stored turn that the client has gone back to, if any. */
export function formerVersion(turn: ClientTurn, branch: Message[]): string | undefined {
  const ids = [hash(turn.digest, 0), storedId(turn.clientId)];
  return ids.find((id) => branch.some((prompt) => prompt.id !== id && prompt.versions?.includes(id)));
}
