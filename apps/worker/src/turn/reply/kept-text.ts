import { finishedPart, lastStepText } from '../../memory/progress.ts';
import type { Plan } from '../plan.ts';
import type { Turn } from '../turn.ts';

/** The text of the step under way, where the reply could go on from it after a cut. Otherwise ''. */
export function keptText({ draft: { replySoFar: reply }, progress, tab }: Turn, { output }: Plan): string {
  // JSON is held to its schema from its first token on, and an image would be made again.
  const hasMadeImage = (reply.files?.length ?? 0) > (finishedPart(reply, progress).files?.length ?? 0);
  return output || tab.isCalling || hasMadeImage ? '' : lastStepText(reply, progress);
}
