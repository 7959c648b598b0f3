import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibrary } from './library.ts';
import { buildPage } from './page.ts';
import { buildServer } from './server.ts';

interface Part {
  /** Files and folders whose content decides whether the part is up to date. */
  sources: string[];
  build(outDir: string): Promise<void>;
}

const COMMON = ['package.json', 'pnpm-lock.yaml', 'scripts/build', 'packages/client/src'];

/** Each part becomes the folder of its name in dist/. Paths are relative to the repository's root. */
export const PARTS: Record<string, Part> = {
  server: {
    sources: [...COMMON, 'packages/core/src', 'apps/cli/src', 'apps/gateway/src', 'apps/worker/src'],
    build: buildServer,
  },
  lib: {
    sources: [...COMMON, 'packages/core/src', 'apps/worker/src', 'apps/cli/src/server.ts'],
    build: buildLibrary,
  },
  web: { sources: [...COMMON, 'packages/core/src/protocol', 'apps/web'], build: buildPage },
};

/** Builds the parts whose sources changed. */
export async function build(): Promise<void> {
  for (const [name, part] of Object.entries(PARTS)) {
    const outDir = join('dist', name);
    const stamp = `${outDir}.stamp`;
    const wanted = fingerprint(part.sources);
    if (existsSync(outDir) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) continue;

    console.error(`Building ${outDir}...`);
    for (const path of [stamp, outDir]) rmSync(path, { recursive: true, force: true });
    await part.build(outDir);
    writeFileSync(stamp, wanted);
  }
}

export function fingerprint(sources: string[]): string {
  const hash = createHash('sha256');
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function filesIn(path: string): string[] {
  if (statSync(path).isFile()) return [path];
  return readdirSync(path)
    .filter((name) => !/^(\..*|node_modules|dist|test)$/.test(name))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}
