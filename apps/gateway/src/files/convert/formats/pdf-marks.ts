/** Readers look this far for the header. Mail programs and web servers leave junk before it. */
const MAX_JUNK_BYTES = 1024;
const HEADER = /%PDF-\d\.\d/;
/** The header on a line of its own, any comments, and the first object. */
const OPENING = /^(?:\xef\xbb\xbf)?%PDF-\d\.\d\s*(?:%[^\r\n]*[\r\n]\s*)*\d+\s+\d+\s+obj/m;
const END = '%%EOF';

export function hasPdfHeader(bytes: Buffer): boolean {
  return HEADER.test(bytes.toString('latin1', 0, MAX_JUNK_BYTES + 8));
}

/** True of a PDF, but not of a text that mentions the header, or that quotes a PDF and goes on. */
export function opensAsPdf(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 2 * MAX_JUNK_BYTES);
  const opening = OPENING.exec(start);
  if (!opening) return false;
  const junk = start.slice(0, opening.index);
  if (junk.trim() === '') return true;
  return !junk.includes('\0') && bytes.subarray(-64).toString('latin1').trimEnd().endsWith(END);
}

/** PDF.js would show what is left, but providers refuse it. A PDF has an end mark after each of its parts. */
export function isCutShort(bytes: Buffer): boolean {
  const end = bytes.lastIndexOf(END);
  return end < 0 || bytes.includes(' 0 obj', end);
}
