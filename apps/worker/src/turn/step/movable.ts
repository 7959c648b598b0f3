import { lastWords } from '../../models/resume/last-words.ts';
import { isKnownToGoOn } from '../../models/resume/ways.ts';
import type { ModelRequest } from '../../models/types.ts';
import type { Plan } from '../plan.ts';
import { keptText } from '../reply/kept-text.ts';
import type { ReplyImages } from '../reply/reply-images.ts';
import type { Turn } from '../turn.ts';

/** Tells whether another worker would go on with this step. That may take a request, so the first calls say no. */
export function watchMovable(
  turn: Turn,
  plan: Plan,
  images: ReplyImages,
  tools: ModelRequest['tools'],
): () => boolean {
  let isKnown: boolean | undefined;

  async function findOut(kept: string): Promise<void> {
    isKnown = false;
    const model = turn.worker.models.require(plan.model, 'A prompt');
    const messages = [{ role: 'user' as const, text: turn.claim.prompt.text }];
    isKnown = await isKnownToGoOn(model, { ...plan.request, history: [], messages, tools }, kept);
  }

  return () => {
    const kept = keptText(turn, plan).trimEnd();
    if (!images.isEmpty || !lastWords(kept)) return false;
    if (isKnown === undefined) findOut(kept).catch(() => {});
    return isKnown === true;
  };
}
