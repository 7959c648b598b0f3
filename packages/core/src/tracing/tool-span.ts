import type { Attributes } from '@opentelemetry/api';
import type { ToolCall } from '../protocol/index.ts';
import type { Tracing } from './tracing.ts';
import type { TurnTrace } from './turn-span.ts';

export function toolAttributes({ capturesContent }: Tracing, call: ToolCall): Attributes {
  return {
    'gen_ai.tool.name': call.name,
    'gen_ai.tool.call.id': call.id,
    'gen_ai.tool.type': 'function',
    'gen_ai.tool.call.arguments': capturesContent ? JSON.stringify(call.arguments) : undefined,
    'gen_ai.tool.call.result': capturesContent ? JSON.stringify(call.result) : undefined,
    'turnwire.tool.status': call.status,
  };
}

/** For a call that has just ended, and that a client or an agent's own code ran. */
export function recordCall(
  { tracing, parent, conversationId }: TurnTrace,
  call: ToolCall,
  startTime: Date,
): void {
  const attributes = {
    'gen_ai.operation.name': 'execute_tool',
    'gen_ai.conversation.id': conversationId,
    ...toolAttributes(tracing, call),
  };
  tracing.record(
    { name: `execute_tool ${call.name}`, parent, startTime, attributes },
    { error: call.status === 'failed' ? 'tool_error' : undefined },
  );
}
