import {
  hasLimits,
  locate,
  type Past,
  readInheritance,
  readLastCursor,
  type Session,
  type Store,
} from '@turnwire/core/store';
import { BadParameter } from '../errors.ts';
import type { OpenTurn, Utterance } from '../request/dialogue.ts';
import type { Asked, Parameters } from '../request/parameters.ts';
import { lookUpResponse } from './lookup.ts';
import { readOpenTurn, responseOfCall } from './open-turn.ts';

/** What a request goes on from. */
export interface Before extends Past, Pick<Asked, 'system' | 'conversation'> {
  open?: OpenTurn;
}

export const NOTHING_BEFORE: Before = { turns: [], tokens: [], system: [] };

/** For `previous_response_id`: the turns of that response are copied into the new one. */
export async function inheritFromResponse(store: Store, caller: Session, id: string): Promise<Before> {
  const refusal = (problem: string): BadParameter => new BadParameter('previous_response_id', problem);
  const parent = (await lookUpResponse(store, caller, id))?.stored;
  const asked = parent?.request();
  if (!parent || !asked?.store) throw refusal('there is no such response.');
  if (asked.conversation)
    throw refusal('that response is part of a conversation. Give `conversation` instead.');
  const past = await readInheritance(store, parent.ref);
  if (!past) throw refusal('that response has not ended yet.');
  const hasCalls = past.turns.at(-1)?.reply?.finish_reason === 'tool_calls';
  const open = hasCalls ? await readOpenTurn(store, parent) : undefined;
  return { ...past, turns: open ? past.turns.slice(0, -1) : past.turns, system: asked.system, open };
}

/** For `conversation`: the turn runs in that conversation, behind those that wait there, and nothing is copied. */
export async function joinConversation(
  store: Store,
  caller: Session,
  id: string,
  parameters: Parameters,
  utterances: Utterance[],
): Promise<Before> {
  if (parameters.previous_response_id != null)
    throw new BadParameter('conversation', 'cannot go with previous_response_id.');
  if (!parameters.store) throw new BadParameter('store', 'a conversation stores its turns.');
  if (parameters.truncation === 'disabled')
    throw new BadParameter('truncation', "a conversation's earlier turns are cut to the history window.");
  if (!hasLimits(caller))
    throw new BadParameter('conversation', 'with ADMIN_KEY, name its user in the header Turnwire-User.');
  await store.layout.require('A response in a conversation');
  const origin = await readLastCursor(store, locate(store, caller.owner, id));
  if (!origin) throw new BadParameter('conversation', 'there is no such conversation.');

  const maker = await responseOfCall(store, caller, utterances.find((item) => item.role === 'result')?.id);
  const open = maker?.turn.ref.id === id ? await readOpenTurn(store, maker) : undefined;
  return { ...NOTHING_BEFORE, conversation: { id, origin }, open };
}
