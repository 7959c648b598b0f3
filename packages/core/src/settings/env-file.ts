import { readFileSync } from 'node:fs';
import { SetupError } from './setup-error.ts';

// Not util.parseEnv or dotenv: both skip a mistyped line in silence, and cut a password at its first `#`.
const ENTRY =
  /(?:export[^\S\n]+)?(?<name>[\w.-]+)[^\S\n]*=(?:[^\S\n]*(?:"(?<double>(?:\\.|[^"\\])*)"|'(?<single>[^']*)')[^\S\n]*(?:#[^\n]*)?(?=\n|$)|(?![^\S\n]*["'])(?<bare>[^\n]*))/sy;
const BLANKS_AND_COMMENTS = /(?:\s|#[^\n]*)*/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** Reads a text file however an editor or a shell saved it: PowerShell's `>` writes UTF-16. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
}

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}

export function parseEnvFile(text: string): Record<string, string> {
  const values: Record<string, string> = {};
  for (let at = skipBlanks(text, 0); at < text.length; at = skipBlanks(text, ENTRY.lastIndex)) {
    ENTRY.lastIndex = at;
    const entry = ENTRY.exec(text);
    const { name, double, single, bare = '' } = entry?.groups ?? {};
    // The environment would cut a value at a NUL, which comes of appending UTF-16 to a file in UTF-8.
    if (name === undefined || entry?.[0].includes('\0')) {
      const line = text.slice(0, at).split('\n').length;
      throw new SetupError(
        `Line ${line} of .env is not NAME=value, or its quotes do not enclose the value. Example: PORT=3500`,
      );
    }
    values[name] =
      double?.replace(/\\(.)/g, (pair, letter) => ESCAPES[letter] ?? pair) ??
      single ??
      bare.replace(/\s#.*/s, '').trim();
  }
  return values;
}

function skipBlanks(text: string, from: number): number {
  BLANKS_AND_COMMENTS.lastIndex = from;
  BLANKS_AND_COMMENTS.exec(text);
  return BLANKS_AND_COMMENTS.lastIndex;
}
