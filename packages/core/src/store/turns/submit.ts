import { randomUUID } from 'node:crypto';
import type { Receipt, Send } from '../../protocol/index.ts';
import { SNAPSHOT_SIZE } from '../conversations/history.ts';
import { concealPrompt, findPrompt, UNSPOKEN } from '../conversations/prompts.ts';
import { titleFrom } from '../conversations/title.ts';
import { hasLimits, type Session } from '../owners/identity.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { finishCancelled } from './cancel.ts';
import { checkSend } from './check-send.ts';
import { type Overrides, shareOf, type TurnOptions } from './options.ts';
import { MAX_QUEUED_BYTES, type Refused, refusalFor } from './submit-refusals.ts';

type Outcome =
  ['accepted' | 'interrupted', cursor: string, versions?: string] | ['duplicate'] | ['cancelling'] | Refused;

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

  // An unknown `replaces` is left to the script, which first knows a resent id for a duplicate.
  const replaced = replaces ? await findPrompt(store, ref, replaces) : undefined;
  const text = send.text ?? replaced?.prompt.text ?? UNSPOKEN;
  const isHidden = send.hidden || (send.text === undefined && (!replaced || replaced.prompt.hidden === true));
  const [message, hiddenText] = concealPrompt(id, text, isHidden);

  const { name, userId, variables } = session;
  const options: TurnOptions = {
    name,
    userId,
    variables,
    model,
    agent,
    timeZone,
    overrides,
    reply,
    isVersion: replaced && true,
    salt: store.layout.isCurrent ? message.created_at : undefined,
  };
  const rules = {
    conversationId: ref.id,
    promptId: id,
    whenBusy: send.when_busy,
    edit: replaces && {
      id: replaces,
      turn: replaced?.turn ?? 0,
      maxVersions: settings.MAX_VERSIONS,
      snapshotSize: SNAPSHOT_SIZE,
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
  const title = isHidden ? '' : JSON.stringify(titleFrom(text));
  const args = [JSON.stringify(message), hiddenText, JSON.stringify(options), title, JSON.stringify(rules)];
  const outcome = await store.run<Outcome>('turns/submit', [...ref.keys, session.key], args);

  switch (outcome[0]) {
    case 'cancelling':
      await finishCancelled(store, ref);
      return submit(store, session, ref, send, overrides);
    case 'duplicate':
      await store.replicated(ref.partition);
      return { type: 'message.duplicate', id };
    case 'accepted':
    case 'interrupted': {
      const [how, cursor, versions] = outcome;
      // The prompt is stored, so a failure here is no refusal: a worker finishes what this could not.
      if (how === 'interrupted') await finishCancelled(store, ref).catch(() => {});
      await store.replicated(ref.partition);
      if (versions) message.versions = JSON.parse(versions);
      return { type: 'message.accepted', id, cursor, message };
    }
    default:
      throw refusalFor(outcome, send, settings);
  }
}
