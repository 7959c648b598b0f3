import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { ask, newToken } from '../support/plain-chat.ts';
import { freePort, startRedis } from '../support/redis-server.ts';
import { createSandbox } from '../support/sandbox.ts';
import { createGate, startScriptedModel } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';

const STACK_TRACE = /\n\s+at /;
const status = async (url) => (await fetch(url)).status;
let redis: Awaited<ReturnType<typeof startRedis>>;

beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis.stop());

async function takePort() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return server.address().port;
}

describe('the command line', () => {
  test.each(['start', 'gateway', 'worker', 'chat', 'doctor'])(
    '%s has --help, whatever the settings',
    async (name) => {
      const result = await createSandbox().run([name, '--help'], { PORT: 'bad' });
      expect(result).toEqual({ code: 0, output: expect.stringContaining(`Usage: turnwire ${name}`) });
    },
  );

  test('prints its version', async () => {
    expect(await createSandbox().run(['--version'])).toEqual({ code: 0, output: `${manifest.version}\n` });
  });

  test.each([
    [['serve'], 'Unknown command "serve"'],
    [['start', '--port', '80'], 'Unknown argument "--port"'],
  ])('refuses %j', async (args, message) => {
    expect(await createSandbox().run(args)).toEqual({ code: 2, output: expect.stringContaining(message) });
  });
});

describe('a start stops with the cause, and no stack,', () => {
  async function refused(command, env, cause) {
    const { code, output } = await createSandbox().run([command], env);
    expect(output).toMatch(cause);
    expect(output).not.toMatch(STACK_TRACE);
    expect(code).toBe(1);
    return output;
  }

  test('on a bad setting', () =>
    refused('start', { LEASE_MS: 'soon' }, /^LEASE_MS must .* Example: LEASE_MS=3000\n$/));

  test.each(['gateway', 'worker'])('where a %s has no REDIS_URL', (command) =>
    refused(command, { MODEL: 'demo' }, /REDIS_URL is not set.* Example: /),
  );

  test('where a worker has no model', () => refused('worker', { REDIS_URL: redis.url }, 'MODEL=demo'));

  test.each(['PORT', 'OPS_PORT'])('on a taken %s', async (name) => {
    const port = await takePort();
    await refused(
      'start',
      { [name]: port },
      new RegExp(`^${name} ${port} is already in use.* Example: ${name}=`),
    );
  });

  test('on an unreachable Redis', async () => {
    const REDIS_URL = `redis://:hunter2@127.0.0.1:${await takePort()}`;
    expect(await refused('gateway', { REDIS_URL }, /^REDIS_URL.* Example: /)).not.toContain('hunter2');
  });
});

describe('doctor', () => {
  test('passes with no setup, and with a gateway running', async () => {
    const sandbox = createSandbox();
    expect(await sandbox.run(['doctor'], { MODEL: 'demo' })).toMatchObject({ code: 0 });

    const { url } = await sandbox.start({ REDIS_URL: redis.url });
    const env = { MODEL: 'demo', REDIS_URL: redis.url, PORT: new URL(url).port };
    const { code, output } = await sandbox.run(['doctor'], env);
    expect(output).toContain(`ok    Port: a gateway is running at ${url}`);
    expect(output).toMatch(/^warn {2}Redis: .*appendonly/m);
    expect(code).toBe(0);
  });

  test('reports every failure, not only the first', async () => {
    const model = await startScriptedModel();
    onTestFinished(() => model.close());
    model.script((reply) => reply.fail(401));
    const port = await takePort();
    const { code, output } = await createSandbox().run(['doctor'], {
      PORT: port,
      REDIS_URL: `redis://127.0.0.1:${port}`,
      OPENAI_BASE_URL: model.url,
      OPENAI_API_KEY: 'sk-hunter2',
      MODEL: 'scripted',
    });
    expect(output).toMatch(/^FAIL {2}Port.*^FAIL {2}Redis.*^FAIL {2}Model.*OPENAI_API_KEY/ims);
    expect(output).not.toContain('hunter2');
    expect(code).toBe(1);
  });
});

test('mistyped names, in the environment and in .env, are a warning at the start and fail doctor', async () => {
  const sandbox = createSandbox();
  writeFileSync(join(sandbox.dir, '.env'), 'admin_key=hunter2\n');
  const env = {
    REDIS_URL: redis.url,
    MODEL: 'demo',
    ALOWED_ORIGINS: 'hunter2',
    NODE_OPTIONS: '--max-old-space-size=256',
  };
  const [server, doctor] = await Promise.all([sandbox.start(env), sandbox.run(['doctor'], env)]);
  const warnings = /ALOWED_ORIGINS .* mean ALLOWED_ORIGINS\?.*admin_key .* mean ADMIN_KEY\?/s;
  await expect.poll(() => server.logs).toMatch(warnings);
  expect(doctor).toEqual({ code: 1, output: expect.stringMatching(warnings) });
  expect(server.logs + doctor.output).not.toContain('hunter2');
});

test('an origin with *. stands for its subdomains, and for nothing else', async () => {
  const env = { REDIS_URL: redis.url, ALLOWED_ORIGINS: 'HTTPS://*.Example.com:443/' };
  const { url } = await createSandbox().launch(['gateway'], env).ready;
  const statuses = {
    'https://app.example.com': 200,
    'https://a.b.example.com': 200,
    'https://example.com': 403,
    'https://notexample.com': 403,
    'http://app.example.com': 403,
    'https://app.example.com:8443': 403,
    'https://app.example.com.other.test': 403,
  };
  for (const [origin, expected] of Object.entries(statuses)) {
    expect((await fetch(`${url}/test`, { headers: { origin } })).status, origin).toBe(expected);
  }
});

describe('a running process', () => {
  async function stackWith(env) {
    const stack = await startStack({ env });
    onTestFinished(() => stack.stop());
    return { ...stack, gateway: stack.gateways[0], worker: stack.workers[0] };
  }

  test('serves metrics and probes on OPS_PORT, and is unready while Redis is away', async () => {
    const { gateway, worker, redis } = await stackWith({ OPS_PORT: 0 });
    const probe = (path) => Promise.all([gateway, worker].map(({ opsUrl }) => status(opsUrl + path)));
    for (const { opsUrl } of [gateway, worker]) {
      const metrics = await (await fetch(`${opsUrl}/metrics`)).text();
      expect(metrics).toMatch(/^process_cpu_seconds_total /m);
      expect(metrics).toMatch(/^# TYPE turnwire_/m);
    }
    expect(await probe('/readyz')).toEqual([200, 200]);
    expect(await probe('/other')).toEqual([404, 404]);

    await redis.kill();
    await expect.poll(() => probe('/readyz')).toEqual([503, 503]);
    expect(await probe('/healthz')).toEqual([200, 200]);
    await redis.restart();
    await expect.poll(() => probe('/readyz')).toEqual([200, 200]);
  });

  test('is unready while it drains, and ends at once on a second signal', async () => {
    const { gateway, worker, model } = await stackWith({ OPS_PORT: 0, DRAIN_SECONDS: 600 });
    model.script(() => createGate().opened);
    ask(gateway.url, await newToken(gateway.url), 'Hello').catch(() => {});
    await expect.poll(() => model.requests).toHaveLength(1);

    worker.kill('SIGTERM');
    await expect.poll(() => status(`${worker.opsUrl}/readyz`)).toBe(503);
    const impatience = setInterval(() => worker.kill('SIGINT'), 100);
    expect(await worker.exited.finally(() => clearInterval(impatience))).toBe(130);
  });

  test('logs JSON with no token, key or chat text, and drains to exit code 0', async () => {
    const { gateway, worker } = await stackWith({ LOG_LEVEL: 'trace' });
    const token = await newToken(gateway.url);
    expect(await ask(gateway.url, token, 'confidential')).toBe('Echo: confidential');

    for (const child of [gateway, worker]) {
      child.kill('SIGTERM');
      expect(await child.exited).toBe(0);
      const lines = child.logs.trim().split('\n');
      expect(lines.map((line) => JSON.parse(line).msg)).toContain('stopped');
      for (const secret of [token, 'sk-scripted', 'confidential']) expect(child.logs).not.toContain(secret);
    }
  });

  test('loads only the code of its role', async () => {
    const sandbox = createSandbox();
    const codeOf = async (role) => {
      const list = join(sandbox.dir, role);
      const hooks = join(sandbox.dir, `${role}.mjs`);
      writeFileSync(
        hooks,
        `import { appendFileSync } from 'node:fs';
         export const load = (url, context, next) => (appendFileSync('${list}', url + ' '), next(url, context));`,
      );
      writeFileSync(`${hooks}.cjs`, `require('node:module').register('file://${hooks}');`);
      const env = { REDIS_URL: redis.url, MODEL: 'demo', NODE_OPTIONS: `--import ${hooks}.cjs` };
      await sandbox.launch([role], env).ready;
      const files = readFileSync(list, 'utf8').match(/file:\S+/g);
      return files.map((url) => readFileSync(new URL(url), 'utf8')).join('');
    };
    const packagesIn = (code) =>
      ['fastify', 'openai', 'gpt-tokenizer'].filter((name) => code.includes(`/node_modules/${name}/`));

    expect(packagesIn(await codeOf('gateway'))).toEqual(['fastify']);
    const ofWorker = packagesIn(await codeOf('worker'));
    expect(ofWorker).toContain('openai');
    expect(ofWorker).not.toContain('fastify');
  });
});

test('start reads .env, prints what to try, and its stand-in answers turnwire chat', async () => {
  const sandbox = createSandbox();
  const port = await freePort();
  writeFileSync(join(sandbox.dir, '.env'), `PORT=${port}\n`);
  const server = await sandbox.start({ PORT: undefined });
  await expect.poll(() => server.logs).toContain(`Turnwire is ready at http://127.0.0.1:${port}`);
  expect(server.logs).toMatch(/TURNWIRE_CONFIG=.*examples\/turnwire\.config\.mjs/);

  const reply = await sandbox.run(['chat', 'Hello'], { PORT: undefined });
  expect(reply).toEqual({ code: 0, output: expect.stringContaining('not a language model') });
});
