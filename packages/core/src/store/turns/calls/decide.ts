import type { Change, ToolCall } from '../../../protocol/index.ts';
import { recordCall } from '../../../tracing/tool-span.ts';
import { type TurnTrace, turnSpanOf } from '../../../tracing/turn-span.ts';
import { readLiveReply } from '../../conversations/history.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';

/** A call that waits for a decision or a result. */
export interface WaitingCall {
  ref: ConversationRef;
  turn: number;
  replyId: string;
  call: ToolCall;
  /** What is to be decided. One call may wait for its approval, and then for its result. */
  subject: string;
}

export async function readWaitingCalls(store: Store, ref: ConversationRef): Promise<WaitingCall[]> {
  const { turn, reply } = await readLiveReply(store, ref);
  if (!reply?.tool_calls) return [];
  return reply.tool_calls.filter(isWaiting).map((call) => {
    const subject = call.status === 'awaiting_result' ? `${call.id}/result` : call.id;
    return { ref, turn, replyId: reply.id, call, subject };
  });
}

/** A reply that ends with its calls waits for none of them, and so gives them no time. */
export function isWaiting({ status, expires_at }: ToolCall): boolean {
  return expires_at !== undefined && (status === 'awaiting_approval' || status === 'awaiting_result');
}

interface Verdict {
  type: 'approval.decided' | 'tool.finished' | 'tool.called';
  call: ToolCall;
  /** Without one, the call goes on waiting. */
  decision?: string;
  /** The verdict holds only while the call's claim is this one, or '' for none. */
  claim?: string;
}

/** Logs the call's new state. Returns false where another verdict came first. */
export async function pass(
  store: Store,
  { ref, turn, replyId, subject }: WaitingCall,
  { type, call, decision = '', claim }: Verdict,
): Promise<boolean> {
  const event: Change = { type, reply_id: replyId, call };
  const args = [turn, subject, decision, JSON.stringify(event), ...(claim === undefined ? [] : [claim])];
  // Before the verdict, after which the turn may end and take its options along.
  const trace = type === 'tool.finished' && (await readTrace(store, ref, turn));
  const won = await store.run<number>('turns/calls/decide', ref.keys, args);
  if (won && trace) recordCall(trace, call, new Date(call.offered_at ?? Date.now()));
  await store.replicated(ref.partition);
  return won === 1;
}

async function readTrace(store: Store, ref: ConversationRef, turn: number): Promise<TurnTrace | undefined> {
  const { tracing } = store;
  if (!tracing) return undefined;
  const options = JSON.parse((await store.call((redis) => redis.hget(ref.turns, `options:${turn}`))) ?? '{}');
  return { tracing, parent: turnSpanOf({ ref, turn, options }), conversationId: ref.id };
}

export async function readDecisions(store: Store, ref: ConversationRef): Promise<string> {
  return (await store.call((redis) => redis.hget(ref.meta, 'decisions'))) ?? '';
}
