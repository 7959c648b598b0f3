// Installs the workspace with pnpm, unless that is done. Plain JavaScript, because nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const PNPM = 'pnpm@12.30.1';
const STAMP = 'node_modules/.turnwire-installed';

const wanted = createHash('sha256')
  .update(readFileSync('pnpm-lock.yaml'))
  .update(`${process.platform} ${process.arch}`)
  .digest('hex');

// A first start need not wait for the clients that only tests and benchmarks drive.
const filter = process.argv.includes('--to-build')
  ? ' --filter=!@turnwire/e2e --filter=!@turnwire/bench'
  : '';
const installed = existsSync(STAMP) && readFileSync(STAMP, 'utf8');

if (installed !== wanted && installed !== wanted + filter) {
  console.error('Installing dependencies...');
  // These would turn npx to another folder, or leave out the build tools, when `npm install` is the caller.
  const inherited = /^(NODE_ENV|npm_config_(global|location|prefix|local_prefix|omit|production|dry_run))$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const { status } = spawnSync(`npx --yes ${PNPM} install --frozen-lockfile --loglevel=error${filter}`, {
    shell: true,
    // CI=true answers pnpm's questions. Standard output stays free for `npm pack --json`.
    env: { ...env, CI: 'true' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) {
    console.error(`The install failed. After a change to a package.json, run: npx ${PNPM} install`);
    process.exit(1);
  }
  writeFileSync(STAMP, wanted + filter);
}
