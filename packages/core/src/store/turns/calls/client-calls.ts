import { Refusal, type Result, type ToolCall } from '../../../protocol/index.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { pass, readWaitingCalls, type WaitingCall } from './decide.ts';

/** How long a claim lasts unless it is renewed: time for a tab to reconnect. */
export function claimMs({ settings }: Store): number {
  return 5 * settings.LEASE_MS;
}

export interface HeldCall {
  isIdempotent: boolean;
  /** Lets the claim last for `ms` from now. */
  renew(ms?: number): Promise<void>;
}

/** Makes `claimant` the one client that runs a call. */
export async function claimCall(
  store: Store,
  ref: ConversationRef,
  callId: string,
  claimant: string,
): Promise<HeldCall> {
  const { turn, subject, call } = await findCall(store, ref, callId);
  async function renew(ms = claimMs(store)): Promise<void> {
    // The expiry job is late while no worker runs.
    if (Date.parse(call.expires_at ?? '') <= Date.now()) throw notWaiting(callId);
    const args = [turn, subject, claimant, Date.now() + ms];
    const outcome = await store.run<string>('turns/calls/claim-call', ref.keys, args);
    if (outcome === 'not_awaiting_result') throw notWaiting(callId);
    if (outcome === 'already_claimed')
      throw new Refusal(outcome, `Another client runs the call "${callId}".`);
  }
  await renew();
  await store.replicated(ref.partition);
  return { isIdempotent: call.idempotent === true, renew };
}

/** Ends a call with what a client reports. The first result wins, claimed or not. */
export async function deliverResult(
  store: Store,
  ref: ConversationRef,
  { call_id, result = null, error }: Result,
): Promise<ToolCall> {
  const waiting = await findCall(store, ref, call_id);
  checkSize(waiting.call, error ?? result);
  const call: ToolCall =
    error === undefined
      ? { ...waiting.call, status: 'completed', result }
      : { ...waiting.call, status: 'failed', result: { error } };
  if (await pass(store, waiting, { type: 'tool.finished', call, decision: call.status })) return call;
  throw notWaiting(call_id);
}

async function findCall(store: Store, ref: ConversationRef, callId: string): Promise<WaitingCall> {
  const waiting = (await readWaitingCalls(store, ref)).find(({ call }) => call.id === callId);
  if (waiting?.call.status !== 'awaiting_result') throw notWaiting(callId);
  return waiting;
}

function checkSize({ max_result_chars: limit = 0 }: ToolCall, result: unknown): void {
  const { length } = typeof result === 'string' ? result : JSON.stringify(result);
  if (length <= limit) return;
  const message = `The result has ${length} characters; the limit is ${limit} (the agent's limits.resultChars).`;
  throw new Refusal('result_too_large', message);
}

function notWaiting(callId: string): Refusal {
  const message = `The call "${callId}" is unknown, not yet approved, answered already or expired.`;
  return new Refusal('not_awaiting_result', message);
}
