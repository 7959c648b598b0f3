import { isUtf8 } from 'node:buffer';
import { Refusal } from '@turnwire/core/protocol';

/** Enough to tell encodings apart. */
const SAMPLE_BYTES = 64 * 1024;
const BYTE_ORDER_MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

/** Control characters, but for those of layout, of a terminal's output and of DOS's end of file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROL = /[\x00-\x06\x0e-\x19\x1c-\x1f]/g;
/** The alphabets, signs, East Asian scripts and emoji that nearly all text is made of. */
const COMMON =
  /[\t-\u052f\u0590-\u17ff\u1e00-\u27bf\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff9f]|\p{Emoji}/gu;
/** How words in Cyrillic, Greek, Arabic, Chinese or Korean, and in Shift JIS, look when read as Latin-1. */
const FOREIGN_WORD = /[\xa1-\xff]{4,}|(?:[\x82\x83][\x40-\xf1]){3,}/g;

/** The text of a file in UTF-8, UTF-16 or Windows-1252. Undefined for a binary file. */
export function decodeText(bytes: Buffer): string | undefined {
  const encoding = encodingOf(bytes);
  if (!encoding) return undefined;
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1, which has no € and no curly quotes.
  const text = new TextDecoder(encoding).decode(bytes, { stream: true });
  return text.includes('\0') ? undefined : text;
}

function encodingOf(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const start = sample.toString('hex', 0, 3);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  if (marked)
    return isReadable(new TextDecoder(marked).decode(sample, { stream: true })) ? marked : undefined;

  const latin1 = sample.toString('latin1');
  if (latin1.includes('\0') || !isReadable(latin1)) return utf16OrderOf(sample);
  if (isMostlyUtf8(bytes)) return 'utf-8';
  if (!isInAnotherCodePage(latin1)) return 'windows-1252';
  throw new Refusal(
    'unsupported_file',
    'The text is in an encoding other than UTF-8, UTF-16 and Windows-1252. Save it as UTF-8.',
  );
}

/** Random bytes have a control character in every twelve. Some exports part the fields of their lines with them. */
function isReadable(text: string): boolean {
  const isAsciiLines = text.includes('\n') && !/[\x80-\uffff]/.test(text);
  return count(text, CONTROL) <= text.length / (isAsciiLines ? 4 : 50);
}

/** Read in the wrong order, or from a binary file, the characters are scattered over rare scripts. */
function utf16OrderOf(sample: Buffer): string | undefined {
  if (sample.length % 2 === 1) return undefined;
  const readings = ['utf-16le', 'utf-16be']
    .map((encoding) => ({ encoding, text: new TextDecoder(encoding).decode(sample) }))
    .filter(({ text }) => isReadable(text) && count(text, COMMON) >= 0.9 * [...text].length)
    // Latin letters in the wrong order are all Chinese characters.
    .map(({ encoding, text }) => ({ encoding, score: count(text, COMMON) + count(text, /[\t-~]/g) }));
  return readings.sort((a, b) => b.score - a.score)[0]?.encoding;
}

/** One stray byte, or a cut in the last character, must not garble all the others. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const text = bytes.toString();
  return count(text, /[\x80-\ufffc]/g) > 2 * count(text, /\ufffd/g);
}

/** Western words have an accent here and there. Those of other scripts have no ASCII at all. */
function isInAnotherCodePage(latin1: string): boolean {
  const words = latin1.match(FOREIGN_WORD) ?? [];
  return new Set(words).size >= 5 && words.join('').length > count(latin1, /[\x80-\xff]/g) / 3;
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  for (const _match of text.matchAll(pattern)) found++;
  return found;
}
