import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { loadScripts } from '../../packages/core/src/store/redis/scripts.ts';
import {
  expectAllToWork,
  expectReadiness,
  expectToRunCall,
  forThisTest,
  loggedErrors,
  RETRYABLE,
  scrape,
  script,
  startFaultStack,
  startReplies,
  WITH_JOBS,
} from '../support/faults.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { DURABLE, startRedis } from '../support/redis-server.ts';
import { echo } from '../support/scripted-model.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

/** A visitor with a socket of each kind, ready to send while Redis is in trouble. */
async function openSender(stack) {
  const visitor = await Visitor.arrive(stack.gateways[0]);
  const [socket, plain] = await Promise.all([visitor.socket(), visitor.plainSocket()]);
  plain.send('before');
  await plain.frame(({ msg }) => msg === 'Echo: before');

  return {
    visitor,
    socket,
    async expectRefusals(error) {
      socket.send({ type: 'send', id: 'refused', text: 'over the socket' });
      plain.send('over the plain socket');
      const answer = await visitor.post('over HTTP');
      expect(answer).toMatchObject({ status: 503, body: { error } });
      expect(answer.headers.get('retry-after')).toBe(String(error.retry_after_ms / 1000));
      expect(await socket.event('error')).toEqual({ type: 'error', id: 'refused', ...error });
      expect(await plain.frame((frame) => frame.error)).toMatchObject({ msg: error.message, error });
      expect(socket.ofType('message.accepted')).toHaveLength(1);
    },
    async expectRetryToWork() {
      expect((await socket.ask('over the socket', { id: 'refused' })).text).toBe('Echo: over the socket');
      expect((await visitor.history()).filter(({ id }) => id === 'refused')).toHaveLength(1);
    },
  };
}

/** Counts the commands of one second, those inside scripts and those that failed included. A spin makes thousands. */
async function expectNoSpin(redis) {
  await redis.call('CONFIG', 'RESETSTAT');
  const startedAt = performance.now();
  await sleep(1000);
  const counts = (await redis.call('INFO', 'commandstats')).matchAll(/(?::|rejected_)calls=(\d+)/g);
  const commands = [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
  expect(commands / ((performance.now() - startedAt) / 1000)).toBeLessThan(250);
}

test('Redis is killed in mid-reply and restarts from its append-only file', async () => {
  const redis = await forThisTest(startRedis(DURABLE));
  const stack = await startFaultStack({ redis, env: WITH_JOBS });
  const sender = await openSender(stack);
  const replies = await startReplies(stack, 3);

  await redis.kill();
  await sender.expectRefusals(RETRYABLE);
  await expectReadiness(stack, 503);
  expect((await (await Socket.open(sender.visitor.socketUrl())).closed).code).toBe(1013);
  expect((await request(`${stack.gateways[0].url}/token?name=Ada`, 'POST')).body.error).toEqual(RETRYABLE);
  expect((await request(`${stack.gateways[0].url}/healthz`)).status).toBe(200);
  expect((await scrape(stack.workers[0])).turnwire_redis_up).toBe(0);

  await redis.restart();
  await expectReadiness(stack, 200);
  await replies.flowing();
  await replies.finish();
  expect(replies.calls()).toHaveLength(3);
  await sender.expectRetryToWork();
  await expectAllToWork(stack);
  expect(loggedErrors(stack)).toEqual([]);
});

test('a gateway with several tabs on one conversation stays awake while Redis is away', async () => {
  const stack = await startFaultStack();
  const [gateway] = stack.gateways;
  const visitor = await Visitor.arrive(gateway);
  const tabs = await Promise.all(Array.from({ length: 8 }, () => visitor.socket()));
  await stack.redis.call('SAVE');

  await stack.redis.kill();
  // Each tab tries to subscribe again within this window, at a moment of its own.
  await sleep(1500);
  expect((await fetch(`${gateway.url}/healthz`, { signal: AbortSignal.timeout(10_000) })).status).toBe(200);

  await stack.redis.restart();
  await expectReadiness(stack, 200);
  await visitor.post('again', { id: 'again' });
  for (const tab of tabs) expect((await tab.reply('again')).text).toBe('Echo: again');
});

test('Redis restarts from an older snapshot: clients are set right, and a lost prompt can be sent again', async () => {
  const stack = await startFaultStack({ env: { LEASE_MS: 600 } });
  const socket = await (await Visitor.arrive(stack.gateways[0])).socket();
  const replies = await startReplies(stack);
  await stack.redis.call('SAVE');
  await socket.ask('too late', { id: 'lost' });
  await replies.flowing();
  await replies.flowing();

  await stack.redis.restart();
  // The reply starts again before or after the gateway is back, so only the snapshot is sure to come.
  await expect.poll(() => replies.calls().map(({ aborted }) => aborted)).toEqual([true, false]);
  await replies.chats[0].socket.event('snapshot', 2);
  await replies.flowing();
  await replies.finish();
  expect(replies.calls()).toHaveLength(2);
  expect((await socket.event('snapshot', 2)).messages).toEqual([]);
  socket.send({ type: 'send', id: 'lost', text: 'too late' });
  await expect.poll(() => socket.messages[1]?.text).toBe('Echo: too late');
});

test('Redis freezes for longer than a lease, and no turn changes hands', async () => {
  const stack = await startFaultStack({ workers: 2 });
  const sender = await openSender(stack);
  const replies = await startReplies(stack, 4);

  process.kill(stack.redis.pid, 'SIGSTOP');
  await sender.expectRefusals(RETRYABLE);
  await expectReadiness(stack, 503);

  process.kill(stack.redis.pid, 'SIGCONT');
  await expectReadiness(stack, 200);
  await replies.flowing();
  await sender.expectRetryToWork();
  await replies.finish();
  expect(replies.calls()).toHaveLength(4);
  expect(loggedErrors(stack)).toEqual([]);
});

test('every connection falls silent without closing: readers, subscribers and jobs all dial again', async () => {
  const redis = await forThisTest(startRedis());
  const network = await forThisTest(startFlakyNetwork(redis.url));
  const stack = await startFaultStack({ redis: network, env: WITH_JOBS });
  const sender = await openSender(stack);
  const replies = await startReplies(stack, 2);

  network.swallowAll();
  await sender.expectRefusals(RETRYABLE);
  await expectReadiness(stack, 200);
  await replies.flowing();
  await replies.finish();
  expect(replies.calls()).toHaveLength(2);
  await sender.expectRetryToWork();
  await expectAllToWork(stack);
  expect(loggedErrors(stack)).toEqual([]);
});

test('each write is safe to repeat where its answer is lost on the way back', async () => {
  const redis = await forThisTest(startRedis());
  const network = await forThisTest(startFlakyNetwork(redis.url));
  const env = { TURNWIRE_CONFIG: WITH_JOBS.TURNWIRE_CONFIG, MAX_TAKEOVERS: 0 };
  const stack = await startFaultStack({ redis: network, env });
  const ada = await Visitor.arrive(stack.gateways[0]);
  const socket = await ada.socket();
  const sources = new Map(loadScripts());
  const loseAnswerOf = (name) => {
    const sha = createHash('sha1')
      .update(sources.get(`turns/${name}`))
      .digest('hex');
    return network.loseAnswerTo((sent) => sent.includes(sha) || sent.includes(sources.get(`turns/${name}`)));
  };

  void loseAnswerOf('submit');
  expect((await ada.post('once', { id: 'once' })).body.error).toEqual(RETRYABLE);
  await expect.poll(async () => (await ada.post('once', { id: 'once' })).body.type).toBe('message.duplicate');
  await socket.reply('once');

  for (const name of ['claim', 'append', 'finish']) {
    const lost = loseAnswerOf(name);
    stack.model.script(async (reply, request) => {
      echo(reply, request);
      // A reply that ends at once needs no append.
      if (name === 'append') await lost;
    }, script);
    const [, reply] = await Promise.all([lost, socket.ask(`lose the answer of ${name}`)]);
    const deltas = socket.ofType('reply.delta').filter(({ reply_id }) => reply_id === reply.id);
    expect(deltas.map(({ text }) => text).join('')).toBe(`Echo: lose the answer of ${name}`);
  }

  const asked = socket.ask('act', { agent: 'careful' });
  await loseAnswerOf('queue/release');
  const { call } = await socket.event('approval.requested');
  void loseAnswerOf('calls/decide');
  const approval = await ada.http('POST', `${ada.path}/approvals`, { call_id: call.id, approved: true });
  expect(approval.body.error).toEqual(RETRYABLE);
  expect((await asked).tool_calls).toMatchObject([{ result: 'acted' }]);

  expect(socket.ofType('tool.finished')).toHaveLength(1);
  expect(socket.ofType('reply.finished')).toHaveLength(5);
  await expectReadiness(stack, 200);
  expect(await ada.history()).toEqual(socket.messages);
  expect(stack.model.requests).toHaveLength(6);
  expect((await ada.http('GET', '/v1/usage')).body.usage.input_tokens).toBe(60);
});

test.each(['its queue', 'its blocking read'])(
  'a starting worker loses the connection of %s, and its jobs run all the same',
  async (connection) => {
    const redis = await forThisTest(startRedis());
    const network = await forThisTest(startFlakyNetwork(redis.url));
    const stack = await startFaultStack({ redis, workers: 0, env: WITH_JOBS });
    const isBlocking = (sent) => /setname/i.test(sent);
    let handshakes = 0;
    const lost = network.loseAnswerTo(
      connection === 'its blocking read'
        ? isBlocking
        : // The first handshakes are the store's and its probe's.
          (sent) => /hello/i.test(sent) && !isBlocking(sent) && ++handshakes === 3,
    );

    await Promise.all([lost, stack.addWorker({ REDIS_URL: network.url })]);
    await expectAllToWork(stack);
    await expect.poll(async () => (await redis.call('CLIENT', 'LIST')).match(/name=tw:/g)).toHaveLength(3);
    expect(loggedErrors(stack)).toEqual([]);
  },
);

test('a full Redis refuses new prompts, while accepted work, reads and new workers go on', async () => {
  const stack = await startFaultStack({ env: { ...WITH_JOBS, WORKER_CONCURRENCY: 2, LEASE_MS: 1000 } });
  const sender = await openSender(stack);
  const replies = await startReplies(stack, 2);
  const ada = await Visitor.arrive(stack.gateways[0]);
  await ada.post('act', { id: 'queued', agent: 'careful' });
  await ada.post('never mind', { id: 'cancelled' });
  const bob = await Visitor.arrive(stack.gateways[0]);
  await bob.post('act', { id: 'remote', agent: 'remote' });

  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 1);
  await sender.expectRefusals({
    code: 'storage_full',
    message: expect.stringMatching(/is full/),
    retry_after_ms: 5000,
  });
  expect((await ada.http('POST', `${ada.path}/cancel`, { id: 'cancelled' })).body.cancelled).toBe(true);
  await replies.flowing();
  stack.workers[0].kill('SIGKILL');
  await stack.addWorker({ WORKER_CONCURRENCY: 10 });
  await replies.finish();

  const socket = await ada.socket();
  await expect.poll(() => socket.messages[1]?.status).toBe('awaiting_approval');
  socket.send({ type: 'approve', call_id: socket.messages[1].tool_calls[0].id, approved: true });
  expect((await socket.reply('queued')).text).toContain('acted');
  await expectToRunCall(await bob.socket(), 'remote');
  expect((await request(`${ada.url}/refresh_token?token=${ada.token}`)).body.messages).toHaveLength(4);
  expect((await ada.http('GET', '/v1/conversations')).body.conversations).toHaveLength(1);
  expect((await ada.http('DELETE', ada.path)).status).toBe(204);
  expect((await request(`${ada.url}/token?name=Bob`, 'POST')).body.error.code).toBe('storage_full');
  await expectNoSpin(stack.redis);

  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 0);
  await sender.expectRetryToWork();
  await expectAllToWork(stack);
  expect(loggedErrors(stack)).toEqual([]);
});

// Unlike 7.0, later releases of Redis refuse SSUBSCRIBE when they are full.
test('sockets that open while Redis is full get replies and revocations, and disturb no others', async () => {
  const stack = await startFaultStack({ gateways: 2 });
  const replies = await startReplies(stack, 2);
  const [leaving, staying] = await Promise.all([0, 1].map(() => Visitor.arrive(stack.gateways[0])));
  const subscribers = async () =>
    (await stack.redis.call('CLIENT', 'LIST', 'TYPE', 'pubsub')).match(/^id=\d+/gm).sort();
  const before = await subscribers();

  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 1);
  const [revoked] = await Promise.all([leaving.socket(), staying.socket()]);
  const lateTab = await replies.chats[1].visitor.via(stack.gateways[0]).socket();
  await lateTab.event('reply.delta');
  expect((await leaving.http('DELETE', '/v1/session')).status).toBe(204);
  await expect.poll(() => revoked.ending?.code).toBe(1008);
  await replies.finish();
  await expect.poll(() => lateTab.messages).toEqual(replies.chats[1].socket.messages);
  await expectNoSpin(stack.redis);
  expect(await subscribers()).toEqual(before);

  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 0);
  await expect
    .poll(() => stack.redis.call('PUBSUB', 'SHARDCHANNELS', `*${staying.conversationId}*`))
    .toHaveLength(1);
  expect(loggedErrors(stack)).toEqual([]);
});

test('Redis comes back empty: old sockets are closed, nothing spins, and new sessions work', async () => {
  const stack = await startFaultStack({ env: WITH_JOBS });
  const replies = await startReplies(stack);

  await stack.redis.restart();
  await expectNoSpin(stack.redis);
  expect((await replies.chats[0].socket.closed).code).toBe(1008);
  await expect.poll(() => replies.calls()[0].aborted).toBe(true);
  await expectReadiness(stack, 200);
  await expectAllToWork(stack);
  expect(await stack.redis.call('EXISTS', 'tw:layout')).toBe(1);

  // No connection breaks this time, so only NOGROUP tells.
  await stack.redis.call('FLUSHALL');
  await expectNoSpin(stack.redis);
  await expectAllToWork(stack);
  await expect.poll(() => stack.redis.call('EXISTS', 'tw:catalog')).toBe(1);
  expect(loggedErrors(stack)).toEqual([]);
});

test('a Redis that may evict, or has no append-only file, gets a warning with the remedy', async () => {
  const redis = await forThisTest(startRedis(['--maxmemory-policy', 'allkeys-lru']));
  const stack = await startFaultStack({ redis, gateways: 0 });
  await expect.poll(() => stack.workers[0].logs).toMatch(/allkeys-lru.*noeviction[\s\S]*appendonly/);

  await redis.call('CONFIG', 'SET', 'maxmemory-policy', 'noeviction', 'appendonly', 'yes');
  const worker = await stack.addWorker();
  await expect.poll(() => worker.logs).toContain('ready');
  expect(worker.logs).not.toMatch(/evict|appendonly/);
});
