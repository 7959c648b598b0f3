import type { Logger } from '@turnwire/core/runtime';
import type { Limits, ToolConfig } from './agent-config.ts';
import { portableParameters } from './json-schema/portable-parameters.ts';
import { runBounded, TimedOut, traceOf } from './operator-code.ts';
import { cut, toResult } from './result.ts';
import type { Checked, Tool, ToolOutcome } from './types.ts';

const THREAD_WAIT_MS = 60_000;

export function createTool(name: string, config: ToolConfig, limits: Limits, log: Logger): Tool {
  const { description, parameters, needsApproval, idempotent, execute, timeoutMs = limits.toolMs } = config;
  // A zod refinement is the operator's code too, and may hang. A JSON Schema may have to wait for its thread.
  const checkMs = parameters.derived ? timeoutMs : Math.max(timeoutMs, THREAD_WAIT_MS);

  async function check(args: unknown, signal: AbortSignal): Promise<Checked> {
    try {
      // A copy, so that a tool cannot change the record of its own call.
      const checked = await runBounded(() => parameters.check(structuredClone(args)), checkMs, signal);
      if ('value' in checked) return checked;
      return { problem: cut(`Invalid arguments: ${checked.problem}`, limits.resultChars) };
    } catch {
      signal.throwIfAborted();
      return { problem: `The arguments could not be checked within ${checkMs} ms.` };
    }
  }

  function failure(message: string): ToolOutcome {
    return { status: 'failed', result: { error: cut(message, limits.resultChars) } };
  }

  return {
    spec: { name, description, parameters: portableParameters(parameters.json) },
    needsApproval,
    idempotent,
    async check(args, signal) {
      const checked = await check(args, signal);
      return 'problem' in checked ? checked.problem : undefined;
    },
    async run(args, context) {
      try {
        const checked = await check(args, context.signal);
        if ('problem' in checked) return failure(checked.problem);
        const call = (signal: AbortSignal): unknown => execute(checked.value, { ...context, signal });
        const value = await runBounded(call, timeoutMs, context.signal);
        return { status: 'completed', result: toResult(value, limits.resultChars) };
      } catch (error) {
        if (context.signal.aborted) return failure('The call was stopped. Its outcome is unknown.');
        log.warn({ tool: name, callId: context.callId, thrown: traceOf(error) }, 'A tool call failed');
        if (error instanceof TimedOut) {
          return failure(`The call timed out after ${timeoutMs} ms. Its outcome is unknown.`);
        }
        const message = (error as Error | undefined)?.message ?? error;
        return failure(typeof message === 'string' && message ? message : 'The tool failed.');
      }
    },
  };
}
