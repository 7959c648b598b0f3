import type { Logger } from '@turnwire/core/runtime';
import type { Limits, ToolConfig } from './agent-config.ts';
import { runBounded, TimedOut, traceOf } from './operator-code.ts';
import { portableParameters } from './portable-parameters.ts';
import { cut, toResult } from './result.ts';
import type { Checked, Tool, ToolOutcome } from './types.ts';

export function createTool(name: string, config: ToolConfig, limits: Limits, log: Logger): Tool {
  const { description, parameters, needsApproval, idempotent, execute, timeoutMs = limits.toolMs } = config;

  async function check(args: unknown): Promise<Checked> {
    // A copy, so that a tool cannot change the record of its own call.
    const checked = await parameters.check(structuredClone(args));
    if ('value' in checked) return checked;
    return { problem: cut(`Invalid arguments: ${checked.problem}`, limits.resultChars) };
  }

  function failure(message: string): ToolOutcome {
    return { status: 'failed', result: { error: cut(message, limits.resultChars) } };
  }

  return {
    spec: { name, description, parameters: portableParameters(parameters.json) },
    needsApproval,
    idempotent,
    async check(args, signal) {
      // A zod refinement is the operator's code too, and may hang.
      const checked = await runBounded(() => check(args), timeoutMs, signal).catch(() => {
        signal.throwIfAborted();
        return { problem: `The arguments could not be checked within ${timeoutMs} ms.` };
      });
      return 'problem' in checked ? checked.problem : undefined;
    },
    async run(args, context) {
      async function call(signal: AbortSignal): Promise<ToolOutcome> {
        const checked = await check(args);
        if ('problem' in checked) return failure(checked.problem);
        signal.throwIfAborted();
        const value = await execute(checked.value, { ...context, signal });
        return { status: 'completed', result: toResult(value, limits.resultChars) };
      }

      try {
        return await runBounded(call, timeoutMs, context.signal);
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
