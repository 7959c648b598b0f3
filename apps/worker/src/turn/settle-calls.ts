import { createHash } from 'node:crypto';
import type { ToolCall } from '@turnwire/core/protocol';
import { decided, decisionOn, park, readDecisions } from '@turnwire/core/store';
import type { Tool, ToolContext } from '../agents/types.ts';
import { checkpoint, type Turn } from './turn.ts';

const UNKNOWN_OUTCOME =
  'The outcome of this call is unknown: the server stopped while it ran. It may have taken effect, so do not just repeat it.';
const NOT_RUN: Partial<Record<ToolCall['status'], string>> = {
  declined: 'The user declined this call, so it was not run.',
  expired: 'Nobody approved this call in time, so it was not run.',
};

/** Brings every call to a result, side by side, or parks the turn where one still waits for a decision. */
export async function settleCalls(turn: Turn, tools: Map<string, Tool>): Promise<'settled' | 'parked'> {
  const { worker, claim, draft } = turn;
  const unsettled = (): ToolCall[] =>
    draft.reply.tool_calls?.filter(({ result }) => result === undefined) ?? [];
  for (;;) {
    const runs = await Promise.allSettled(
      unsettled().map((call) => settle(turn, call, tools.get(call.name))),
    );
    for (const run of runs) if (run.status === 'rejected') throw run.reason;
    const waiting = unsettled();
    if (waiting.length === 0) return 'settled';

    const decisions = await worker.retryStore(() => awaitDecision(turn, waiting));
    if (decisions === null) return 'parked';
    claim.decisions = decisions;
  }
}

/** Parks the turn, or returns new decisions. A full Redis takes no expiry job, so the turn then waits in here. */
async function awaitDecision(
  { worker: { store, jobs }, claim, context }: Turn,
  waiting: ToolCall[],
): Promise<string | null> {
  context.signal.throwIfAborted();
  const decisions = await readDecisions(store, claim.ref);
  if (decisions !== claim.decisions) return decisions;
  // Before parking: afterwards a crash would leave nobody to do it.
  await Promise.all(waiting.map((call) => jobs.expireApproval(claim.ref, call)));
  return park(store, claim, decisions);
}

async function settle(turn: Turn, asked: ToolCall, tool: Tool | undefined): Promise<void> {
  const decision = decisionOn(turn.claim.decisions, asked.id);
  const call = decision ? decided(asked, decision) : asked;
  if (call.status === 'awaiting_approval') return;
  const outcome =
    call.status === 'running' ? await run(turn, call, tool) : { result: { error: NOT_RUN[call.status] } };
  turn.draft.emit({ type: 'tool.finished', reply_id: turn.draft.reply.id, call: { ...call, ...outcome } });
  await checkpoint(turn);
}

async function run(
  turn: Turn,
  call: ToolCall,
  tool: Tool | undefined,
): Promise<Pick<ToolCall, 'status' | 'result'>> {
  const { progress, context } = turn;
  const hasBegun = progress.begun.includes(call.id);
  if (hasBegun && !tool?.idempotent) return { status: 'failed', result: { error: UNKNOWN_OUTCOME } };
  if (!tool)
    return { status: 'failed', result: { error: 'This tool is unavailable now, so it was not run.' } };
  // A call that is handed over from here has not begun, and the next worker may run it.
  context.signal.throwIfAborted();
  if (!hasBegun) progress.begun.push(call.id);
  // This write also proves the lease: a worker that was frozen starts no tool.
  await checkpoint(turn);
  const { status, result } = await tool.run(call.arguments, toolContext(turn, call.id));
  // A failure after an abort is the abort's doing, and says nothing of the call.
  if (status === 'failed') context.signal.throwIfAborted();
  return { status, result: result ?? null };
}

/** A provider may call every first call `call_0`, so the id alone is no idempotency key. */
function toolContext({ context, claim }: Turn, callId: string): ToolContext {
  const call = [context.owner.id, context.conversationId, context.promptId, callId, claim.options.salt]
    .filter(Boolean)
    .join(' ');
  return { ...context, callId, idempotencyKey: createHash('sha256').update(call).digest('hex').slice(0, 32) };
}
