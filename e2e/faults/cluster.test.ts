import { createConnection, openStore } from '@turnwire/core/store';
import { expect, onTestFinished, test } from 'vitest';
import { createCertificates } from '../support/certificates.ts';
import {
  expectAllToWork,
  expectReadiness,
  forThisTest,
  loggedErrors,
  startFaultStack,
  startReplies,
  WITH_JOBS,
} from '../support/faults.ts';
import { expectServing, moveSlot, startCluster } from '../support/redis-cluster.ts';
import { denials } from '../support/redis-replicas.ts';
import { freePort, startRedis } from '../support/redis-server.ts';
import { download, uploaded } from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';
import { startReceiver } from '../support/webhook-receiver.ts';

/** A shard's connections that follow conversations, each as its number of channels. */
async function subscribersOf(shard) {
  const subscribed = (await shard.call('CLIENT', 'LIST')).matchAll(/ ssub=([1-9]\d*)/g);
  const counts = [...subscribed].map(([, count]) => Number(count)).sort((a, b) => a - b);
  // A worker has a connection with one channel.
  return counts.slice((await shard.call('PUBSUB', 'SHARDCHANNELS', '*:workers:*')).length);
}

async function expectConsoleToWork(gateway) {
  const look = async (path) =>
    (await request(`${gateway.url}/v1/${path}`, 'GET', undefined, { authorization: 'Bearer key' })).body;
  for (const user_id of 'abcdef') {
    const user = await Visitor.arrive(gateway, { user_id }, 'key');
    const socket = await user.socket();
    const { id } = await socket.ask('Hi').finally(() => socket.ws.close());
    await user.http('PUT', `${user.path}/messages/${id}/feedback`, { rating: 'down' });
  }
  expect((await look('users?before=e&limit=3')).users.map(({ user_id }) => user_id)).toEqual([...'dcb']);
  expect((await look('rated-down')).replies).toHaveLength(6);
  expect((await look('status')).workers).not.toEqual([]);
}

test('a Cluster without slots stops the start, and the error says where to look', async () => {
  const { url } = await forThisTest(
    startRedis(['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`]),
  );
  const settings = { REDIS_URL: url, REDIS_CLUSTER: true, REDIS_PREFIX: 'tw' };
  await expect(openStore(settings, console)).rejects.toThrow(/cannot use Redis at .*cluster_state:ok/);
});

test('a Cluster of three shards moves slots and loses a shard, in mid-reply', async () => {
  const [redis, receiver] = await Promise.all([startCluster(), forThisTest(startReceiver())]);
  const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, ...redis.env, ...receiver.env } });
  const replies = await startReplies(stack, 12);
  const expectOneSubscriberPerShard = () =>
    expect
      .poll(async () => {
        const shards = await Promise.all(redis.masters.map(subscribersOf));
        return {
          most: Math.max(...shards.map(({ length }) => length)),
          channels: shards.flat().reduce((sum, count) => sum + count, 0),
        };
      })
      .toEqual({ most: 1, channels: 12 });
  await expectOneSubscriberPerShard();

  const [{ visitor }] = replies.chats;
  const partition = visitor.token.match(/\d+/)[0];
  const turnedAway = async () =>
    (await Promise.all(redis.masters.map((shard) => shard.call('INFO', 'errorstats')))).join();
  await moveSlot(redis.masters, `{${partition}}`, () => expect.poll(turnedAway).toMatch(/TRYAGAIN|ASK/));
  await moveSlot(redis.masters, '{jobs}');
  await replies.flowing();
  await expectOneSubscriberPerShard();
  await replies.finish();
  expect(replies.calls()).toHaveLength(12);
  await expectAllToWork(stack);
  const file = await uploaded(visitor, 'Text');
  expect((await visitor.post('Read it', { files: [file] })).status).toBe(202);
  expect((await download(visitor, file)).text).toBe('Text');
  await visitor.http('DELETE', visitor.path);
  expect((await download(visitor, file)).status).toBe(404);
  for (const shard of redis.masters) expect(await denials(shard)).toEqual([]);

  const later = await startReplies(stack, 6);
  // The seed, which is the only address that the processes were given.
  await redis.masters[0].kill();
  await expectReadiness(stack, 503);
  await redis.masters[0].restart();
  await expectServing(redis.masters[0]);
  await expectReadiness(stack, 200);
  await later.flowing();
  await later.finish();
  for (const chat of [...replies.chats, ...later.chats])
    await receiver.received(chat.visitor.conversationId, 1);
  await expectAllToWork(stack);
  await expectConsoleToWork(await stack.addGateway({ ADMIN_KEY: 'key' }));
  expect(loggedErrors(stack)).toEqual([]);
}, 90_000);

test('over TLS, a Cluster replaces its seed, which fell silent for good, and no acknowledged prompt is lost', async () => {
  const redis = await startCluster({ tls: await forThisTest(createCertificates()), replicated: true });
  const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, ...redis.env, REDIS_WAIT_REPLICAS: 1 } });
  const replies = await startReplies(stack, 8);
  const [seed, witness] = redis.masters;
  const connection = createConnection({ REDIS_URL: redis.url, ...redis.env }).duplicate();
  onTestFinished(() => connection.disconnect());
  await connection.on('error', () => {}).connect();

  process.kill(seed.pid, 'SIGSTOP');
  const ownerOfJobs = async () => (await witness.call('CLUSTER', 'SLOTS'))[1][2][2];
  await expect.poll(ownerOfJobs, { timeout: 30_000 }).not.toBe(seed.id);
  await expectReadiness(stack, 200);
  await replies.flowing();
  await replies.finish();
  await expectAllToWork(stack);

  // BullMQ starts its duplicate afresh when a blocking read is late, and the seed is no help then.
  connection.disconnect();
  await expect.poll(() => connection.status).toBe('end');
  await connection.connect();
  expect(await denials(witness)).toEqual([]);
  expect(loggedErrors(stack)).toEqual([]);
}, 90_000);

/** Makes every name lead to loopback, in a process that is started with it. */
const ALL_NAMES_ARE_LOCAL = `--import data:text/javascript,${encodeURIComponent(
  `import dns from 'node:dns'; const { lookup } = dns; dns.lookup = (_name, ...rest) => lookup('127.0.0.1', ...rest);`,
)}`;

test('over TLS, a Cluster is reached by host names, and each node shows a certificate of its own', async () => {
  const tls = await forThisTest(createCertificates());
  const names = ['one.redis.test', 'two.redis.test', 'three.redis.test'];
  const cluster = await startCluster({ tls, names });
  const [seed, other] = cluster.masters;
  const expectAnnounced = (name) =>
    expect
      .poll(async () => (await seed.call('CLUSTER', 'SLOTS')).map(([, , [host]]) => host))
      .toContain(name);
  await Promise.all(names.map(expectAnnounced));
  const redis = { url: cluster.url.replace('127.0.0.1', names[0]) };
  const env = { ...WITH_JOBS, ...cluster.env, NODE_OPTIONS: ALL_NAMES_ARE_LOCAL };
  const stack = await startFaultStack({ redis, env });
  await (await startReplies(stack, 6)).finish();
  await expectAllToWork(stack);
  expect(loggedErrors(stack)).toEqual([]);

  const REDIS_URL = cluster.url.replace('127.0.0.1', 'wrong.redis.test');
  await expect(stack.addGateway({ REDIS_URL })).rejects.toThrow(/wrong\.redis\.test.* not in the cert/);
  await other.call('CONFIG', 'SET', 'cluster-announce-hostname', 'stranger.redis.test');
  await expectAnnounced('stranger.redis.test');
  await expect(stack.addGateway()).rejects.toThrow(/stranger\.redis\.test.* not in the cert/);
}, 60_000);

test("over TLS, nodes that announce bare addresses may share the seed's certificate", async () => {
  const certificates = await forThisTest(createCertificates());
  const cluster = await startCluster({
    tls: { ...certificates, config: await certificates.configNamed('localhost') },
  });
  const redis = { url: cluster.url.replace('127.0.0.1', 'localhost') };
  await (await startReplies(await startFaultStack({ redis, env: cluster.env }), 6)).finish();
}, 60_000);
