export const MOST_PREAMBLE_CHARS = 200;

const OPENS_SENTENCE = /^\n*[\p{Lu}\p{Lo}]/u;
/** What opens here would be closed in the reply. */
const OPENS_MORE = /```|["'“‘„«「『`*_([>]$/;

/**
 * Whether what came `before` the quote may be dropped. It must not be the reply's next words: a model may go straight
 * on, and come upon the quote again in a text that repeats itself.
 */
export function mayLeadIn(before: string, quote: string, kept: string): boolean {
  let [own, known] = [before.length, kept.length - quote.length];
  while (own > 0 && before[own - 1] === kept[known - 1]) [own, known] = [own - 1, known - 1];
  if (own === 0) return true;
  const runsOn = (quote + before + quote).indexOf(quote, 1) < quote.length + before.length;
  if (runsOn) return false;

  const isInCode = kept.split('```').length % 2 === 0;
  const preamble = isInCode ? before.slice(0, own).replace(/```\w*\s*$/, '') : before.slice(0, own);
  if (!preamble.trim()) return true;
  return own <= MOST_PREAMBLE_CHARS && OPENS_SENTENCE.test(preamble) && !OPENS_MORE.test(preamble);
}
