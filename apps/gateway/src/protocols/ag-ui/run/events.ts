import type { Event, Interrupt, RunFinishedOutcome, TokenUsage } from '@ag-ui/core';
import type { Failure, Message, ToolCall } from '@turnwire/core/protocol';
import { dataFrame } from '../../../live/event-stream.ts';

/** The library's event types are an enum, which cannot be had without loading it. */
type Plain<Typed> = Typed extends Event ? Omit<Typed, 'type'> & { type: `${Typed['type']}` } : never;
export type RunEvent = Plain<Event>;

export interface RunIds {
  threadId: string;
  runId: string;
}

const APPROVAL = { type: 'object', properties: { approved: { type: 'boolean' } }, required: ['approved'] };

export function frames(events: RunEvent[]): string {
  return events.map(dataFrame).join('');
}

export function runStart(ids: RunIds): RunEvent {
  return { type: 'RUN_STARTED', ...ids, protocolVersion: '1.0' };
}

export function runError({ code, message }: Failure, usage?: TokenUsage[]): RunEvent {
  return { type: 'RUN_ERROR', code, message, usage };
}

/** The last event of a run whose reply has ended, or can go no further without the client. */
export function runEnd(ids: RunIds, reply: Message): RunEvent {
  const { error, output, sources, files, finish_reason } = reply;
  if (error) return runError(error, usageOf(reply));
  return {
    type: 'RUN_FINISHED',
    ...ids,
    outcome: outcomeOf(reply),
    result: output ?? undefined,
    usage: usageOf(reply),
    metadata: { turnwire: { reply_id: reply.id, finish_reason, sources, files } },
  };
}

function outcomeOf({ status, tool_calls: calls = [] }: Message): RunFinishedOutcome {
  if (status === 'cancelled') return { type: 'cancelled' };
  const interrupts = calls.filter((call) => call.status === 'awaiting_approval').map(interruptFor);
  if (interrupts.length > 0) return { type: 'interrupt', interrupts };
  const pending = calls.filter((call) => call.status === 'awaiting_result').map(({ id }) => id);
  return { type: 'success', pendingToolCallIds: pending.length > 0 ? pending : undefined };
}

function interruptFor({ id, name, expires_at: expiresAt }: ToolCall): Interrupt {
  const message = `Allow ${name}?`;
  return { id, reason: 'tool_call', toolCallId: id, message, responseSchema: APPROVAL, expiresAt };
}

function usageOf({ model, usage }: Message): TokenUsage[] | undefined {
  return (
    usage && [
      {
        model,
        inputTokens: usage.input_tokens,
        outputTokens: usage.output_tokens,
        totalTokens: usage.total_tokens,
        reasoningTokens: usage.reasoning_tokens,
        cachedInputTokens: usage.cached_tokens,
      },
    ]
  );
}
