import { type Change, Refusal, type ToolCall } from '../../protocol/index.ts';
import { readLiveReply } from '../conversations/history.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

export type Decision = 'approved' | 'declined' | 'expired';

/** Decides a waiting tool call. The first decision wins, and time running out is one. */
export async function decide(
  store: Store,
  ref: ConversationRef,
  callId: string,
  wanted: Decision,
): Promise<ToolCall> {
  const { turn, reply } = await readLiveReply(store, ref);
  const waiting = reply?.tool_calls?.find(
    ({ id, status }) => id === callId && status === 'awaiting_approval',
  );
  if (reply && waiting) {
    // The expiry job is late while no worker runs.
    const decision = Date.parse(waiting.expires_at ?? '') <= Date.now() ? 'expired' : wanted;
    const call = decided(waiting, decision);
    const event: Change = { type: 'approval.decided', reply_id: reply.id, call };
    const won = await store.run<number>('turns/decide', ref.keys, [
      turn,
      callId,
      decision,
      JSON.stringify(event),
    ]);
    await store.replicated(ref.partition);
    if (won && decision === wanted) return call;
  }
  throw new Refusal('not_awaiting_approval', `The call "${callId}" is unknown, decided already or expired.`);
}

export async function readDecisions(store: Store, ref: ConversationRef): Promise<string> {
  return (await store.call((redis) => redis.hget(ref.meta, 'decisions'))) ?? '';
}

export function decided(call: ToolCall, decision: Decision): ToolCall {
  const approved = decision === 'approved';
  return { ...call, approved, status: approved ? 'running' : decision };
}

/** `decisions` is the text that decide.lua builds: " id=decision" for each. */
export function decisionOn(decisions: string, callId: string): Decision | undefined {
  const entry = decisions.split(' ').find((pair) => pair.startsWith(`${callId}=`));
  return entry?.slice(callId.length + 1) as Decision | undefined;
}
