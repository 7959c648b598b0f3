import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { provideRedis } from '../../apps/cli/src/redis-binary/index.ts';
import { build } from '../../scripts/build/index.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder that all test files of a run share. */
    runDir: string;
  }
}

/** Once before all tests, so that none of them pays for a build or a download. */
export async function setup(project: TestProject): Promise<() => void> {
  await provideRedis(console.error);
  await build();
  const runDir = mkdtempSync(join(tmpdir(), 'turnwire-run-'));
  project.provide('runDir', runDir);
  return () => rmSync(runDir, { recursive: true, force: true });
}
