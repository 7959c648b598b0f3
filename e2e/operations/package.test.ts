import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { createProject, LEFTOVERS, pack } from '../support/packed.ts';
import { ask, newToken } from '../support/plain-chat.ts';
import { startRedis } from '../support/redis-server.ts';
import { hasHeifEnc, samplePdf, samplePhoto, sampleText, toHeic } from '../support/sample-files.ts';
import { upload } from '../support/uploads.ts';

const run = promisify(execFile);
const STRICT = ['--strict', '--module', 'nodenext'];

// Each test unpacks the package, and then compiles against it or starts it.
vi.setConfig({ testTimeout: 120_000 });
beforeAll(() => pack(), 120_000);

/** Lays the tarball out as npm does, with its declared dependencies alone, and needs no registry for it. */
async function install({ optional = false, beside = [] } = {}) {
  const sandbox = await createProject(beside);
  const folderOf = (name) => join(sandbox.dir, 'node_modules', name);
  const copyDependencies = ({ dependencies, optionalDependencies }, from) => {
    for (const name of Object.keys({ ...dependencies, ...(optional && optionalDependencies) })) {
      // An optional one is there only on its own platform.
      if (!existsSync(join(from, name))) continue;
      const source = realpathSync(join(from, name));
      cpSync(source, folderOf(name), { recursive: true, dereference: true });
      // pnpm keeps a package's dependencies beside it.
      copyDependencies(
        JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')),
        source.slice(0, -name.length),
      );
    }
  };
  copyDependencies(manifest, 'node_modules');
  return sandbox;
}

async function uploadTo(url, bytes) {
  return (await upload({ url, token: await newToken(url) }, bytes)).body;
}

test('the installed command serves replies, the page and the reference, and converts files', async () => {
  const sandbox = await install({ optional: true });
  const { url } = await sandbox.start({
    TURNWIRE_CONFIG: 'node_modules/turnwire/examples/turnwire.config.mjs',
  });
  expect(await ask(url, await newToken(url), 'Hello')).toContain('not a language model');

  const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(url)).text());
  for (const path of [script, 'docs', 'docs/static/swagger-ui-bundle.js', 'openapi.json']) {
    expect((await fetch(`${url}/${path}`)).status, path).toBe(200);
  }

  const photo = await samplePhoto();
  for (const image of hasHeifEnc ? [photo, toHeic(photo)] : [photo]) {
    expect(await uploadTo(url, image)).toMatchObject({ media_type: 'image/jpeg', width: 96, height: 64 });
  }
  expect(await uploadTo(url, await samplePdf(['One', 'Two']))).toMatchObject({ pages: 2 });
  const pdfjs = join(sandbox.dir, 'node_modules/turnwire/dist/server/pdfjs');
  expect(readdirSync(pdfjs, { recursive: true })).toEqual(
    expect.arrayContaining(['LICENSE', 'cmaps/LICENSE', 'cmaps/UniGB-UCS2-H.bcmap']),
  );
});

test('a TypeScript config module is found, and may import the package', async () => {
  const sandbox = await install();
  sandbox.write(
    'turnwire.config.ts',
    `import { defineConfig } from 'turnwire';
     const name: string = 'typed';
     export default defineConfig({ agents: { [name]: {} } });`,
  );
  const { url } = await sandbox.start();
  const headers = { authorization: `Bearer ${await newToken(url)}` };
  expect(await (await fetch(`${url}/v1/models`, { headers })).text()).toContain('agent:typed');
});

test('without the native part of sharp, only images are refused', async () => {
  const { url } = await (await install()).start();
  expect((await uploadTo(url, await samplePhoto())).error.message).toContain('sharp does not load');
  expect(await uploadTo(url, await samplePdf())).toMatchObject({ media_type: 'application/pdf' });
  expect(await uploadTo(url, sampleText())).toMatchObject({ media_type: 'text/plain' });
});

test('its exports work for a TypeScript user, with real types', async () => {
  const sandbox = await install({ beside: ['fastify', '@types/node'] });
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  sandbox.write(
    'app.mts',
    `import Fastify from 'fastify';
     import { defineConfig, defineTool } from 'turnwire';
     import { restoreSession } from 'turnwire/client';
     import { startWorker, type TurnwireSettings, turnwire } from 'turnwire/server';
     import { z } from 'zod';

     const shout = defineTool({
       description: 'Shouts',
       parameters: z.object({ word: z.string() }),
       // @ts-expect-error: the arguments have the schema's type
       execute: ({ word }) => word.toFixed(),
     });
     const config = defineConfig({ agents: { default: { tools: { shout } } } });
     // @ts-expect-error: no such API
     defineConfig({ models: { fast: { api: 'telex', model: 'm' } } });

     process.env satisfies TurnwireSettings;
     // @ts-expect-error: no such setting
     ({ REDIS: '' }) satisfies TurnwireSettings;

     const settings = { REDIS_URL: '${redis.url}', MODEL: 'demo', LOG_LEVEL: 'error', DRAIN_SECONDS: 0 };
     const app = Fastify();
     await app.register(turnwire, { prefix: '/chat', settings, authenticate: ({ ip }) => ip && { userId: ip } });
     const worker = await startWorker({ settings, config });

     const session = await restoreSession({ url: (await app.listen({ host: '127.0.0.1', port: 0 })) + '/chat' });
     const chat = session.open();
     const message = await chat.send('Hello').finished;
     // @ts-expect-error: a message has no such field
     message.nonsense;
     console.log(message.status);
     chat.close();
     await worker.stop();
     await app.close();`,
  );
  expect(await sandbox.tsc(...STRICT, 'app.mts')).toBe('');
  expect(await sandbox.node('app.mjs')).toEqual({ stdout: 'completed\n', stderr: '' });
});

test('its types need neither ai nor fastify, and it holds nothing that an example left behind', async () => {
  const sandbox = await install();
  sandbox.write('app.mts', "export * as config from 'turnwire'; export * as client from 'turnwire/client';");
  expect(await sandbox.tsc(...STRICT, '--skipLibCheck', 'false', 'app.mts')).toBe('');
  expect(LEFTOVERS.filter((path) => existsSync(join(sandbox.installed, path)))).toEqual([]);
});

test('the examples can import it by name inside the checkout', async () => {
  const imports = "import 'turnwire'; import 'turnwire/client';";
  const loading = run(process.execPath, ['--input-type=module', '-e', imports], { cwd: 'examples' });
  expect(await loading).toEqual({ stdout: '', stderr: '' });
});
