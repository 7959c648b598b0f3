import { readdirSync, readFileSync } from 'node:fs';

/** A script's file under store/, without `.lua`. */
export type ScriptName = `${string}/${string}`;

// The build copies the scripts beside its bundle, and rewrites this line.
const STORE_FOLDER = new URL('../', import.meta.url);

/** All at once, because an upgrade may replace the files under a running process. */
export function loadScripts(): [ScriptName, string][] {
  return readdirSync(STORE_FOLDER, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.lua') && !path.includes('/_'))
    .map((path) => path.slice(0, -'.lua'.length) as ScriptName)
    .map((name) => [name, assemble(name)]);
}

/** Replaces each `folder/name` of an `--#include` line by `folder/_name.lua`. */
function assemble(name: ScriptName): string {
  return read(name).replace(/^--#include (.+)$/gm, (_line, includes: string) =>
    includes
      .split(', ')
      .map((include) => read(include.replace(/[^/]+$/, '_$&')))
      .join('\n'),
  );
}

function read(name: string): string {
  return readFileSync(new URL(`${name}.lua`, STORE_FOLDER), 'utf8').replaceAll('\r\n', '\n');
}
