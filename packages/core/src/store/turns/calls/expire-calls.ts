import type { ToolCall } from '../../../protocol/index.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { passDecision } from './approvals.ts';
import { claimMs } from './client-calls.ts';
import { pass, readWaitingCalls, type WaitingCall } from './decide.ts';

const NOT_ANSWERED = 'No client ran this call in time.';
const PASSED_OVER = 'No client ran this call, and the user has written again. Do not repeat it.';
const UNKNOWN_OUTCOME =
  'The outcome of this call is unknown: the client that ran it gave no result. It may have taken effect, so do not just repeat it.';

/** When `expireCalls` should run next, and for which call's sake. */
export interface Check {
  callId: string;
  at: number;
}

/** Ends each wait whose time is up: for an approval, for a claim or for a result. Safe to run at any time. */
export async function expireCalls(
  store: Store,
  ref: ConversationRef,
  now: number = Date.now(),
): Promise<Check | undefined> {
  const waiting = await readWaitingCalls(store, ref);
  if (waiting.length === 0) return undefined;
  const [accepted, stored] = await store.call((redis) => redis.hmget(ref.meta, 'accepted', 'claims'));
  const claims: Record<string, string> = JSON.parse(stored ?? '{}');
  for (const each of waiting) {
    await expire(store, each, claims[each.subject] ?? '', Number(accepted) > each.turn, now);
  }
  // A verdict may have lost to a claim, so even those calls are looked at once more.
  return nextCheck(
    store,
    waiting.map(({ call }) => call),
    now,
  );
}

/** Nothing tells a worker of a claim, so it looks: one lease after the offer, and then twice in a claim's time. */
export function nextCheck(store: Store, calls: ToolCall[], now: number): Check | undefined {
  const every = claimMs(store) / 2;
  const checks = calls.flatMap(({ id: callId, offered_at, expires_at = '' }) => {
    const first = Date.parse(offered_at ?? '') + store.settings.LEASE_MS;
    // These times depend on the call alone, so that jobs for the same one collapse.
    const look = first + every * Math.max(Math.floor((now - first) / every) + 1, 0);
    const times = [look, Date.parse(expires_at)].filter((at) => at > now);
    return times.map((at) => ({ callId, at: Math.ceil(at) }));
  });
  return checks.sort((a, b) => a.at - b.at)[0];
}

function expire(
  store: Store,
  waiting: WaitingCall,
  claim: string,
  isPromptWaiting: boolean,
  now: number,
): Promise<boolean> | false {
  const { call } = waiting;
  const isOver = Date.parse(call.expires_at ?? '') <= now;
  if (call.status === 'awaiting_approval') return isOver && passDecision(store, waiting, 'expired');

  function end(status: 'expired' | 'failed', error: string): Promise<boolean> {
    const ended = { ...call, status, result: { error } };
    return pass(store, waiting, { type: 'tool.finished', call: ended, decision: status, claim });
  }
  if (isOver) return end('expired', claim ? UNKNOWN_OUTCOME : NOT_ANSWERED);
  if (!claim) {
    const isIgnored = Date.parse(call.offered_at ?? '') + store.settings.LEASE_MS <= now;
    return isIgnored && isPromptWaiting && end('expired', PASSED_OVER);
  }
  if (Number(claim.split(' ')[1]) > now) return false;
  if (!call.idempotent) return end('failed', UNKNOWN_OUTCOME);
  const again = { ...call, offered_at: new Date(now).toISOString() };
  return pass(store, waiting, { type: 'tool.called', call: again, claim });
}
