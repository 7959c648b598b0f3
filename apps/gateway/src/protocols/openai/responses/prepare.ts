import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { createResponse, newestOf, type Past, readInheritance, type Session } from '@turnwire/core/store';
import { approve, sendPrompt } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { BadParameter } from './errors.ts';
import { type ApprovalResponse, readDialogue } from './input.ts';
import { callIdOf } from './items.ts';
import { find, newRef } from './lookup.ts';
import { forbidOverrides, overridesOf } from './overrides.ts';
import type { Stored } from './request.ts';
import { type Asked, type CreateBody, Echoed } from './request.ts';

/** A response, and the step that sets it going. That step waits until the gateway can deliver the result. */
export interface Prepared {
  session: Session;
  stored: Stored;
  start?(): Promise<unknown>;
}

/** Short, because each logged delta repeats it. */
const PROMPT_ID = 'input';
/** Generous. What is older than this allows would be stored and counted only to be cut from the window. */
const MOST_CHARACTERS_PER_TOKEN = 32;

/** Checks a request, and stores all of it but the prompt. */
export async function prepare(
  gateway: Gateway,
  session: Session,
  body: CreateBody,
  idempotencyKey?: string,
): Promise<Prepared> {
  const { store, modelCatalog } = gateway;
  if (body.background && body.store === false)
    throw new BadParameter('store', 'background needs it to be true.');
  const { system, turns, prompt } = readDialogue(body.input);
  const parent = await inherit(gateway, session, body.previous_response_id);
  const asked: Asked = {
    ...Echoed.strip().parse(body),
    store: body.store ?? true,
    system: [...new Set([...parent.system, ...system])],
    fingerprint: idempotencyKey && createHash('sha256').update(JSON.stringify(body)).digest('base64'),
  };

  const choice = await modelCatalog.resolve(session, { model: body.model ?? undefined });
  const catalog = await modelCatalog.catalog();
  const agent = catalog?.agents.find(({ name }) => name === (choice.agent ?? 'default'));
  const overrides = overridesOf(asked);
  let past: Past = { turns: [...parent.turns, ...turns], tokens: parent.tokens };
  if (session.isOperator || agent?.allowOverrides) {
    overrides.wholeTurns = { auto: [], disabled: past.turns, unsaid: turns }[
      body.truncation ?? 'unsaid'
    ].length;
  } else {
    forbidOverrides(asked, { catalog, agent, model: choice.model, hasPast: past.turns.length > 0 });
    past = newestOf(past, store.settings.HISTORY_MAX_TOKENS * MOST_CHARACTERS_PER_TOKEN);
  }
  asked.model ??= agent?.model ?? catalog?.defaultModel;

  const stored = await createResponse(store, newRef(store, session, idempotencyKey), asked, past);
  if (stored.request.fingerprint !== asked.fingerprint) {
    throw new BadParameter('Idempotency-Key', 'it was used before, with another request.');
  }
  const send = { id: PROMPT_ID, text: prompt, ...choice };
  return { session, stored, start: () => sendPrompt(gateway, { session, ref: stored.ref }, send, overrides) };
}

/** Decides tool calls of a response that waits for them. That same response then goes on. */
export async function prepareApprovals(
  gateway: Gateway,
  session: Session,
  body: CreateBody,
  approvals: ApprovalResponse[],
): Promise<Prepared> {
  const stored = await find(gateway.store, session, body.previous_response_id ?? '');
  if (!stored)
    throw new BadParameter('previous_response_id', 'must name the response that asked for approval.');
  for (const name of Echoed.keyof().options) {
    if (name === 'previous_response_id' || body[name] == null) continue;
    if (!isDeepStrictEqual(body[name], stored.request[name])) {
      throw new BadParameter(name, 'an approval continues a response, and cannot change it.');
    }
  }
  for (const { approval_request_id, approve: approved } of approvals) {
    await approve(
      gateway,
      { session, ref: stored.ref },
      { call_id: callIdOf(approval_request_id), approved },
    );
  }
  return { session, stored };
}

async function inherit(
  { store }: Gateway,
  session: Session,
  id: string | null | undefined,
): Promise<Past & { system: string[] }> {
  if (id == null) return { turns: [], tokens: [], system: [] };
  const parent = await find(store, session, id);
  if (!parent?.request.store) throw new BadParameter('previous_response_id', 'there is no such response.');
  const past = await readInheritance(store, parent.ref);
  if (!past) throw new BadParameter('previous_response_id', 'that response has not ended yet.');
  return { ...past, system: parent.request.system };
}
