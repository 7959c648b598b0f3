import type { Message } from '@turnwire/core/protocol';
import { guardedText } from '../agents/guarded-text.ts';
import type { Tool } from '../agents/types.ts';
import { fileSource } from '../memory/file-source.ts';
import type { Recall } from '../memory/recall.ts';
import { GUARDED } from '../memory/window.ts';
import { withCache } from './cached-answers.ts';
import { converse } from './converse.ts';
import { TurnFailure } from './endings.ts';
import { Memo } from './own/memo.ts';
import { runAgent } from './own/run-agent.ts';
import { withWrittenInstructions } from './own/written-instructions.ts';
import { type Plan, planTurn } from './plan.ts';
import { openReply, restart } from './reply/open-reply.ts';
import { checkpoint, type Turn } from './turn.ts';

/** Has the reply written: by a guard's refusal, the agent's `run`, the cache or a model. A parked turn has none. */
export async function answer(turn: Turn, recalled: Recall): Promise<Message | undefined> {
  const { worker, claim, draft, progress, context } = turn;
  if (claim.takeovers > worker.settings.MAX_TAKEOVERS) {
    throw new TurnFailure(
      'too_many_attempts',
      `${claim.takeovers} workers stopped while they wrote this reply.`,
    );
  }
  const plan = planTurn(turn, recalled);
  openReply(turn, plan);
  if (claim.options.overrides?.given && !progress.given) {
    // Options go when the turn ends, and later turns must still see these steps.
    progress.given = claim.options.overrides.given;
    await checkpoint(turn);
  }

  const refusal = progress.steps.length === 0 && (await plan.agent.guard?.(await textToGuard(turn), context));
  if (refusal) {
    if (claim.reply) restart(turn, plan.model);
    draft.text(refusal);
    return { ...draft.reply, status: 'completed', finish_reason: GUARDED };
  }

  if (plan.agent.instruct || plan.agent.run) return withOwnCode(turn, plan, recalled);
  return askModel(turn, plan, recalled);
}

async function withOwnCode(turn: Turn, given: Plan, recalled: Recall): Promise<Message | undefined> {
  const memo = await Memo.open(turn);
  const plan = await withWrittenInstructions(turn, given, memo);
  const { run } = plan.agent;
  return run ? runAgent(turn, plan, recalled, run, memo) : askModel(turn, plan, recalled);
}

function askModel(turn: Turn, plan: Plan, recalled: Recall): Promise<Message | undefined> {
  const { agent } = plan;
  if (!agent.withSessions) return withCache(turn, plan, recalled, () => converse(turn, plan));
  return agent.withSessions(turn.context, (lent) => {
    const tools = async (): Promise<Map<string, Tool>> =>
      new Map([...lent.map((tool) => [tool.spec.name, tool] as const), ...(await agent.tools())]);
    return converse(turn, { ...plan, agent: { ...agent, tools } });
  });
}

async function textToGuard({ worker, claim: { prompt, ref } }: Turn): Promise<string> {
  if (!prompt.files) return prompt.text;
  return guardedText(prompt, fileSource(worker, ref.owner)).catch(() => {
    throw new TurnFailure('unavailable', 'The attached files cannot be read now. Try again in a moment.');
  });
}
