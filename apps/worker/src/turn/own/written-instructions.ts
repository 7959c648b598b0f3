import { runBounded, TimedOut } from '../../agents/operator-code.ts';
import { TurnFailure } from '../endings.ts';
import type { Plan } from '../plan.ts';
import type { Turn } from '../turn.ts';
import { agentFailure, agentTimeout } from './agent-failure.ts';
import type { Memo } from './memo.ts';

/** The agent's function is called once in a turn, so that a reply goes on under the instructions that it began with. */
export async function withWrittenInstructions(turn: Turn, plan: Plan, memo: Memo): Promise<Plan> {
  if (!plan.agent.instruct || plan.instructions !== undefined) return plan;
  const text = memo.get('instructions') ?? (await write(turn, plan));
  memo.set('instructions', text);
  const system = [text, plan.request.instructions].filter(Boolean).join('\n\n');
  return {
    ...plan,
    instructions: text || undefined,
    request: { ...plan.request, instructions: system || undefined },
  };
}

async function write(turn: Turn, { agent: { instruct, limits } }: Plan): Promise<string> {
  const { context, claim } = turn;
  const variables = { ...context.variables, ...claim.options.overrides?.variables };
  try {
    const ask = (signal: AbortSignal): unknown => instruct?.({ ...context, variables, signal });
    const text = (await runBounded(ask, limits.instructionsMs, context.signal)) ?? '';
    if (typeof text === 'string') return text.toWellFormed();
    throw new TurnFailure('agent_failed', 'The agent’s `instructions` must return text.');
  } catch (error) {
    if (error instanceof TimedOut) throw agentTimeout('instructionsMs', limits.instructionsMs);
    throw agentFailure(turn, 'instructions', error);
  }
}
