import type { ChatMessage } from '../types.ts';

const QUOTED_CHARS = { least: 40, most: 2560 };
/** How far a quote grows at most, to begin with a whole word. */
const LONGEST_WORD = 40;
const segmenters: Partial<Record<'word' | 'grapheme', Intl.Segmenter>> = {};

const ASK =
  'Your reply was cut off. Go on with it, with no apology or comment, and do not start again. Begin with exactly ' +
  'its last words, which follow, even if they end in mid-word or inside a code block. If nothing was missing, ' +
  'write only them.';

/** The end of a text, long enough to occur only there: in a text that repeats itself, less would not show the place. */
export function lastWords(text: string): string | undefined {
  for (let length = QUOTED_CHARS.least; length <= QUOTED_CHARS.most; length *= 2) {
    const quote = text.slice(wordStart(text, text.length - length)).trimStart();
    const isMostlyBlanks = length < text.length && quote.length < QUOTED_CHARS.least / 2;
    if (!isMostlyBlanks && text.indexOf(quote) === text.length - quote.length) return quote;
  }
  return undefined;
}

/** The quote ends the message, so that no closing mark is taken for a part of it. */
export function askToGoOn(quote: string): ChatMessage {
  return { role: 'user', text: `${ASK}\n\n${quote}` };
}

/** Where the word at `index` begins, in any script. A word that is too long is entered at a whole character. */
function wordStart(text: string, index: number): number {
  if (index <= 0) return 0;
  const from = Math.max(index - LONGEST_WORD, 0);
  const startOf = (granularity: 'word' | 'grapheme'): number =>
    segmenterOf(granularity)
      .segment(text.slice(from))
      .containing(index - from)?.index ?? 0;
  const start = from + (startOf('word') || (from && startOf('grapheme')));
  return text.slice(start).isWellFormed() ? start : start - 1;
}

/** Kept, since all turns of a dead worker need one at once, and each takes long to build. */
function segmenterOf(granularity: 'word' | 'grapheme'): Intl.Segmenter {
  segmenters[granularity] ??= new Intl.Segmenter('en', { granularity });
  return segmenters[granularity];
}
