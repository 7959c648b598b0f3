import { shareOf } from '@turnwire/core/store';
import type { Tool } from '../../agents/types.ts';
import { fileSource } from '../../memory/file-source.ts';
import { transcript } from '../../memory/progress.ts';
import { filesOf } from '../../models/files/weights.ts';
import { ModelError } from '../../models/index.ts';
import type { ChatMessage, Generation } from '../../models/types.ts';
import type { Plan } from '../plan.ts';
import { ReplyImages } from '../reply/reply-images.ts';
import type { Turn } from '../turn.ts';
import type { JsonGate } from './json-gate.ts';
import { watchMovable } from './movable.ts';
import { stepSink } from './step-sink.ts';
import { narrowOffer, withinLimits } from './tool-use.ts';

/** One step: a request to the model, which streams into the draft, and goes on from any text that the step has. */
export async function callModel(
  turn: Turn,
  plan: Plan,
  tools: Map<string, Tool> | undefined,
  repair: ChatMessage[] | undefined,
  gate: JsonGate | undefined,
): Promise<Generation> {
  const { worker, claim, control, draft, progress, context, log } = turn;
  const { model, request } = plan;
  const messages = [...transcript(claim.prompt, draft.reply, progress), ...(repair ?? [])];
  const specs = tools?.size ? [...tools.values()].map(({ spec }) => spec) : undefined;
  const offer = { tools: specs, hostedTools: tools && plan.agent.hostedTools };
  const use = claim.options.overrides?.toolUse;
  const hasFiles = [{ messages }, ...request.history].some((past) => filesOf(past.messages).length > 0);
  const images = new ReplyImages(turn);
  control.isMovable = watchMovable(turn, plan, images, specs);
  try {
    const generation = await worker.models.generate(
      model,
      {
        ...request,
        messages,
        ...(use && tools ? narrowOffer(turn, use, offer) : offer),
        files: hasFiles ? fileSource(worker, claim.ref.owner) : undefined,
        share: shareOf(claim.ref.owner, claim.options.overrides),
      },
      stepSink(turn, plan, images, gate),
      context.signal,
      log,
    );
    await images.stored();
    return use ? withinLimits(turn, use, generation) : generation;
  } catch (error) {
    // A failed reply keeps its text and its images.
    if (error instanceof ModelError) gate?.open();
    await images.stored().catch(() => {});
    throw error;
  } finally {
    control.isMovable = undefined;
  }
}
