// Runs docker-compose.yml without Docker: its own commands, settings, health checks and proxy
// configuration, as local processes. Each container is a loopback address, which takes Linux.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { Settings } from '../../packages/core/src/settings/index.ts';
import { ask, historyOf, newToken } from '../support/plain-chat.ts';
import { freePort, startRedis } from '../support/redis-server.ts';
import { createSandbox } from '../support/sandbox.ts';
import { startDnsServer } from './support/dns-server.ts';

const run = promisify(execFile);
const FILES = ['docker-compose.yml', 'docker-compose.postgres.yml'];
const [services, additions] = FILES.map(
  (file) => parse(readFileSync(file, 'utf8'), { merge: true }).services,
);
const works = (command, ...args) => spawnSync(command, args).status === 0;
const SLOW = { timeout: 30_000, interval: 100 };

test('Compose accepts the file, alone and with PostgreSQL', async ({ skip }) => {
  const compose = [['docker', 'compose'], ['docker-compose']].find((command) =>
    works(...command, 'version', '--short'),
  );
  skip(!compose, 'Docker Compose is not installed');
  async function read(...args) {
    const { stdout } = await run(compose[0], [
      ...compose.slice(1),
      ...args,
      '--env-file',
      '.env.example',
      'config',
    ]);
    return parse(stdout).services;
  }
  const [alone, merged] = await Promise.all([read(), read(...FILES.flatMap((file) => ['-f', file]))]);
  expect(Object.keys(alone).sort()).toEqual(['gateway', 'proxy', 'redis', 'worker']);

  const { POSTGRES_USER: user, POSTGRES_PASSWORD: password } = merged.postgres.environment;
  const DATABASE_URL = `postgres://${user}:${password}@postgres:5432/${user}`;
  for (const name of ['gateway', 'worker']) {
    expect(merged[name].environment).toEqual({ ...alone[name].environment, DATABASE_URL });
    expect(Object.keys(merged[name].depends_on).sort()).toEqual(['migrate', 'redis']);
  }
  expect(merged.migrate.environment).toEqual({
    DATABASE_URL,
    REDIS_URL: alone.gateway.environment.REDIS_URL,
  });
});

test('only the proxy is published, only workers get the model key, and every name is a setting', () => {
  const having = (trait) => Object.keys(services).filter((name) => trait(services[name]));
  expect(having(({ ports }) => ports)).toEqual(['proxy']);
  expect(Object.values(additions).filter(({ ports }) => ports)).toEqual([]);
  expect(having(({ environment = {} }) => 'OPENAI_API_KEY' in environment)).toEqual(['worker']);
  const names = Object.keys({ ...services.gateway.environment, ...services.worker.environment });
  expect(Settings.keyof().options).toEqual(expect.arrayContaining(names));
});

test('its services hold a conversation, scale, and lose a gateway', { timeout: 120_000 }, async ({
  skip,
}) => {
  skip(process.platform !== 'linux' || !works('haproxy', '-v'), 'this needs Linux, and haproxy on PATH');
  const { dir } = createSandbox();
  symlinkSync(resolve('bin/turnwire.js'), join(dir, 'turnwire'));
  const PATH = `${dir}:${process.env.PATH}`;
  const redis = await startRedis(services.redis.command.slice(1));
  const addresses = [];
  const dns = await startDnsServer('gateway', addresses);
  onTestFinished(() => Promise.all([redis.stop(), dns.close()]));
  const [proxyPort, PORT] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${proxyPort}`;

  function launch([command, ...args], env) {
    const child = spawn(command, args, { cwd: dir, env: { PATH, ...env }, stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }

  async function up(name, HOST) {
    const { command, environment, healthcheck } = services[name];
    const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== null));
    const env = { ...given, REDIS_URL: redis.url, HOST, PORT, OPS_PORT: await freePort() };
    const child = launch(
      command.map((word) => word.replaceAll('$$', '$')),
      env,
    );
    const [, ...probe] = healthcheck.test.map((word) => word.replace('127.0.0.1', HOST));
    await expect
      .poll(async () => (await once(launch(probe, env), 'exit'))[0], { ...SLOW, interval: 500 })
      .toBe(0);
    if (name === 'gateway') addresses.push(HOST);
    return child;
  }

  const replicas = (name, subnet) =>
    Array.from({ length: services[name].deploy.replicas }, (_, index) =>
      up(name, `127.0.${subnet}.${index + 2}`),
    );
  const [first, second] = await Promise.all([...replicas('gateway', 1), ...replicas('worker', 2)]);
  const [config] = services.proxy.volumes[0].split(':');
  launch(['haproxy', '-db', '-f', resolve(config)], {
    LISTEN: `127.0.0.1:${proxyPort}`,
    DNS_SERVER: dns.address,
    GATEWAY_PORT: PORT,
  });
  const proxyStatus = async () => (await fetch(`${url}/readyz`)).status;
  await expect.poll(proxyStatus, SLOW).toBe(200);

  const token = await newToken(url);
  expect(await ask(url, token, 'One')).toContain('not a language model');
  first.kill('SIGKILL');
  await once(first, 'exit');
  await expect.poll(() => historyOf(url, token), SLOW).toHaveLength(2);
  expect(await ask(url, token, 'Two')).toContain('Two');

  await up('gateway', '127.0.1.9');
  second.kill('SIGTERM');
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect.poll(proxyStatus, SLOW).toBe(200);
  expect(await ask(url, token, 'Three')).toContain('Three');
  expect(await historyOf(url, token)).toHaveLength(6);
});
