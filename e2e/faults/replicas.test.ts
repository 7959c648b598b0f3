import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createCertificates } from '../support/certificates.ts';
import {
  expectAllToWork,
  expectReadiness,
  forThisTest,
  loggedErrors,
  RETRYABLE,
  scrape,
  startFaultStack,
  startReplies,
  WITH_JOBS,
} from '../support/faults.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { denials, startNode, startReplica, startSentinelGroup } from '../support/redis-replicas.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

test('with REDIS_WAIT_REPLICAS, no route shows a prompt until a replica has it', async () => {
  const master = await startNode();
  const replica = await startReplica(master);
  const stack = await startFaultStack({ redis: master, env: { REDIS_WAIT_REPLICAS: 1 } });
  const ada = await Visitor.arrive(stack.gateways[0]);
  const [sender, plain, events] = await Promise.all([ada.socket(), ada.plainSocket(), ada.events()]);
  // A plain socket has no greeting, so only its own prompt is sure to come after it has begun to follow.
  plain.send('replicated');
  await Promise.all([
    sender.event('reply.finished'),
    events.event('reply.finished'),
    plain.frame(() => true),
  ]);
  const { cursor } = sender;
  const seen = () => JSON.stringify([sender.frames, plain.frames, events.frames]);

  process.kill(replica.pid, 'SIGSTOP');
  sender.send({ type: 'send', id: 'lone', text: 'unreplicated' });
  expect(await sender.event('error')).toMatchObject({ id: 'lone', ...RETRYABLE });
  // The master holds the prompt and its reply by now, so each of these could give it away.
  await expect.poll(() => stack.model.requests).toHaveLength(2);
  const newcomers = await Promise.all([Socket.open(ada.socketUrl()), Socket.open(ada.socketUrl(cursor))]);
  const answers = await Promise.all([
    ada.post('unreplicated', { id: 'lone' }),
    ada.http('GET', `${ada.path}/messages`),
    request(`${ada.url}/refresh_token?token=${ada.token}`),
  ]);
  for (const answer of answers) expect(answer).toMatchObject({ status: 503, body: { error: RETRYABLE } });
  for (const socket of newcomers) expect([(await socket.closed).code, socket.frames]).toEqual([1013, []]);
  expect(seen()).not.toContain('unreplicated');

  process.kill(replica.pid, 'SIGCONT');
  for (const follower of [sender, events])
    expect((await follower.reply('lone')).text).toBe('Echo: unreplicated');
  expect((await ada.post('unreplicated', { id: 'lone' })).body.type).toBe('message.duplicate');

  await master.call('CONFIG', 'SET', 'maxmemory', 1);
  expect(await ada.history()).toHaveLength(4);
  expect(await denials(master)).toEqual([]);
});

test('with REDIS_WAIT_REPLICAS, a tool does not run on a record that a failover loses', async () => {
  const master = await startNode();
  const heir = await startReplica(master);
  const network = await forThisTest(startFlakyNetwork(master.url));
  const env = { REDIS_WAIT_REPLICAS: 1, TURNWIRE_CONFIG: WITH_JOBS.TURNWIRE_CONFIG };
  const stack = await startFaultStack({ redis: network, env });
  const [worker] = stack.workers;
  const running = async () => (await scrape(worker)).turnwire_turns_running;
  const ada = await Visitor.arrive(stack.gateways[0]);
  const socket = await ada.socket();
  socket.send({ type: 'send', id: 'act', text: 'act', agent: 'careful' });
  const { call } = await socket.event('approval.requested');
  await expect.poll(running).toBe(0);
  // A read waits for the replica too.
  await ada.history();

  // The master stores the approval and that the tool begins, and its heir hears of neither.
  const meta = (await master.call('KEYS', `*:c:${ada.conversationId}`))[0];
  const approve = () => ada.http('POST', `${ada.path}/approvals`, { call_id: call.id, approved: true });
  await heir.call('REPLICAOF', 'NO', 'ONE');
  await startReplica(heir);
  const doomed = await startReplica(master);
  worker.kill('SIGSTOP');
  expect((await approve()).status).toBe(200);
  await doomed.kill();
  worker.kill('SIGCONT');
  await expect
    .poll(async () => JSON.parse(await master.call('HGET', meta, 'progress')).begun)
    .toEqual([call.id]);

  network.goOffline();
  network.goOnline(heir.url);
  await expect.poll(running).toBe(0);
  await expect.poll(async () => (await approve()).status).toBe(200);
  await expect
    .poll(() => socket.messages[1])
    .toMatchObject({ status: 'completed', tool_calls: [{ result: 'acted' }] });
  expect(await readFile(join(stack.dir, 'acts'), 'utf8')).toBe('acted\n');
});

test('Sentinel fails over in mid-reply: because the master dies, and then on command', async () => {
  const redis = await startSentinelGroup();
  const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, ...redis.env } });

  async function surviveFailover(cause) {
    const old = await redis.master();
    const replies = await startReplies(stack, 3);
    await cause(old, replies.chats[0].visitor);
    await expect.poll(() => redis.master(), { timeout: 30_000 }).not.toBe(old);
    await expectReadiness(stack, 200);
    await replies.flowing();
    await replies.finish();
    await expectAllToWork(stack);
    expect(await denials(await redis.master())).toEqual([]);
  }

  await surviveFailover(async (master, visitor) => {
    await master.kill();
    expect((await visitor.post('meanwhile')).body.error).toEqual(RETRYABLE);
  });
  await surviveFailover(async (master) => {
    await expect
      .poll(() => redis.sentinel.call('SENTINEL', 'FAILOVER', 'chat'), { timeout: 30_000 })
      .toBe('OK');
    // The old master takes writes that are then lost, until the clients hear of the switch.
    await expect.poll(() => master.call('CLIENT', 'LIST')).not.toContain('user=turnwire');
  });
  expect(loggedErrors(stack)).toEqual([]);
}, 90_000);

test('over TLS, Sentinel replaces a master that fell silent, and no acknowledged prompt is lost', async () => {
  const redis = await startSentinelGroup(await forThisTest(createCertificates()));
  const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, ...redis.env, REDIS_WAIT_REPLICAS: 1 } });
  const old = await redis.master();
  const replies = await startReplies(stack, 2);

  process.kill(old.pid, 'SIGSTOP');
  await expect.poll(() => redis.master(), { timeout: 30_000 }).not.toBe(old);
  await expectReadiness(stack, 200);
  await replies.flowing();
  await replies.finish();
  await expectAllToWork(stack);
  expect(loggedErrors(stack)).toEqual([]);
}, 60_000);
