import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectReadiness, readiness, startFaultStack, WITH_JOBS } from '../support/faults.ts';
import { denials, startNode } from '../support/redis-replicas.ts';
import { createSandbox } from '../support/sandbox.ts';
import { Socket, Visitor } from '../support/visitor.ts';

const CAPPED = { NODE_OPTIONS: '--max-old-space-size=256' };
const run = (command, REDIS_URL) => createSandbox().run([command], { ...CAPPED, REDIS_URL, MODEL: 'demo' });

/** A connection that stays, for a Redis that will take no new one. */
async function holdAdmin({ port }) {
  const admin = new Redis(port, '127.0.0.1');
  onTestFinished(() => admin.disconnect());
  await admin.ping();
  return admin;
}

describe('at the start', () => {
  test.each([
    ['gateway', '~* +@all', /SSUBSCRIBE, SPUBLISH\. .*channels &tw:\*/],
    ['worker', '~* &* +@all -xreadgroup -xclaim', /run XCLAIM, XREADGROUP\./],
    ['worker', '~* &* +@all -@scripting', /run scripts/],
  ])('a %s and doctor name what the user "%s" lacks', async (role, rules, cause) => {
    const server = await startNode(undefined, [], [`user narrow on >pw ${rules}`]);
    const url = `redis://narrow:pw@127.0.0.1:${server.port}`;
    const failure = { code: 1, output: expect.stringMatching(cause) };
    expect(await Promise.all([run(role, url), run('doctor', url)])).toEqual([failure, failure]);
  });

  test('a command that the server has renamed is named', async () => {
    const { url } = await startNode(undefined, [], ['rename-command XDEL ""']);
    expect(await run('doctor', url)).toEqual({ code: 1, output: expect.stringContaining('run XDEL.') });
  });

  test('a worker and doctor name maxclients, with room for one connection or for none', async () => {
    const server = await startNode();
    const admin = await holdAdmin(server);
    const failure = { code: 1, output: expect.stringContaining('maxclients') };
    await admin.config('SET', 'maxclients', 2);
    expect(await run('worker', server.url)).toEqual(failure);
    await admin.config('SET', 'maxclients', 1);
    expect(await run('doctor', server.url)).toEqual(failure);
  });

  test("doctor passes as the manual's user on a full Redis, and says that an older format is due", async () => {
    const server = await startNode();
    await server.call('SET', 'tw:layout', '{"format":1,"partitions":4}');
    await server.call('CONFIG', 'SET', 'maxmemory', 1);
    const output = expect.stringMatching(/^warn {2}Redis: .*turnwire migrate/m);
    expect(await run('doctor', server.url)).toEqual({ code: 0, output });
    expect(await denials(server)).toEqual([]);
  });
});

test('running processes say why Redis is of no use, and are unready until that is mended', async () => {
  const redis = await startNode();
  const admin = await holdAdmin(redis);
  const stack = await startFaultStack({ redis, env: CAPPED });
  const [[gateway], [worker]] = [stack.gateways, stack.workers];
  const ada = await Visitor.arrive(gateway);

  await admin.acl('SETUSER', 'turnwire', 'resetchannels');
  await expectReadiness(stack, 503);
  for (const member of [gateway, worker]) await expect.poll(() => member.logs).toContain('channels &tw:*');
  await admin.acl('SETUSER', 'turnwire', '&tw:*');
  await expectReadiness(stack, 200);

  const reader = async () => (await admin.client('LIST')).match(/^id=(\d+) .*cmd=xreadgroup/m)?.[1];
  await expect.poll(reader).toBeDefined();
  await admin.config('SET', 'maxclients', 1);
  await admin.client('KILL', 'ID', await reader());
  await (await Socket.open(ada.socketUrl())).closed;
  for (const member of [gateway, worker]) {
    await expect.poll(() => member.logs).toContain('maxclients');
    expect(await readiness(member)).toBe(503);
  }
  await admin.client('KILL', 'USER', 'turnwire');
  await expect.poll(() => gateway.logs, { timeout: 20_000 }).toMatch(/refuses this process.*maxclients/);
  await admin.config('SET', 'maxclients', 100);
  await expectReadiness(stack, 200);
  expect((await (await ada.socket()).ask('Hello')).text).toBe('Echo: Hello');
});

test('a worker says so where only its jobs are refused', async () => {
  const redis = await startNode();
  const stack = await startFaultStack({ redis, gateways: 0, env: { ...CAPPED, ...WITH_JOBS } });
  await redis.call('ACL', 'SETUSER', 'turnwire', '-bzpopmin');
  await expect.poll(() => stack.workers[0].logs).toMatch(/Redis refuses this process.*bzpopmin/);
});
