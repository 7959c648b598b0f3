import { traceOf } from '../../agents/operator-code.ts';
import { TurnFailure } from '../endings.ts';
import type { Turn } from '../turn.ts';

/** What a throw of the agent's own code ends the turn with. Its message may hold a secret, so no user sees it. */
export function agentFailure({ context, log }: Turn, where: 'instructions' | 'run', error: unknown): unknown {
  if (context.signal.aborted) return context.signal.reason;
  if (error instanceof TurnFailure) return error;
  log.error({ thrown: traceOf(error) }, `An agent's \`${where}\` failed`);
  return new TurnFailure('agent_failed', `The agent’s \`${where}\` failed. The server’s log says where.`);
}

export function agentTimeout(limit: string, ms: number): TurnFailure {
  return new TurnFailure('agent_timeout', `The agent took longer than ${ms} ms (limits.${limit}).`);
}
