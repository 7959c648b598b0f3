import { parse, settledLength } from './syntax/parse.ts';

const SECTION_LENGTH = 1000;
/** A link or footnote definition reaches across sections. */
const DEFINITION = /^[ >\d.*+-]*\[[^\]\n]+\]:/m;

/** A text cut into parts that render alone as they would together. Only the last can still change. */
export interface Sections {
  text: string;
  parts: string[];
  /** The text's length when a cut was last sought. */
  examined: number;
}

export function whole(text: string): Sections {
  return { text, parts: [text], examined: text.length };
}

/** Parsing all of a long reply for each delta would take quadratic time. This leaves a short tail to parse. */
export function extend(before: Sections, text: string): Sections {
  if (!text.startsWith(before.text) || DEFINITION.test(text)) return whole(text);
  const settled = before.parts.slice(0, -1);
  const tail = before.parts.at(-1) + text.slice(before.text.length);
  if (text.length - before.examined < SECTION_LENGTH) return { ...before, text, parts: [...settled, tail] };

  const cut = lastSafeCut(tail);
  const parts = cut > 0 ? [tail.slice(0, cut), tail.slice(cut)] : [tail];
  return { text, parts: [...settled, ...parts], examined: text.length };
}

function lastSafeCut(text: string): number {
  // The last block may yet join the one before it, as a "2" does that turns into "2. item".
  const blocks = parse(text).children.slice(0, -1);
  if (blocks.length < 2) return 0;
  const limit = settledLength(text);
  const starts = blocks.map(({ position }) => position?.start.offset ?? 0);
  // At a blank line. Not behind code, which bears on how a list parses.
  const isSafe = (start: number, index: number): boolean =>
    start <= limit && text.endsWith('\n\n', start) && blocks[index - 1]?.type !== 'code';
  return starts.findLast(isSafe) ?? 0;
}
