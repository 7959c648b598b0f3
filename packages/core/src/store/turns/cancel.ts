import { type Message, Refusal } from '../../protocol/index.ts';
import { findTurn } from '../conversations/prompts.ts';
import { readState } from '../conversations/read-state.ts';
import { cutShort, emptyReply, foldReply } from '../conversations/replies.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { runNoting } from '../webhooks/note.ts';
import { finish } from './finish.ts';
import { tabOf, usageSoFar } from './usage-so-far.ts';

type Frozen =
  | [
      turn: number,
      prompt: string,
      options: string,
      liveEvents: string,
      tab: string | null,
      progress: string | null,
    ]
  | null;

/** Ends the turn of a prompt, or else the running turn. Returns whether it was unfinished. */
export async function cancel(store: Store, ref: ConversationRef, promptId?: string): Promise<boolean> {
  // The script takes a turn's number, so that a resend cannot hit the next turn.
  const { accepted, done } = await countTurns(store, ref);
  const turn = promptId ? await findTurn(store, ref, promptId) : done + 1;
  if (turn === 0) throw new Refusal('not_found', `There is no prompt with the id "${promptId}".`);
  if (turn <= done || (!promptId && turn > accepted)) return false;
  const isQueued = turn > done + 1;
  const options = isQueued && (await store.call((redis) => redis.hget(ref.turns, `options:${turn}`)));
  // They went when it was cancelled in the queue before.
  if (isQueued && !options) return false;
  await finishCancelled(store, ref, turn, promptId, options ? JSON.parse(options).userId : undefined);
  return true;
}

export async function cancelAll(store: Store, ref: ConversationRef): Promise<void> {
  await finishCancelled(store, ref, (await countTurns(store, ref)).accepted);
}

/** Finishes every cancelled turn, in order, after cancelling `turn`: alone with its `promptId`, or with all before it. */
export async function finishCancelled(
  store: Store,
  ref: ConversationRef,
  turn = 0,
  promptId?: string,
  userId?: string,
): Promise<void> {
  const args = [turn, promptId ? JSON.stringify(cutShort(emptyReply(promptId), 'cancelled')) : ''];
  for (;;) {
    const frozen = await runNoting<Frozen>(store, 'turns/cancel', ref.keys, args, {
      type: 'reply.finished',
      ref,
      userId,
    });
    if (!frozen) return;
    const [frozenTurn, promptJson, options, liveEvents, tab, progress] = frozen;
    const prompt: Message = JSON.parse(promptJson);
    const live = foldReply(liveEvents);
    const usage = usageSoFar(frozenTurn, live, tab, progress);
    const resumed = tabOf(frozenTurn, tab)?.resumed;
    const reply = { ...cutShort(live ?? emptyReply(prompt.id), 'cancelled'), usage, resumed };
    const ended = { ref, turn: frozenTurn, prompt, options: JSON.parse(options) };
    await finish(store, ended, { reply });
  }
}

async function countTurns(store: Store, ref: ConversationRef): Promise<{ accepted: number; done: number }> {
  const [accepted, done] = await readState(store, ref, 'accepted', 'done');
  if (!accepted) throw noSuchConversation();
  return { accepted: Number(accepted), done: Number(done) };
}
