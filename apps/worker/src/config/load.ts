import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '@turnwire/core/runtime';
import { findConfigFiles, type Settings } from '@turnwire/core/settings';
import { z } from 'zod';
import { Config } from './schema.ts';

const TYPESCRIPT = /\.[cm]?ts$/;

export async function loadConfig({ TURNWIRE_CONFIG }: Pick<Settings, 'TURNWIRE_CONFIG'>): Promise<Config> {
  const [file] = findConfigFiles(TURNWIRE_CONFIG);
  if (!file) return Config.parse({});
  if (!existsSync(file)) throw new SetupError(`TURNWIRE_CONFIG names ${file}, which does not exist.`);

  const exports = await importModule(file).catch((cause: unknown) => {
    throw new SetupError(`${placeOf(cause, file)} could not be loaded: ${cause}`, { cause });
  });
  if (!('default' in exports)) {
    throw new SetupError(`${file} has no default export. Write: export default { models, agents }`);
  }
  return parseConfig(exports.default, file);
}

/** `origin` says in an error where the config comes from. */
export function parseConfig(config: unknown, origin: string): Config {
  const { data, error } = Config.safeParse(config);
  if (data) return data;
  throw new SetupError([`${origin} is not valid:`, ...error.issues.flatMap(describe)].join('\n  '));
}

async function importModule(file: string): Promise<object> {
  if (!TYPESCRIPT.test(file)) return import(pathToFileURL(file).href);
  // The plain entry looks for its compiler in a folder that a bundle does not have.
  const { createJiti } = await import('jiti/static');
  try {
    return createJiti(file, { fsCache: false, tsconfigPaths: true }).import(file);
  } catch {
    // Not the import, which is not awaited: tsconfig.json extends a package that production does not install.
    return createJiti(file, { fsCache: false }).import(file);
  }
}

/** The line at fault, in the config module or in one of the operator's files that it imports. */
function placeOf(error: unknown, file: string): string {
  // A JavaScript module's syntax error carries no position, but Node's own check prints one.
  const report =
    error instanceof SyntaxError && !TYPESCRIPT.test(file)
      ? spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr
      : (error as Error | undefined)?.stack;
  const folder = dirname(file);
  const places = report?.split(folder).map((rest) => folder + (/^[\\/][^\n:]+:\d+/.exec(rest)?.[0] ?? ''));
  const isOperators = (place: string): boolean =>
    place !== folder &&
    !place.includes('node_modules', folder.length) &&
    !place.startsWith(import.meta.dirname);
  return places?.find(isOperators) ?? file;
}

function describe(issue: z.core.$ZodIssue): string[] {
  const at = (...path: PropertyKey[]): string => z.core.toDotPath([...issue.path, ...path]) || 'the export';
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => `${at(key)}: is not a known field`);
  const causes = issue.code === 'invalid_key' ? issue.issues : [issue];
  return causes.map(({ message }) => `${at()}: ${message}`);
}
