import { randomUUID } from 'node:crypto';
import { listTools, type Receipt, type Send } from '../../protocol/index.ts';
import { SNAPSHOT_SIZE } from '../conversations/history.ts';
import { concealPrompt } from '../conversations/prompts.ts';
import { titleFrom } from '../conversations/title.ts';
import { noSuchFile } from '../files/stored-file.ts';
import { hasLimits, type Session } from '../owners/identity.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { expireCalls } from './calls/expire-calls.ts';
import { finishCancelled } from './cancel.ts';
import { checkSend } from './check-send.ts';
import { composePrompt } from './compose-prompt.ts';
import { type Overrides, shareOf, type TurnOptions } from './options.ts';
import { MAX_QUEUED_BYTES, type Refused, refusalFor } from './submit-refusals.ts';

type Outcome =
  | ['accepted' | 'interrupted' | 'behind_parked', cursor: string, versions?: string]
  | ['duplicate']
  | ['cancelling']
  | ['unknown_file', id: string]
  | Refused;

/** Stores a prompt. Once this resolves, the prompt gets exactly one reply. */
export async function submit(
  store: Store,
  session: Session,
  ref: ConversationRef,
  send: Send,
  overrides?: Overrides,
): Promise<Receipt> {
  await checkSend(store, session, send);
  const { settings } = store;
  const { id = randomUUID(), replaces, model, agent, time_zone: timeZone, reply } = send;

  const composed = await composePrompt(store, ref, send);
  const { text, files, replacedTurn, unknownFile } = composed;
  if (overrides?.given) await store.layout.require("A request with a tool's result");
  // A turn that takes up another repeats its prompt, which clients have already.
  const isHidden = composed.isHidden || overrides?.given !== undefined;
  const [message, hiddenText] = concealPrompt(id, text, isHidden, files);
  if (overrides?.clientId) message.client_id = overrides.clientId;

  const { name, userId, variables } = session;
  const options: TurnOptions = {
    name,
    userId,
    variables,
    model,
    agent,
    timeZone,
    context: send.context,
    tools: send.tools && listTools(send.tools),
    clientTools: send.client_tools,
    traceparent: send.traceparent,
    overrides,
    reply,
    isVersion: replacedTurn ? true : undefined,
    salt: store.layout.isCurrent ? message.created_at : undefined,
  };
  const rules = {
    conversationId: ref.id,
    promptId: id,
    whenBusy: send.when_busy,
    edit: replaces && {
      id: replaces,
      turn: replacedTurn ?? 0,
      maxVersions: settings.MAX_VERSIONS,
      snapshotSize: SNAPSHOT_SIZE,
    },
    // Those that a new version keeps are in use here already.
    files: send.files &&
      files && {
        ids: files.map((file) => file.id),
        hasUnknown: unknownFile !== undefined,
        responseMs: settings.RESPONSE_RETENTION_SECONDS * 1000,
      },
    callsModel: reply === undefined,
    promptsPerMinute: hasLimits(session) ? settings.PROMPTS_PER_MINUTE : 0,
    tokensPerDay: hasLimits(session) ? settings.TOKENS_PER_DAY : 0,
    // A worker of format 1 would never move a waiting conversation up.
    share: store.layout.isCurrent ? shareOf(ref.owner, overrides) : undefined,
    maxQueued: settings.MAX_QUEUED_PROMPTS,
    maxQueuedBytes: MAX_QUEUED_BYTES,
    maxBacklog: Math.ceil(settings.MAX_BACKLOG / store.keys.partitions),
  };
  const opening = text.trim() || (files?.map((file) => file.filename).join(', ') ?? '');
  const title = isHidden ? '' : JSON.stringify(titleFrom(opening));
  const args = [JSON.stringify(message), hiddenText, JSON.stringify(options), title, JSON.stringify(rules)];
  const keys = [...ref.keys, ...(rules.files ? store.keys.files(ref.owner) : []), session.key];
  const outcome = await store.run<Outcome>('turns/submit', keys, args);

  switch (outcome[0]) {
    case 'cancelling':
      await finishCancelled(store, ref);
      return submit(store, session, ref, send, overrides);
    case 'duplicate':
      await store.replicated(ref.partition);
      return { type: 'message.duplicate', id };
    case 'accepted':
    case 'behind_parked':
    case 'interrupted': {
      const [how, cursor, versions] = outcome;
      // The prompt is stored, so a failure here is no refusal: a worker finishes what this could not.
      if (how === 'interrupted') await finishCancelled(store, ref).catch(() => {});
      if (how === 'behind_parked') await expireCalls(store, ref).catch(() => {});
      await store.replicated(ref.partition);
      if (versions) message.versions = JSON.parse(versions);
      return { type: 'message.accepted', id, cursor, message };
    }
    case 'unknown_file':
      throw noSuchFile(unknownFile ?? outcome[1]);
    default:
      throw refusalFor(outcome, send, settings);
  }
}
