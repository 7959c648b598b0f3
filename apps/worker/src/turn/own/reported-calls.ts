import { isOpenCall, type ToolCall } from '@turnwire/core/protocol';
import { cut, toResult } from '../../agents/tools/result.ts';
import type { Agent } from '../../agents/types.ts';
import { isSafeCallId, newCallId } from '../../models/reply/tool-calls.ts';
import { traceReportedCall } from '../../tracing/trace-tool.ts';
import { TurnFailure } from '../endings.ts';
import type { CheckedDraft } from './checked-draft.ts';
import type { Part } from './parts.ts';

const MAX_NAME_CHARS = 256;
const LEFT_OPEN = 'The agent ended without a result. Its `run` cannot wait for an approval or for a client.';

/** Shows clients the tools that an agent runs itself. */
export class ReportedCalls {
  /** The open ones, by the agent's ids. It may use an id again in a later step. */
  private readonly open = new Map<string, { call: ToolCall; endSpan?: (ended: ToolCall) => void }>();

  constructor(
    private readonly draft: CheckedDraft,
    private readonly limits: Agent['limits'],
  ) {}

  begin({ toolCallId = '', toolName, input = {} }: Part): void {
    if (this.open.has(toolCallId)) return;
    const { id: reply_id, text, tool_calls: earlier = [] } = this.draft.reply;
    const { calls, resultChars } = this.limits;
    if (earlier.length >= calls)
      throw new TurnFailure('too_many_steps', `The agent made more than ${calls} tool calls (limits.calls).`);
    const isUsable = isSafeCallId(toolCallId) && earlier.every(({ id }) => id !== toolCallId);
    const call: ToolCall = {
      id: isUsable ? String(toolCallId) : newCallId(),
      name: cut(String(toolName), MAX_NAME_CHARS),
      arguments: toResult(input, resultChars),
      status: 'running',
      text_offset: text.length,
    };
    this.open.set(toolCallId, { call, endSpan: traceReportedCall() });
    this.draft.emit({ type: 'tool.called', reply_id, call });
  }

  complete({ toolCallId = '', output, preliminary }: Part): void {
    if (!preliminary) this.end(toolCallId, 'completed', toResult(output, this.limits.resultChars));
  }

  fail({ toolCallId = '', error, errorText }: Part, status: ToolCall['status'] = 'failed'): void {
    const said = errorText ?? (error as Error | undefined)?.message ?? error;
    const message = typeof said === 'string' && said ? said : 'The tool gave no result.';
    this.end(toolCallId, status, { error: cut(message, this.limits.resultChars) });
  }

  /** No call stays open in a finished reply. */
  failOpen(): void {
    for (const toolCallId of this.open.keys())
      this.fail({ type: 'tool-error', toolCallId, errorText: LEFT_OPEN });
  }

  /** Forgets the calls that a restart has taken back. */
  restarted(): void {
    const kept = this.draft.reply.tool_calls?.filter(isOpenCall) ?? [];
    for (const [key, { call }] of this.open) if (!kept.includes(call)) this.open.delete(key);
  }

  private end(toolCallId: string, status: ToolCall['status'], result: unknown): void {
    const open = this.open.get(toolCallId);
    if (!open) return;
    this.open.delete(toolCallId);
    const call = { ...open.call, status, result };
    this.draft.emit({ type: 'tool.finished', reply_id: this.draft.reply.id, call });
    open.endSpan?.(call);
  }
}
