import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { inject } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { createSandbox } from './sandbox.ts';

const run = promisify(execFile);
const WORKSPACES = ['.', 'e2e', 'apps/web', 'apps/gateway'];

/** What someone who ran an example in the checkout leaves there. None of it may be packed. */
export const LEFTOVERS = [
  'node_modules/react/index.js',
  'dist/index.html',
  '.env',
  '.turnwire/redis/url',
].map((path) => `examples/react-app/${path}`);

/** The tarball, made by the first test file that needs it. Two that start together each make the same one. */
export async function pack(): Promise<string> {
  const tarball = join(inject('runDir'), 'turnwire.tgz');
  if (existsSync(tarball)) return tarball;

  // npm runs `prepare` despite --ignore-scripts, and that may rebuild dist/ under other tests. A copy has no scripts.
  const copy = mkdtempSync(join(inject('runDir'), 'pack-'));
  const filter = (path: string) => basename(path) !== 'node_modules';
  for (const path of manifest.files.filter((path) => !path.startsWith('!')))
    cpSync(path, join(copy, path), { recursive: true, filter });
  write(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const path of LEFTOVERS) write(join(copy, path), '');
  const { stdout } = await run('npm', ['pack', '--silent', '--no-update-notifier'], { cwd: copy });
  renameSync(join(copy, stdout.trim()), tarball);
  return tarball;
}

/** A sandbox with the tarball in its node_modules, and the workspace's copies of `packages`. No registry is asked. */
export async function createProject(packages: string[] = []) {
  const sandbox = createSandbox('node_modules/turnwire/bin/turnwire.js');
  const { dir } = sandbox;
  const installed = join(dir, 'node_modules/turnwire');
  mkdirSync(installed, { recursive: true });
  await run('tar', ['-xzf', await pack(), '--strip-components=1', '-C', installed]);
  for (const name of new Set(packages)) {
    const source = WORKSPACES.map((folder) => join(folder, 'node_modules', name)).find(existsSync);
    if (!source) throw new Error(`No package of the workspace depends on ${name}`);
    const link = join(dir, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(source), link);
  }

  /** Runs Node there. It gives `code` only for a failure. */
  const node = (...args: string[]): Promise<{ stdout: string; stderr: string; code?: number }> =>
    run(process.execPath, args, { cwd: dir }).catch(({ stdout, stderr, code }) => ({ stdout, stderr, code }));

  return {
    ...sandbox,
    installed,
    node,
    write: (path: string, text: string) => write(join(dir, path), text),
    /** Gives the compiler's complaints, and so '' where all is well. */
    async tsc(...args: string[]): Promise<string> {
      const { stdout, stderr, code = '' } = await node(resolve('node_modules/typescript/bin/tsc'), ...args);
      return stdout + stderr || String(code);
    },
  };
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
