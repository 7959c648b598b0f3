import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { ask, historyOf, newToken } from '../support/plain-chat.ts';
import { createSandbox } from '../support/sandbox.ts';
import { createGate, startScriptedModel } from '../support/scripted-model.ts';

const fileOf = (sandbox, name) => join(sandbox.dir, '.turnwire/redis', name);
const redisPid = (sandbox) => Number(readFileSync(fileOf(sandbox, 'redis.pid'), 'utf8'));
const parentOf = (pid) => Number(execFileSync('ps', ['-o', 'ppid=', '-p', pid]));
// An orphan that has ended stays a zombie until init gets round to it.
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString());

async function startWithModel(sandbox, env?) {
  const model = await startScriptedModel();
  onTestFinished(() => model.close());
  return { model, server: await sandbox.start({ OPENAI_BASE_URL: model.url, MODEL: 'scripted', ...env }) };
}

async function startWithHistory(sandbox, env?) {
  const { server } = await startWithModel(sandbox, env);
  const token = await newToken(server.url);
  const history = ['Remember me', await ask(server.url, token, 'Remember me')];
  return { server, token, history };
}

test('is closed to other users, and its password is in no log', async () => {
  const sandbox = createSandbox();
  const server = await sandbox.start({ LOG_LEVEL: 'trace' });
  const { port, password } = new URL(readFileSync(fileOf(sandbox, 'url'), 'utf8'));
  const stranger = new Redis(Number(port), '127.0.0.1', { enableReadyCheck: false, protocol: 2 });
  onTestFinished(() => stranger.disconnect());

  await expect(stranger.keys('*')).rejects.toThrow('NOAUTH');
  await stranger.auth(password);
  expect(await stranger.config('GET', 'bind')).toEqual(['bind', '127.0.0.1']);
  expect(statSync(fileOf(sandbox, '.')).mode & 0o777).toBe(0o700);
  expect(server.logs).not.toContain(password);
});

test.each([
  [{}, 3650],
  [{ SESSION_TTL_SECONDS: '86400' }, 1],
  [{ USER_RETENTION_SECONDS: String(30 * 86_400) }, 30],
])('with %j, keeps an idle chat for %i days', async (env, days) => {
  const sandbox = createSandbox();
  await startWithHistory(sandbox, env);
  const redis = new Redis(readFileSync(fileOf(sandbox, 'url'), 'utf8'), { protocol: 2 });
  onTestFinished(() => redis.disconnect());
  const keys = (await redis.keys('*')).filter((key) => /:session:|:(conversations|turns)$/.test(key));
  const lives = await Promise.all(keys.map(async (key) => Math.round((await redis.ttl(key)) / 86_400)));
  expect(lives).toEqual([days, days, days]);
});

test('outlasts a Ctrl-C until the running reply is delivered and stored', async () => {
  const sandbox = createSandbox();
  const { server, model } = await startWithModel(sandbox);
  const gate = createGate();
  model.script(async (reply) => {
    reply.text('Before ');
    await gate.opened;
    reply.text('and after');
  });
  const pid = redisPid(sandbox);
  const token = await newToken(server.url);
  const reply = ask(server.url, token, 'Hello');
  await expect.poll(() => model.requests).toHaveLength(1);

  process.kill(-server.pid, 'SIGINT');
  await expect.poll(() => server.logs).toContain('draining');
  gate.open();
  expect(await reply).toBe('Before and after');
  expect(await server.exited).toBe(0);
  expect(isRunning(pid)).toBe(false);
  expect(server.logs).not.toContain('Redis ended');
  expect(await historyOf((await sandbox.start()).url, token)).toEqual(['Hello', 'Before and after']);
});

test('ends when its parent is killed, and keeps the history, however long its path', async () => {
  const sandbox = createSandbox();
  const DATA_DIR = join(sandbox.dir, 'a "long" päth '.repeat(12), 'x'.repeat(200));
  const { server, token, history } = await startWithHistory(sandbox, { DATA_DIR });
  const pid = Number(readFileSync(join(DATA_DIR, 'redis/redis.pid'), 'utf8'));

  server.kill('SIGKILL');
  await expect.poll(() => isRunning(pid)).toBe(false);
  expect(await historyOf((await sandbox.start({ DATA_DIR })).url, token)).toEqual(history);
});

test('is replaced where a crash left it running', async () => {
  const sandbox = createSandbox();
  const { server, token, history } = await startWithHistory(sandbox);
  const orphan = redisPid(sandbox);
  server.kill('SIGSTOP');
  process.kill(parentOf(orphan), 'SIGKILL');
  server.kill('SIGKILL');
  await server.exited;
  expect(isRunning(orphan)).toBe(true);

  const next = await sandbox.start();
  await expect.poll(() => isRunning(orphan)).toBe(false);
  expect(await historyOf(next.url, token)).toEqual(history);
});

test('is started again when it or its keeper dies', async () => {
  const sandbox = createSandbox();
  const { server, token, history } = await startWithHistory(sandbox);
  for (const victimOf of [(pid) => pid, parentOf]) {
    const pid = redisPid(sandbox);
    process.kill(victimOf(pid), 'SIGKILL');
    await expect.poll(() => isRunning(pid)).toBe(false);
    await expect.poll(() => historyOf(server.url, token)).toEqual(history);
  }
  expect(await ask(server.url, token, 'Still there?')).toContain('Still there?');
});

test('serves only one of several starts in the same folder', async () => {
  const sandbox = createSandbox();
  const outcomes = await Promise.allSettled([sandbox.start(), sandbox.start(), sandbox.start()]);
  const refusals = outcomes.flatMap(({ reason }) => reason?.message ?? []);
  expect(refusals).toEqual(Array(2).fill(expect.stringMatching(/with 1:\nDATA_DIR .* is in use by another/)));

  const { url } = outcomes.find(({ value }) => value).value;
  expect(await ask(url, await newToken(url), 'Hello')).toContain('Hello');
});

test('says why it cannot start, and leaves the data alone', async () => {
  const sandbox = createSandbox();
  writeFileSync(join(sandbox.dir, 'file'), '');
  const notFolder = await sandbox.run(['start'], { DATA_DIR: 'file' });
  expect(notFolder).toEqual({ code: 1, output: expect.stringMatching(/^DATA_DIR "file" cannot be written/) });

  const server = await sandbox.start();
  server.kill('SIGTERM');
  await server.exited;
  const name = readdirSync(fileOf(sandbox, 'appendonlydir')).find((file) => file.endsWith('incr.aof'));
  const log = fileOf(sandbox, `appendonlydir/${name}`);
  appendFileSync(log, 'damage\r\n');
  const damaged = await sandbox.run(['start']);
  expect(damaged).toEqual({ code: 1, output: expect.stringMatching(/did not start.*-check-aof/s) });
  expect(readFileSync(log, 'utf8')).toMatch(/damage\r\n$/);
});
