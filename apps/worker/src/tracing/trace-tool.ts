import type { ToolCall } from '@turnwire/core/protocol';
import { recordCall, toolAttributes } from '@turnwire/core/runtime';
import { currentTrace, operationSpan } from './current.ts';

export function traceTool<Outcome extends Pick<ToolCall, 'status' | 'result'>>(
  call: ToolCall,
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  const trace = currentTrace();
  if (!trace) return run();
  const attributes = toolAttributes(trace.tracing, call);
  return operationSpan(trace, ['execute_tool', call.name], { attributes }, async (span) => {
    const outcome = await run();
    if (outcome.status === 'failed') span.fail('tool_error');
    span.set(toolAttributes(trace.tracing, { ...call, ...outcome }));
    return outcome;
  });
}

/** An agent's `run` only tells of its calls. Returns what to call with this one once it has ended. */
export function traceReportedCall(): ((ended: ToolCall) => void) | undefined {
  const trace = currentTrace();
  if (!trace) return undefined;
  const startTime = new Date();
  return (ended) => recordCall(trace, ended, startTime);
}

export function traceStep(name: string, work: () => Promise<string>): Promise<string> {
  const trace = currentTrace();
  return trace ? operationSpan(trace, ['step', name], { attributes: {} }, work) : work();
}
