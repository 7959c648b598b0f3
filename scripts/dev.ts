// `npm run dev`: runs `turnwire start`, and rebuilds and restarts it when a source or a setting changes.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CONFIG_FILES } from '../packages/core/src/settings/config-source.ts';
import { build, fingerprint, PARTS } from './build/index.ts';

const SOURCES = new Set(Object.values(PARTS).flatMap(({ sources }) => sources));
const WATCHED = [...SOURCES, '.env', ...CONFIG_FILES, 'examples'];

let server: ChildProcess | undefined;
let running: string | undefined;
let quitting = false;

async function stopServer(): Promise<void> {
  if (server?.kill('SIGTERM')) await once(server, 'exit');
}

async function reloadIfChanged(): Promise<void> {
  const wanted = fingerprint(WATCHED.filter((path) => existsSync(path)));
  if (wanted === running) return;
  running = wanted;
  await stopServer();
  await build();
  const env = { DRAIN_SECONDS: '1', ...process.env };
  if (!quitting) server = spawn(process.execPath, ['bin/turnwire.js', 'start'], { env, stdio: 'inherit' });
}

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    quitting = true;
  });
}

// Polling sees an editor's save-by-rename on every system, and the sources are few.
while (!quitting) {
  await reloadIfChanged().catch((error: Error) => console.error(error.message));
  await sleep(500);
}
await stopServer();
