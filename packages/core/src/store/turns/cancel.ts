import { type Message, Refusal } from '../../protocol/index.ts';
import { findTurn } from '../conversations/prompts.ts';
import { readState } from '../conversations/read-state.ts';
import { cutShort, emptyReply, foldReply } from '../conversations/replies.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { finish } from './finish.ts';
import { tabOf, usageSoFar } from './tab.ts';

type Frozen =
  [turn: number, prompt: string, liveEvents: string, tab: string | null, progress: string | null] | null;

/** Ends the turn of a prompt, or else the running turn. Returns whether it was unfinished. */
export async function cancel(store: Store, ref: ConversationRef, promptId?: string): Promise<boolean> {
  // The script takes a turn's number, so that a resend cannot hit the next turn.
  const { accepted, done } = await countTurns(store, ref);
  const turn = promptId ? await findTurn(store, ref, promptId) : done + 1;
  if (turn === 0) throw new Refusal('not_found', `There is no prompt with the id "${promptId}".`);
  if (turn <= done || (!promptId && turn > accepted)) return false;
  const wasCancelledInQueue =
    turn > done + 1 && (await store.call((redis) => redis.hexists(ref.turns, `reply:${turn}`)));
  if (wasCancelledInQueue) return false;
  await finishCancelled(store, ref, turn, promptId);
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
): Promise<void> {
  const args = [turn, promptId ? JSON.stringify(cutShort(emptyReply(promptId), 'cancelled')) : ''];
  for (;;) {
    const frozen = await store.run<Frozen>('turns/cancel', ref.keys, args);
    if (!frozen) return;
    const [frozenTurn, promptJson, liveEvents, tab, progress] = frozen;
    const prompt: Message = JSON.parse(promptJson);
    const live = foldReply(liveEvents);
    const usage = usageSoFar(frozenTurn, live, tab, progress);
    const resumed = tabOf(frozenTurn, tab)?.resumed;
    const reply = { ...cutShort(live ?? emptyReply(prompt.id), 'cancelled'), usage, resumed };
    await finish(store, { ref, turn: frozenTurn }, { reply });
  }
}

async function countTurns(store: Store, ref: ConversationRef): Promise<{ accepted: number; done: number }> {
  const [accepted, done] = await readState(store, ref, 'accepted', 'done');
  if (!accepted) throw noSuchConversation();
  return { accepted: Number(accepted), done: Number(done) };
}
