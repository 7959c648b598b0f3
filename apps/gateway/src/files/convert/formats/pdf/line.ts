/** A stretch of text as PDF.js gives it: anything from one letter to a line. */
export interface Piece {
  str: string;
  dir: string;
  /** Its fifth number is the left edge. */
  transform: number[];
  width: number;
  height: number;
}

/** A gap of this share of the font's size parts two words. */
const WORD_GAP = 0.2;

/** The text of a line, in the order in which it is read. */
export function textOfLine(drawn: Piece[]): string {
  return inReadingOrder(drawn)
    .map((piece, index, all) => (areApart(all[index - 1], piece) ? ` ${piece.str}` : piece.str))
    .join('')
    .replace(/ {2,}/g, ' ');
}

/** Browsers draw Arabic and Hebrew from the left, letter by letter. PDF.js turns only each piece by itself. */
function inReadingOrder(drawn: Piece[]): Piece[] {
  const rtl = drawn.filter(isRtl);
  if (leftOf(rtl[0]) >= leftOf(rtl.at(-1))) return drawn;

  const lengthOf = (pieces: Piece[]): number => pieces.reduce((sum, { str }) => sum + str.trim().length, 0);
  const isRtlLine = lengthOf(rtl) > lengthOf(drawn) / 2;
  const fromItsStart = isRtlLine ? drawn.toReversed() : drawn;
  // Words in the other direction, and the blanks between them, run against the line.
  const marks = fromItsStart.map((piece) =>
    !piece.str.trim() ? ' ' : isRtl(piece) === isRtlLine ? '>' : '<',
  );
  return [...marks.join('').matchAll(/<(?: *<)*|./g)].flatMap(({ 0: run, index }) =>
    fromItsStart.slice(index, index + run.length).reverse(),
  );
}

function areApart(a: Piece | undefined, b: Piece): boolean {
  if (!a) return false;
  const gap = Math.max(leftOf(b) - leftOf(a) - a.width, leftOf(a) - leftOf(b) - b.width);
  return gap > WORD_GAP * Math.max(a.height, b.height);
}

function isRtl({ dir }: Piece): boolean {
  return dir === 'rtl';
}

function leftOf(piece?: Piece): number {
  return piece?.transform[4] ?? 0;
}
