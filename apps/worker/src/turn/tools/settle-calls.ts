import type { ToolCall } from '@turnwire/core/protocol';
import { isWaiting, nextCheck, noteApproval, park, readDecisions, withDecision } from '@turnwire/core/store';
import type { Agent, Tool } from '../../agents/types.ts';
import { traceTool } from '../../tracing/trace-tool.ts';
import { checkpoint, type Turn } from '../turn.ts';
import { offerCall } from './offer-call.ts';
import { toolContext } from './tool-context.ts';

const UNKNOWN_OUTCOME =
  'The outcome of this call is unknown: the server stopped while it ran. It may have taken effect, so do not just repeat it.';
const NOT_RUN: Partial<Record<ToolCall['status'], string>> = {
  declined: 'The user declined this call, so it was not run.',
  expired: 'Nobody approved this call in time, so it was not run.',
};

/**
 * Brings every call to a result, side by side, or parks the turn where one still waits for a decision or a client.
 * `left` says that the reply ends here, and leaves calls for the caller to run.
 */
export async function settleCalls(
  turn: Turn,
  agent: Agent,
  tools: Map<string, Tool>,
): Promise<'settled' | 'parked' | 'left'> {
  await noteApprovals(turn);
  const unsettled = (): ToolCall[] =>
    turn.draft.reply.tool_calls?.filter(({ result }) => result === undefined) ?? [];
  const runs = await Promise.allSettled(
    unsettled().map((call) => settle(turn, agent, call, tools.get(call.name))),
  );
  for (const run of runs) if (run.status === 'rejected') throw run.reason;

  const waiting = unsettled().filter(isWaiting);
  if (waiting.length === 0) return unsettled().length > 0 ? 'left' : 'settled';
  await turn.worker.retryStore(() => parkUntilDecided(turn, waiting));
  return 'parked';
}

/** One webhook for a step, however many of its calls wait. If this worker dies first, the next one notes it. */
async function noteApprovals({ worker, claim, draft: { reply }, progress }: Turn): Promise<void> {
  const { settings, store, retryStore } = worker;
  if (!settings.WEBHOOK_URL || !reply.tool_calls?.some(({ status }) => status === 'awaiting_approval'))
    return;
  await retryStore(() => noteApproval(store, claim, progress.steps.length, reply));
}

/** A full Redis takes no expiry job. The turn then waits in here, until there is room or a decision. */
async function parkUntilDecided(
  { worker: { store, jobs }, claim, context }: Turn,
  waiting: ToolCall[],
): Promise<void> {
  context.signal.throwIfAborted();
  const hasNews = (await readDecisions(store, claim.ref)) !== claim.decisions;
  // Before parking: afterwards a crash would leave nobody to do it.
  if (!hasNews) await jobs.expireCalls(claim.ref, nextCheck(store, waiting, 0));
  await park(store, claim, claim.decisions);
}

async function settle(turn: Turn, agent: Agent, asked: ToolCall, tool: Tool | undefined): Promise<void> {
  const { claim, draft } = turn;
  const call = withDecision(asked, claim.decisions);
  if (call.status === 'awaiting_approval' || call.status === 'awaiting_result') return;
  if (call.status === 'running' && tool && !tool.run) offerCall(turn, agent, tool, call);
  else {
    const { status } = call;
    const outcome = await traceTool(call, async () =>
      status === 'running' ? run(turn, call, tool) : { status, result: { error: NOT_RUN[status] } },
    );
    draft.emit({ type: 'tool.finished', reply_id: draft.reply.id, call: { ...call, ...outcome } });
  }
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
  if (!tool?.run)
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
