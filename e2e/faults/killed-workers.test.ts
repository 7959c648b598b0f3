// No lease ends in these tests, so each takeover shows that a death was noticed.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { forThisTest, loggedErrors, scrape, startFaultStack, startReplies } from '../support/faults.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { startCluster } from '../support/redis-cluster.ts';
import { denials, startNode } from '../support/redis-replicas.ts';
import { DURABLE, startRedis } from '../support/redis-server.ts';
import { createGate } from '../support/scripted-model.ts';
import { flood } from '../support/sharing.ts';
import { Visitor } from '../support/visitor.ts';

const ROLL = 'tw:{0}:workers';
const env = { LEASE_MS: 600_000, MODEL_RESUME: 'restart' };

const running = async (worker) => (await scrape(worker)).turnwire_turns_running;

/** Waits for enough calls of the roll that one worker, making them all, would have judged anyone absent. */
async function awaitVerdicts(redis) {
  const calls = async () =>
    Number(/zcard:calls=(\d+)/.exec(await redis.call('INFO', 'commandstats'))?.[1] ?? 0);
  const before = await calls();
  await expect.poll(calls, { timeout: 20_000 }).toBeGreaterThan(before + 20);
}

test("as the manual's user, survivors take a killed worker's turns and model slots, as far as they have room", async () => {
  const redis = await startNode();
  const TURNWIRE_CONFIG = fileURLToPath(new URL('../support/sharing-config.mjs', import.meta.url));
  const stack = await startFaultStack({
    redis,
    env: { ...env, TURNWIRE_CONFIG, MAX_CONVERSATIONS_PER_OWNER: 0 },
  });
  const gate = createGate();
  stack.model.script(async (reply, request) => {
    await Promise.race([gate.opened, request.closed]);
    reply.text('Done.');
  });
  const requests = () => stack.model.requests.length;
  const ada = await Visitor.arrive(stack.gateways[0]);
  await Promise.all([flood(ada, 147, 'wide'), flood(ada, 3, 'narrow', { model: 'narrow' })]);
  await expect.poll(requests).toBe(150);

  const [small, large] = await Promise.all([stack.addWorker({ WORKER_CONCURRENCY: 5 }), stack.addWorker()]);
  stack.workers[0].kill('SIGKILL');
  await expect.poll(requests).toBe(300);
  await expect.poll(() => running(small)).toBeLessThanOrEqual(5);

  // Only a worker that starts afterwards is left. It admits 100 second takeovers, and the rest as those end.
  for (const worker of [small, large]) worker.kill('SIGKILL');
  const last = await stack.addWorker();
  await expect.poll(requests).toBe(400);
  gate.open();
  await expect.poll(async () => (await scrape(last))['turnwire_turns_total{status="completed"}']).toBe(150);
  expect(requests()).toBe(450);
  await expect.poll(() => redis.call('ZCARD', ROLL)).toBe(1);
  expect([await denials(redis), loggedErrors(stack)]).toEqual([[], []]);
}, 60_000);

test('a worker keeps its turns while it is frozen, cannot subscribe, or is late after a restart of Redis', async () => {
  const redis = await forThisTest(startRedis(DURABLE));
  const link = await forThisTest(startFlakyNetwork(redis.url));
  const stack = await startFaultStack({ redis, env, workers: 0 });
  const holder = await stack.addWorker({ REDIS_URL: link.url });
  const replies = await startReplies(stack, 2);

  // A full Redis of a recent version refuses in the same way.
  await redis.call('ACL', 'SETUSER', 'default', '-ssubscribe');
  await redis.call('CLIENT', 'KILL', 'TYPE', 'pubsub');
  await expect.poll(() => redis.call('ZCARD', ROLL)).toBe(0);
  await redis.call('ACL', 'SETUSER', 'default', '+ssubscribe');
  await expect.poll(() => redis.call('ZCARD', ROLL)).toBe(1);

  await stack.addWorker();
  holder.kill('SIGSTOP');
  await awaitVerdicts(redis);
  holder.kill('SIGCONT');

  await redis.kill();
  link.goOffline();
  await redis.restart();
  await awaitVerdicts(redis);
  link.goOnline();
  await replies.flowing();
  expect(replies.calls()).toHaveLength(2);

  await awaitVerdicts(redis);
  holder.kill('SIGKILL');
  await expect.poll(() => replies.calls()).toHaveLength(4);
  await replies.finish();
}, 60_000);

test('on a Cluster, a killed worker loses its turns in every partition', async () => {
  const redis = await startCluster();
  const stack = await startFaultStack({ redis, env: { ...env, ...redis.env } });
  const replies = await startReplies(stack, 12);
  await stack.addWorker();
  stack.workers[0].kill('SIGKILL');
  await expect.poll(() => replies.calls()).toHaveLength(24);
  await replies.finish();
  for (const shard of redis.masters) expect(await denials(shard)).toEqual([]);
  expect(loggedErrors(stack)).toEqual([]);
}, 60_000);
