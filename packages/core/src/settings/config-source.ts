import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The first that exists is loaded. `.mjs` leads because it once was the only one, and may be built from the others. */
export const CONFIG_FILES = ['mjs', 'ts', 'mts', 'js'].map((extension) => `turnwire.config.${extension}`);

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;

/** The config module, and then any that it hides. */
export function findConfigFiles(named: string | undefined): string[] {
  return named ? [resolve(named)] : CONFIG_FILES.map((name) => resolve(name)).filter(existsSync);
}

/** A sentence, where there is more than one config module to choose from. */
export function describeIgnoredConfigs(named: string | undefined): string | undefined {
  const [used, ...ignored] = findConfigFiles(named);
  if (ignored.length === 0) return undefined;
  return `${used} is the config module, so nothing reads ${ignored.join(' or ')}. Keep one, or set TURNWIRE_CONFIG.`;
}

/** The text of a config module and of the files that it imports by path. A gateway must not run that code. */
export function readConfigSource(named: string | undefined): string {
  const files = new Set(findConfigFiles(named).slice(0, 1));
  let source = '';
  for (const file of files) {
    const text = readIfThere(file);
    for (const [, imported = ''] of text.matchAll(RELATIVE_IMPORT)) {
      for (const path of spellings(imported)) files.add(resolve(dirname(file), path));
    }
    source += `${text}\n`;
  }
  return source;
}

/** TypeScript imports `keys.ts` as `keys.js` or as `keys`. */
function spellings(path: string): string[] {
  return [path, path.replace(/js$/, 'ts'), `${path}.ts`, `${path}.js`, `${path}/index.ts`];
}

function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
