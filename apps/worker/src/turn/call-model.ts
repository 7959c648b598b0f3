import { shareOf } from '@turnwire/core/store';
import type { Tool } from '../agents/types.ts';
import { transcript } from '../memory/progress.ts';
import { ModelError } from '../models/index.ts';
import { canGoOn } from '../models/resume/ways.ts';
import type { ChatMessage, Generation, ReplySink } from '../models/types.ts';
import type { JsonGate } from './json-gate.ts';
import { keptText } from './kept-text.ts';
import { startAgain } from './open-reply.ts';
import type { Plan } from './plan.ts';
import type { Turn } from './turn.ts';

/** One step: a request to the model, which streams into the draft, and goes on from any text that the step has. */
export async function callModel(
  turn: Turn,
  plan: Plan,
  tools: Map<string, Tool> | undefined,
  repair: ChatMessage[] | undefined,
  gate: JsonGate | undefined,
): Promise<Generation> {
  const { worker, claim, control, draft, progress, tab, context, log } = turn;
  const { model, request } = plan;
  const messages = [...transcript(claim.prompt, draft.reply, progress), ...(repair ?? [])];
  const specs = tools?.size ? [...tools.values()].map(({ spec }) => spec) : undefined;
  const target = gate ?? draft;
  const sink: ReplySink = {
    tab,
    waiting: (waiting) => draft.emit({ type: 'reply.waiting', reply_id: draft.reply.id, ...waiting }),
    text: (piece) => target.text(piece),
    reasoning: (piece) => target.reasoning(piece),
    beginCall() {
      if (!tab.isCalling && keptText(turn, plan)) tab.beganCall();
    },
    resume: {
      kept() {
        draft.dropHalfCharacter();
        return keptText(turn, plan);
      },
      tried(how, outcome) {
        worker.meters.resumes.inc({ how, outcome });
        if (outcome === 'continued') tab.wentOn();
      },
    },
    restart(nextModel) {
      gate?.reset();
      startAgain(turn, nextModel);
    },
  };
  control.isMovable = () => canGoOn(worker.models.require(model, 'A prompt'), keptText(turn, plan));
  try {
    return await worker.models.generate(
      model,
      { ...request, messages, tools: specs, share: shareOf(claim.ref.owner, claim.options.overrides) },
      sink,
      context.signal,
      log,
    );
  } catch (error) {
    // A failed reply keeps its text.
    if (error instanceof ModelError) gate?.open();
    throw error;
  } finally {
    control.isMovable = undefined;
  }
}
