import { createHash } from 'node:crypto';
import type { Session, ToolUse } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import type { Gateway } from '../../gateway.ts';
import { BadParameter } from '../errors.ts';
import { type Dialogue, readDialogue, type Utterance } from '../request/dialogue.ts';
import type { Parameters } from '../request/parameters.ts';
import {
  type Before,
  inheritFromResponse,
  joinConversation,
  NOTHING_BEFORE,
} from '../stored/earlier-turns.ts';
import { restoreSteps } from '../stored/open-turn.ts';

/** A turn's steps always go to the model whole, and each link of a chain adds to them. */
const MAX_STEPS_LENGTH = 2 * 1024 * 1024;

/** A request of either protocol. */
export interface Order {
  parameters: Parameters;
  utterances: Utterance[];
  hostedTools?: ToolUse['hosted'];
  conversationId?: string;
  /** The Idempotency-Key, and the hash of the body that it came with. */
  idempotency?: { key: string; fingerprint: string };
}

/** Splits an order's input into turns, and finds what it goes on from. */
export async function readOrder(
  { store }: Gateway,
  caller: Session,
  { parameters, utterances, conversationId }: Order,
): Promise<Dialogue & { before: Before }> {
  const parentId = parameters.previous_response_id;
  let before = NOTHING_BEFORE;
  if (conversationId) before = await joinConversation(store, caller, conversationId, parameters, utterances);
  else if (parentId != null) before = await inheritFromResponse(store, caller, parentId);

  const dialogue = readDialogue(utterances, before.open);
  if (conversationId && dialogue.turns.length > 0)
    throw new BadParameter(
      'input',
      'a conversation takes one turn at a time: a user message, or function outputs.',
    );
  if (dialogue.steps.length > 0 && dialogue.steps !== before.open?.steps)
    dialogue.steps = await restoreSteps(store, caller, dialogue.steps);
  if (JSON.stringify(dialogue.steps).length > MAX_STEPS_LENGTH)
    throw new BadParameter('input', `one turn's calls and outputs may have ${MAX_STEPS_LENGTH} characters.`);
  return { ...dialogue, before };
}

export function idempotencyOf({ headers }: FastifyRequest, body: unknown): Order['idempotency'] {
  const key = headers['idempotency-key']?.toString();
  if (!key) return undefined;
  return { key, fingerprint: createHash('sha256').update(JSON.stringify(body)).digest('base64') };
}
