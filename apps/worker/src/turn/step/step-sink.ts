import type { ReplySink } from '../../models/sinks.ts';
import type { Plan } from '../plan.ts';
import { keptText } from '../reply/kept-text.ts';
import { startAgain } from '../reply/open-reply.ts';
import type { ReplyImages } from '../reply/reply-images.ts';
import type { Turn } from '../turn.ts';
import type { JsonGate } from './json-gate.ts';

/** Puts what a model writes in one step into the turn's reply. */
export function stepSink(turn: Turn, plan: Plan, images: ReplyImages, gate: JsonGate | undefined): ReplySink {
  const { worker, draft, tab } = turn;
  const target = gate ?? draft;
  return {
    tab,
    waiting: (waiting) => draft.emit({ type: 'reply.waiting', reply_id: draft.reply.id, ...waiting }),
    text: (piece) => target.text(piece),
    reasoning: (piece) => target.reasoning(piece),
    source(source) {
      const { id, sources = [] } = draft.replySoFar;
      // An earlier step may have cited it, or the try that this one goes on from.
      if (sources.every(({ url }) => url !== source.url))
        draft.emit({ type: 'reply.source', reply_id: id, source });
    },
    image: (image) => images.add(image),
    beginCall() {
      if (!tab.isCalling && keptText(turn, plan)) tab.beganCall();
    },
    resume: {
      kept() {
        draft.dropHalfCharacter();
        return images.isEmpty ? keptText(turn, plan) : '';
      },
      tried(how, outcome) {
        worker.meters.resumes.inc({ how, outcome });
        if (outcome === 'continued') tab.wentOn();
      },
    },
    restart(nextModel) {
      gate?.reset();
      images.restart();
      startAgain(turn, nextModel);
    },
  };
}
