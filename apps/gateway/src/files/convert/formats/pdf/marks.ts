/** Readers look this far for the header. Mail programs and web servers leave junk before it. */
const MAX_JUNK_BYTES = 1024;
const HEADER = /%PDF-\d\.\d[ \t]*([\r\n%]|$)/;
const END = '%%EOF';

export function hasPdfHeader(bytes: Buffer): boolean {
  return junkBeforeHeader(bytes) !== undefined;
}

/** True of a PDF, but not of a text that mentions the header, or that quotes a PDF and goes on. */
export function opensAsPdf(bytes: Buffer): boolean {
  const junk = junkBeforeHeader(bytes);
  if (junk === undefined) return false;
  if (junk.trim() === '') return true;
  // An archive may hold a PDF as it is.
  return !junk.includes('\0') && bytes.subarray(-64).toString().trimEnd().endsWith(END);
}

function junkBeforeHeader(bytes: Buffer): string | undefined {
  const start = bytes.toString('utf8', 0, MAX_JUNK_BYTES + 16);
  const header = HEADER.exec(start);
  return header ? start.slice(0, header.index) : undefined;
}

/** PDF.js would show what is left, but providers refuse it. A PDF has an end mark after each of its parts. */
export function isCutShort(bytes: Buffer): boolean {
  const end = bytes.lastIndexOf(END);
  return end < 0 || bytes.includes(' 0 obj', end);
}
