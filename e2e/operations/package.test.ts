import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { ask, newToken } from '../support/plain-chat.ts';
import { createSandbox } from '../support/sandbox.ts';

const run = promisify(execFile);
const packDir = mkdtempSync(join(tmpdir(), 'turnwire-pack-'));

beforeAll(() => run('npm', ['pack', '--ignore-scripts', '--pack-destination', packDir]), 120_000);
afterAll(() => rmSync(packDir, { recursive: true }));

/** Lays the tarball out as npm does, with its declared dependencies alone, and needs no registry for it. */
async function install() {
  const sandbox = createSandbox('node_modules/turnwire/bin/turnwire.js');
  const folderOf = (name) => join(sandbox.dir, 'node_modules', name);
  mkdirSync(folderOf('turnwire'), { recursive: true });
  const tarball = join(packDir, readdirSync(packDir)[0]);
  await run('tar', ['-xzf', tarball, '--strip-components=1', '-C', folderOf('turnwire')]);
  for (const name of Object.keys(manifest.dependencies)) {
    cpSync(join('node_modules', name), folderOf(name), { recursive: true, dereference: true });
  }
  return sandbox;
}

test('the installed command serves replies, the page and the reference', async () => {
  const sandbox = await install();
  const { url } = await sandbox.start({
    TURNWIRE_CONFIG: 'node_modules/turnwire/examples/turnwire.config.mjs',
  });
  expect(await ask(url, await newToken(url), 'Hello')).toContain('not a language model');

  const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(url)).text());
  for (const path of [script, 'docs', 'docs/static/swagger-ui-bundle.js', 'openapi.json']) {
    expect((await fetch(`${url}/${path}`)).status, path).toBe(200);
  }
});

test('its exports work for a TypeScript user, with real types', async () => {
  const sandbox = await install();
  const { url } = await sandbox.start();
  writeFileSync(
    join(sandbox.dir, 'app.mts'),
    `import { defineConfig, defineTool } from 'turnwire';
     import { createSession } from 'turnwire/client';
     import { z } from 'zod';

     const shout = defineTool({
       description: 'Shouts',
       parameters: z.object({ word: z.string() }),
       // @ts-expect-error: the arguments have the schema's type
       execute: ({ word }) => word.toFixed(),
     });
     defineConfig({ agents: { default: { tools: { shout } } } });
     // @ts-expect-error: no such API
     defineConfig({ models: { fast: { api: 'telex', model: 'm' } } });

     const session = await createSession({ url: '${url}', name: 'Ada' });
     const chat = session.open();
     const message = await chat.send('Hello').finished;
     // @ts-expect-error: a message has no such field
     message.nonsense;
     console.log(message.status);
     chat.close();`,
  );
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'app.mts'];
  const inSandbox = (args) => run(process.execPath, args, { cwd: sandbox.dir }).catch((error) => error);

  expect(await inSandbox(tsc)).toEqual({ stdout: '', stderr: '' });
  expect(await inSandbox(['app.mjs'])).toMatchObject({ stdout: 'completed\n' });
});

test('the examples can import it by name inside the checkout', async () => {
  const imports = "import 'turnwire'; import 'turnwire/client';";
  const loading = run(process.execPath, ['--input-type=module', '-e', imports], { cwd: 'examples' });
  expect(await loading).toEqual({ stdout: '', stderr: '' });
});
