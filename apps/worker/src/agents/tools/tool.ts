import type { Logger } from '@turnwire/core/runtime';
import { portableParameters } from '../json-schema/portable-parameters.ts';
import type { Limits } from '../limits.ts';
import { runBounded, TimedOut, traceOf } from '../operator-code.ts';
import type { Checked, Tool, ToolContext, ToolOutcome } from '../types.ts';
import { cut, toResult } from './result.ts';
import type { ToolConfig } from './tool-config.ts';

const THREAD_WAIT_MS = 60_000;

export function createTool(
  name: string,
  config: ToolConfig,
  limits: Pick<Limits, 'toolMs' | 'resultChars'>,
  log: Logger,
): Tool {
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

  /** Where the operator's code gives no clear no, the user is asked. */
  async function askIfNeeded(args: unknown, context: ToolContext): Promise<boolean> {
    if (typeof needsApproval === 'boolean') return needsApproval;
    try {
      const ask = (signal: AbortSignal): unknown => needsApproval(args, { ...context, signal });
      return (await runBounded(ask, timeoutMs, context.signal)) !== false;
    } catch (error) {
      context.signal.throwIfAborted();
      log.warn({ tool: name, callId: context.callId, thrown: traceOf(error) }, 'needsApproval failed');
      return true;
    }
  }

  async function run(args: unknown, context: ToolContext): Promise<ToolOutcome> {
    try {
      const checked = await check(args, context.signal);
      if ('problem' in checked) return failure(checked.problem);
      const call = (signal: AbortSignal): unknown => execute?.(checked.value, { ...context, signal });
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
  }

  return {
    spec: { name, description, parameters: portableParameters(parameters.json) },
    asksApproval: needsApproval !== false,
    idempotent,
    timeoutMs: config.timeoutMs,
    async check(args, context) {
      const checked = await check(args, context.signal);
      return 'problem' in checked ? checked : { needsApproval: await askIfNeeded(checked.value, context) };
    },
    run: execute && run,
  };
}
