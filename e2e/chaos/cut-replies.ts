import type { Evidence } from './evidence.ts';

export const FATES = [
  'went on',
  'restarted, as the model disobeyed',
  'were asked anew, before a word of the step was stored or inside a tool call',
] as const;

/** What became of each reply for which the model was asked twice within one step. */
export function cutReplies({ prompts, calls }: Evidence): (typeof FATES)[number][] {
  return prompts.flatMap(({ id }) => {
    const own = calls.filter(({ promptId }) => promptId === id);
    const repeats = own.filter(({ firstWord }, at) => firstWord === own[at - 1]?.firstWord);
    if (repeats.length === 0) return [];
    if (repeats.every(({ seam }) => seam)) return FATES[0];
    return repeats.some(({ seam }) => seam?.obeyed === false) ? FATES[1] : FATES[2];
  });
}
