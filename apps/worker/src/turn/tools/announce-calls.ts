import type { ToolCall } from '@turnwire/core/protocol';
import type { Tool } from '../../agents/types.ts';
import { parseJson } from '../../models/reply/parse-json.ts';
import { isSafeCallId, newCallId } from '../../models/reply/tool-calls.ts';
import type { Generation, ModelToolCall } from '../../models/types.ts';
import { TurnFailure } from '../endings.ts';
import type { Plan } from '../plan.ts';
import { checkpoint, type Turn } from '../turn.ts';
import { offerCall, requireClientCalls } from './offer-call.ts';
import { toolContext } from './tool-context.ts';

/** Stores a model call that asked for tools as a finished step, and tells clients of each call. */
export async function announceCalls(
  turn: Turn,
  plan: Plan,
  tools: Map<string, Tool>,
  { calls: asked, carry }: Generation,
): Promise<void> {
  const { draft, progress } = turn;
  const { limits } = plan.agent;
  const { overrides } = turn.claim.options;
  if (progress.steps.length + 1 >= limits.steps) {
    throw new TurnFailure('too_many_steps', `The model still asked for tools after ${limits.steps} steps.`);
  }
  const { id: reply_id, text, reasoning = '', tool_calls: earlier = [], sources, files } = draft.reply;
  const calls = withUniqueIds(turn, plan, tools, asked);

  async function check(
    { id, name, arguments: json }: ModelToolCall,
    index: number,
  ): Promise<{ args: unknown; problem?: string; needsApproval?: boolean }> {
    const tool = tools.get(name);
    // As at OpenAI, an API client gets the arguments as they were written, and they are checked only under `strict`.
    const isVerbatim = overrides?.endAtCalls && tool && !tool.run;
    const parsed = parseJson(json);
    const args = 'value' in parsed && !isVerbatim ? parsed.value : json;
    if (earlier.length + index >= limits.calls) {
      return { args, problem: `This turn has used its ${limits.calls} tool calls. Answer without.` };
    }
    if (tool && !tool.run) await requireClientCalls(turn);
    if (isVerbatim && !tool.asksApproval && !overrides.toolUse?.strict?.includes(name)) return { args };
    if ('problem' in parsed) return { args, problem: `Invalid arguments: ${parsed.problem}` };
    if (!tool) return { args, problem: `There is no tool named "${name}".` };
    return { args, ...(await tool.check(parsed.value, toolContext(turn, id))) };
  }
  const checked = await Promise.all(calls.map(check));

  // Nothing is awaited from here to the checkpoint, so the step and its events are one write.
  for (const [index, { id, name }] of calls.entries()) {
    const { args, problem, needsApproval } = checked[index] ?? {};
    const call: ToolCall = { id, name, arguments: args, status: 'running', text_offset: text.length };
    const tool = tools.get(name);
    if (tool && !tool.run && !problem && !needsApproval) {
      offerCall(turn, plan.agent, tool, call);
      continue;
    }
    if (needsApproval) {
      call.status = 'awaiting_approval';
      call.expires_at = new Date(Date.now() + limits.approvalMs).toISOString();
    }
    draft.emit({ type: 'tool.called', reply_id, call });
    if (problem) {
      draft.emit({
        type: 'tool.finished',
        reply_id,
        call: { ...call, status: 'failed', result: { error: problem } },
      });
    }
    if (call.expires_at) draft.emit({ type: 'approval.requested', reply_id, call });
  }
  progress.steps.push({
    textEnd: text.length,
    reasoningEnd: reasoning.length,
    sourcesEnd: sources?.length,
    filesEnd: files?.length,
    calls,
    carry,
  });
  await checkpoint(turn);
}

/**
 * Some servers number calls from zero each time, and a late approval or result must not meet a later call.
 * Where earlier turns are out of sight, no id is known to be new, so a call that may wait gets a fresh one.
 */
function withUniqueIds(
  { claim, draft, progress }: Turn,
  { request: { history } }: Plan,
  tools: Map<string, Tool>,
  calls: ModelToolCall[],
): ModelToolCall[] {
  const past = history.flatMap(({ messages }) => messages.flatMap((m) => ('callId' in m ? m.callId : [])));
  const own = [...(progress.given?.flatMap((step) => step.calls) ?? []), ...(draft.reply.tool_calls ?? [])];
  const taken = new Set([...past, ...own.map(({ id }) => id)]);
  const seesAllTurns = history.length === claim.turn - 1 && !history.some(({ isShortened }) => isShortened);
  return calls.map((call) => {
    const tool = tools.get(call.name);
    const mayWait = tool && (tool.asksApproval || !tool.run);
    const isNew = !taken.has(call.id) && (seesAllTurns || !mayWait);
    const id = isNew && isSafeCallId(call.id) ? call.id : newCallId();
    taken.add(id);
    return { ...call, id };
  });
}
