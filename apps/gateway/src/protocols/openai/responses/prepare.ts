import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Send } from '@turnwire/core/protocol';
import {
  createResponse,
  newestOf,
  type Overrides,
  type Past,
  readInheritance,
  type Session,
} from '@turnwire/core/store';
import type { Access } from '../../../auth/access.ts';
import { stow } from '../../../off-heap.ts';
import { approve, sendPrompt } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { BadParameter } from './errors.ts';
import { type ApprovalResponse, filePartsIn, readDialogue } from './input.ts';
import { takeFiles } from './input-files.ts';
import { callIdOf } from './items.ts';
import { type Found, find, place, stowed } from './lookup.ts';
import { forbidOverrides, overridesOf } from './overrides.ts';
import { type Asked, type CreateBody, Echoed } from './request.ts';

/** A response, and the step that sets it going. That step waits until the gateway can deliver the result. */
export interface Prepared extends Found {
  start?(): Promise<unknown>;
}

/** Short, because each logged delta repeats it. */
const PROMPT_ID = 'input';
/** Generous. What is older than this allows would be stored and counted only to be cut from the window. */
const MOST_CHARACTERS_PER_TOKEN = 32;

/** Checks a request, and stores all of it but the prompt. */
export async function prepare(
  gateway: Gateway,
  caller: Session,
  body: CreateBody,
  idempotencyKey?: string,
): Promise<Prepared> {
  const { store, modelCatalog } = gateway;
  if (body.background && body.store === false)
    throw new BadParameter('store', 'background needs it to be true.');
  const files = await takeFiles(store, caller.owner, filePartsIn(body.input));
  const { system, turns, prompt } = readDialogue(body.input, files);
  const parent = await inherit(gateway, caller, body.previous_response_id);
  const asked: Asked = {
    ...Echoed.strip().parse(body),
    store: body.store ?? true,
    system: [...new Set([...parent.system, ...system])],
    fingerprint: idempotencyKey && createHash('sha256').update(JSON.stringify(body)).digest('base64'),
  };

  const choice = await modelCatalog.resolve(caller, { model: body.model ?? undefined });
  const catalog = await modelCatalog.catalog();
  const agent = catalog?.agents.find(({ name }) => name === (choice.agent ?? 'default'));
  const overrides = overridesOf(asked);
  // Whoever may name end users can take any number of shares.
  if (caller.isOperator) overrides.share = asked.safety_identifier || asked.user || undefined;
  let past: Past = { turns: [...parent.turns, ...turns], tokens: parent.tokens };
  if (caller.isOperator || agent?.allowOverrides) {
    overrides.wholeTurns = { auto: [], disabled: past.turns, unsaid: turns }[
      body.truncation ?? 'unsaid'
    ].length;
  } else {
    forbidOverrides(asked, { catalog, agent, model: choice.model, hasPast: past.turns.length > 0 });
    past = newestOf(past, store.settings.HISTORY_MAX_TOKENS * MOST_CHARACTERS_PER_TOKEN);
  }
  asked.model ??= agent?.model ?? catalog?.defaultModel;

  // A response can use only the files of its own partition, and ADMIN_KEY's are in the first.
  const hasFiles = files.size > 0 || past.turns.some((turn) => turn.prompt.files);
  const access = await place(store, caller, {
    share: hasFiles ? undefined : overrides.share,
    idempotencyKey,
  });
  const stored = await createResponse(store, access.ref, asked, past);
  if (stored.request.fingerprint !== asked.fingerprint) {
    throw new BadParameter('Idempotency-Key', 'it was used before, with another request.');
  }
  const send = { id: PROMPT_ID, text: prompt.text, files: prompt.files?.map(({ id }) => id), ...choice };
  return {
    session: access.session,
    stored: stowed(stored),
    start: starter(gateway, access, stow({ send, overrides })),
  };
}

/** A function of its own, because a closure in `prepare` would keep all of the request alive. */
function starter(
  gateway: Gateway,
  access: Access,
  unstow: () => { send: Send; overrides: Overrides },
): Prepared['start'] {
  return () => {
    const { send, overrides } = unstow();
    return sendPrompt(gateway, access, send, overrides);
  };
}

/** Decides tool calls of a response that waits for them. That same response then goes on. */
export async function prepareApprovals(
  gateway: Gateway,
  caller: Session,
  body: CreateBody,
  approvals: ApprovalResponse[],
): Promise<Prepared> {
  const found = await find(gateway.store, caller, body.previous_response_id ?? '');
  if (!found)
    throw new BadParameter('previous_response_id', 'must name the response that asked for approval.');
  const { session, stored } = found;
  const asked = stored.request();
  for (const name of Echoed.keyof().options) {
    if (name === 'previous_response_id' || body[name] == null) continue;
    if (!isDeepStrictEqual(body[name], asked[name])) {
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
  return found;
}

async function inherit(
  { store }: Gateway,
  session: Session,
  id: string | null | undefined,
): Promise<Past & { system: string[] }> {
  if (id == null) return { turns: [], tokens: [], system: [] };
  const parent = (await find(store, session, id))?.stored;
  const asked = parent?.request();
  if (!parent || !asked?.store) throw new BadParameter('previous_response_id', 'there is no such response.');
  const past = await readInheritance(store, parent.ref);
  if (!past) throw new BadParameter('previous_response_id', 'that response has not ended yet.');
  return { ...past, system: asked.system };
}
