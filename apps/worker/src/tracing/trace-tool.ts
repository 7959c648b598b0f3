import type { ToolCall } from '@turnwire/core/protocol';
import { currentTrace, operationSpan } from './current.ts';

export function traceTool<Outcome extends Pick<ToolCall, 'status' | 'result'>>(
  call: ToolCall,
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  const trace = currentTrace();
  if (!trace) return run();
  const { capturesContent } = trace.tracing;
  const attributes = {
    'gen_ai.tool.name': call.name,
    'gen_ai.tool.call.id': call.id,
    'gen_ai.tool.type': 'function',
    'gen_ai.tool.call.arguments': capturesContent ? JSON.stringify(call.arguments) : undefined,
  };
  return operationSpan(trace, ['execute_tool', call.name], { attributes }, async (span) => {
    const outcome = await run();
    if (outcome.status === 'failed') span.fail('tool_error');
    span.set({ 'turnwire.tool.status': outcome.status });
    if (capturesContent) span.set({ 'gen_ai.tool.call.result': JSON.stringify(outcome.result) });
    return outcome;
  });
}
