import { addUsage, type Message } from '@turnwire/core/protocol';
import type { Output, Tool } from '../agents/types.ts';
import { finishedPart, lastStepText, transcript } from '../memory/progress.ts';
import type { Recall } from '../memory/recall.ts';
import { GUARDED } from '../memory/window.ts';
import type { ChatMessage, Generation } from '../models/types.ts';
import { announceCalls } from './announce-calls.ts';
import { TurnFailure } from './endings.ts';
import { type Plan, planTurn } from './plan.ts';
import { settleCalls } from './settle-calls.ts';
import type { Turn } from './turn.ts';

/** Calls the model, and the tools that it asks for, until it has an answer. Returns none where the turn is parked. */
export async function answer(turn: Turn, recalled: Recall): Promise<Message | undefined> {
  const { worker, claim, draft, progress, context } = turn;
  if (claim.takeovers > worker.settings.MAX_TAKEOVERS) {
    throw new TurnFailure(
      'too_many_attempts',
      `${claim.takeovers} workers stopped while they wrote this reply.`,
    );
  }
  const plan = planTurn(turn, recalled);
  open(turn, plan);

  const refusal = progress.steps.length === 0 && (await plan.agent.guard?.(claim.prompt.text, context));
  if (refusal) {
    draft.text(refusal);
    return { ...draft.reply, status: 'completed', finish_reason: GUARDED };
  }

  const tools = await plan.agent.tools();
  let repair: ChatMessage[] | undefined;
  for (;;) {
    if (progress.steps.length > 0 && (await settleCalls(turn, tools)) === 'parked') return undefined;
    const generation = await generate(turn, plan, tools, repair);
    if (generation.calls.length > 0) {
      await announceCalls(turn, plan, tools, generation);
      repair &&= [];
      continue;
    }

    const { model, finishReason } = generation;
    const reply: Message = {
      ...draft.reply,
      status: 'completed',
      model,
      usage: progress.usage,
      finish_reason: finishReason,
    };
    if (!plan.output || finishReason === 'refusal' || finishReason === 'content_filter') return reply;

    const text = lastStepText(reply, progress);
    const parsed = await plan.output.parse(text);
    if ('value' in parsed) return { ...reply, output: parsed.value };
    if (repair)
      throw new TurnFailure('invalid_output', `The reply does not fit its schema: ${parsed.problem}`);
    repair = [{ role: 'assistant', text }, askForRepair(plan.output, parsed.problem)];
    restart(turn, model);
  }
}

/** Some servers ignore the output format, so this may be the first that the model sees of the schema. */
function askForRepair({ format }: Output, problem: string): ChatMessage {
  const schema = JSON.stringify(format.schema ?? { type: 'object' });
  return {
    role: 'user',
    text: `That does not fit: ${problem}\nAnswer again, with only JSON for this schema: ${schema}`,
  };
}

/** Tells clients that the reply starts, or starts again. A turn that was parked just goes on. */
function open(turn: Turn, { agent, model }: Plan): void {
  const { claim, draft, progress } = turn;
  if (!claim.reply) {
    draft.start('reply.started', {
      ...draft.reply,
      model,
      agent: agent.name === 'default' ? undefined : agent.name,
    });
    return;
  }
  const kept = finishedPart(claim.reply, progress);
  if (claim.takeovers > 0 || kept.text !== claim.reply.text || kept.reasoning !== claim.reply.reasoning) {
    restart(turn, model);
  }
}

function restart({ draft, progress }: Turn, model: string): void {
  draft.start('reply.restarted', { ...finishedPart(draft.reply, progress), model });
}

async function generate(
  turn: Turn,
  { model, request }: Plan,
  tools: Map<string, Tool>,
  repair: ChatMessage[] = [],
): Promise<Generation> {
  const { worker, claim, draft, progress, context, log } = turn;
  const generation = await worker.models.generate(
    model,
    {
      ...request,
      messages: [...transcript(claim.prompt, draft.reply, progress), ...repair],
      tools: tools.size > 0 ? [...tools.values()].map(({ spec }) => spec) : undefined,
    },
    {
      text: (piece) => draft.text(piece),
      reasoning: (piece) => draft.reasoning(piece),
      restart: (nextModel) => restart(turn, nextModel),
    },
    context.signal,
    log,
  );
  progress.usage = addUsage(progress.usage, generation.usage);
  // The size limit may have struck in the very chunk that ended the stream.
  if (context.signal.reason instanceof TurnFailure) throw context.signal.reason;
  return generation;
}
