import type { Logger } from '@turnwire/core/runtime';
import type { AgentConfig } from './agent-config.ts';
import { runBounded, traceOf } from './operator-code.ts';
import { cut } from './tools/result.ts';
import type { Agent } from './types.ts';

const MAX_REFUSAL_CHARS = 20_000;
const UNCHECKED = 'This message could not be checked, so it was not answered. Please try again.';

/** A prompt passes only where the guard returns nothing, in time. */
export function createGuard({ guard, limits }: AgentConfig, log: Logger): Agent['guard'] {
  if (!guard) return undefined;
  return async (prompt, context) => {
    try {
      const ask = (signal: AbortSignal): unknown => guard(prompt, { ...context, signal });
      const verdict = await runBounded(ask, limits.guardMs, context.signal);
      if (verdict === undefined || verdict === null) return undefined;
      if (typeof verdict === 'string' && verdict) return cut(verdict, MAX_REFUSAL_CHARS);
      log.error({ returned: typeof verdict }, 'A guard must return the text of a refusal, or nothing');
    } catch (error) {
      context.signal.throwIfAborted();
      log.error({ thrown: traceOf(error) }, 'A guard failed, so the prompt is refused');
    }
    return UNCHECKED;
  };
}
