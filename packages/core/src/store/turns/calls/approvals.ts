import { Refusal, type ToolCall } from '../../../protocol/index.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { pass, readWaitingCalls, type WaitingCall } from './decide.ts';

type Decision = 'approved' | 'declined' | 'expired';

/** Decides a call that waits for approval. The first decision wins, and time running out is one. */
export async function decide(
  store: Store,
  ref: ConversationRef,
  callId: string,
  wanted: Decision,
): Promise<ToolCall> {
  const waiting = (await readWaitingCalls(store, ref)).find(({ call }) => call.id === callId);
  if (waiting?.call.status === 'awaiting_approval') {
    // The expiry job is late while no worker runs.
    const decision = Date.parse(waiting.call.expires_at ?? '') <= Date.now() ? 'expired' : wanted;
    const won = await passDecision(store, waiting, decision);
    if (won && decision === wanted) return decided(waiting.call, decision);
  }
  throw new Refusal('not_awaiting_approval', `The call "${callId}" is unknown, decided already or expired.`);
}

export function passDecision(store: Store, waiting: WaitingCall, decision: Decision): Promise<boolean> {
  return pass(store, waiting, { type: 'approval.decided', call: decided(waiting.call, decision), decision });
}

/** A restart of the reply may have covered a decision's event. `decisions` has " subject=decision" for each. */
export function withDecision(call: ToolCall, decisions: string): ToolCall {
  const entry = decisions.split(' ').find((pair) => pair.startsWith(`${call.id}=`));
  if (!entry || call.status !== 'awaiting_approval') return call;
  return decided(call, entry.slice(call.id.length + 1) as Decision);
}

function decided(call: ToolCall, decision: Decision): ToolCall {
  const approved = decision === 'approved';
  return { ...call, approved, status: approved ? 'running' : decision };
}
