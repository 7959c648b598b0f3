import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;

/** The text of a config module and of the files that it imports by path. A gateway must not run that code. */
export function readConfigSource(path: string): string {
  const files = new Set([resolve(path)]);
  let source = '';
  for (const file of files) {
    const text = readIfThere(file);
    for (const [, imported = ''] of text.matchAll(RELATIVE_IMPORT))
      files.add(resolve(dirname(file), imported));
    source += `${text}\n`;
  }
  return source;
}

function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
