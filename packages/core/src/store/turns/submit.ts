import { randomUUID } from 'node:crypto';
import { MAX_PROMPT_BYTES, type Message, type Receipt, Refusal, type Send } from '../../protocol/index.ts';
import type { Settings } from '../../settings/index.ts';
import { titleFrom } from '../conversations/title.ts';
import type { Session } from '../owners/identity.ts';
import { noSuchConversation, unauthorized } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { finishCancelled } from './cancel.ts';
import type { Overrides, TurnOptions } from './options.ts';

/** Stores a prompt. Once this resolves, the prompt gets exactly one reply. */
export async function submit(
  store: Store,
  session: Session,
  ref: ConversationRef,
  send: Send,
  overrides?: Overrides,
): Promise<Receipt> {
  checkText(send.text);
  const { settings } = store;
  const id = send.id ?? randomUUID();
  const created_at = new Date().toISOString();
  const message: Message = { id, role: 'user', text: send.text, status: 'completed', created_at };
  const { name, userId, variables } = session;
  const { model, agent, time_zone: timeZone } = send;
  const options: TurnOptions = { name, userId, variables, model, agent, timeZone, overrides };

  const [outcome, detail] = await store.run<[string, string | number]>(
    'turns/submit',
    [...ref.keys, session.key],
    [
      ref.id,
      id,
      JSON.stringify(message),
      JSON.stringify(options),
      JSON.stringify(titleFrom(send.text)),
      send.when_busy ?? 'queue',
      session.isOperator ? 0 : settings.PROMPTS_PER_MINUTE,
      session.isOperator ? 0 : settings.TOKENS_PER_DAY,
      settings.MAX_QUEUED_PROMPTS,
      Math.ceil(settings.MAX_BACKLOG / store.keys.partitions),
    ],
  );
  const refusal = refusalFor(outcome, Number(detail), settings);
  if (refusal) throw refusal;
  // The prompt is stored, so a failure here is no refusal: a worker finishes what this could not.
  if (outcome === 'interrupted') await finishCancelled(store, ref).catch(() => {});
  await store.replicated(ref.partition);

  if (outcome === 'duplicate') return { type: 'message.duplicate', id };
  return { type: 'message.accepted', id, cursor: String(detail), message };
}

function checkText(text: string): void {
  if (text.trim() === '') throw new Refusal('empty_prompt', 'The prompt is empty.');
  const bytes = Buffer.byteLength(text);
  if (bytes > MAX_PROMPT_BYTES) {
    const message = `The prompt has ${bytes} bytes; the limit is ${MAX_PROMPT_BYTES} (128 KiB).`;
    throw new Refusal('prompt_too_large', message);
  }
}

function refusalFor(outcome: string, waitMs: number, settings: Settings): Refusal | undefined {
  switch (outcome) {
    case 'unauthorized':
      return unauthorized();
    case 'not_found':
      return noSuchConversation();
    case 'busy':
      return new Refusal(
        outcome,
        'A turn is unfinished, and when_busy is "reject". Retry after its reply.',
        1000,
      );
    case 'queue_full':
      return new Refusal(
        outcome,
        `${settings.MAX_QUEUED_PROMPTS} prompts are queued (MAX_QUEUED_PROMPTS).`,
        1000,
      );
    case 'backlog_full':
      return new Refusal(outcome, 'Too many conversations are waiting for a reply (MAX_BACKLOG).', 2000);
    case 'rate_limited':
      return new Refusal(
        outcome,
        `The limit is ${settings.PROMPTS_PER_MINUTE} prompts a minute (PROMPTS_PER_MINUTE).`,
        waitMs,
      );
    case 'token_budget_exceeded':
      return new Refusal(
        outcome,
        `Today's ${settings.TOKENS_PER_DAY} tokens are used up (TOKENS_PER_DAY).`,
        waitMs,
      );
    default:
      return undefined;
  }
}
