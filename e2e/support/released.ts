import { execFile, spawnSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

/** The release that wrote format 1. */
const COMMIT = '5facf9b';

const run = promisify(execFile);

/** Says so where the release cannot be had, as in a tarball or a shallow clone. */
export function hasReleasedCommit(): boolean {
  if (spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`]).status === 0) return true;
  process.stderr.write(
    `\nSKIPPED: the upgrade tests. They need git, and the commit ${COMMIT} in its history.\n\n`,
  );
  return false;
}

/** Installs and builds that very commit, with its own lockfile. */
export async function buildReleased() {
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-released-'));
  await run('git', ['archive', '--output', join(dir, 'source.tar'), COMMIT]);
  await run('tar', ['-xf', 'source.tar'], { cwd: dir });
  await run('npm', ['run', '--silent', 'build'], { cwd: dir });
  return {
    bin: join(dir, 'bin/turnwire.js'),
    client: await import(pathToFileURL(join(dir, 'dist/lib/client.js')).href),
    remove: () => rm(dir, { recursive: true, force: true }),
  };
}
