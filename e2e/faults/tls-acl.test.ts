import { expect, test } from 'vitest';
import { createCertificates } from '../support/certificates.ts';
import {
  expectAllToWork,
  forThisTest,
  loggedErrors,
  scrape,
  script,
  startFaultStack,
  startReplies,
  WITH_JOBS,
} from '../support/faults.ts';
import { denials, startNode } from '../support/redis-replicas.ts';
import { request, Visitor } from '../support/visitor.ts';

async function startSecuredRedis() {
  const certificates = await forThisTest(createCertificates());
  const server = await startNode(certificates);
  return { server, url: `${server.url}/2`, env: certificates.env };
}

test("everything works over TLS with a client certificate, as the manual's ACL user", async () => {
  const redis = await startSecuredRedis();
  const limits = { LEASE_MS: 600, PROMPTS_PER_MINUTE: 1000, SESSIONS_PER_MINUTE: 1000 };
  const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, ...redis.env, ...limits } });
  const replies = await startReplies(stack);
  stack.workers[0].kill('SIGKILL');
  const [worker, admin] = await Promise.all([stack.addWorker(), stack.addGateway({ ADMIN_KEY: 'admin' })]);
  await expect.poll(replies.calls).toHaveLength(2);
  await replies.finish();
  stack.gateways.reverse();

  // A failed job takes another way through BullMQ's scripts.
  let failures = 1;
  stack.model.script((reply, asked) =>
    asked.body.model === 'titler' && failures-- > 0 ? reply.fail(400) : script(reply, asked),
  );
  await expectAllToWork(stack);

  const ada = await Visitor.arrive(admin, { user_id: 'ada' }, 'admin');
  await (await ada.socket()).ask('hello');
  const answers = [
    await ada.http('POST', '/v1/conversations', {}),
    await ada.http('GET', `/v1/conversations?before=${ada.conversationId}`),
    await ada.http('GET', '/v1/usage'),
    await ada.http('GET', '/v1/models'),
    await ada.http('PATCH', ada.path, { title: 'Mine' }),
    await ada.http('POST', `${ada.path}/cancel`, {}),
    await ada.http('DELETE', `${ada.path}/messages`),
    await ada.http('DELETE', ada.path),
    await ada.http('DELETE', '/v1/session'),
    await request(`${admin.url}/v1/users/ada`, 'DELETE', undefined, { authorization: 'Bearer admin' }),
  ];
  expect(answers.filter(({ status }) => status >= 300)).toEqual([]);
  expect((await scrape(worker)).turnwire_redis_up).toBe(1);
  worker.kill('SIGTERM');
  expect(await worker.exited).toBe(0);

  expect(await denials(redis.server)).toEqual([]);
  expect(loggedErrors(stack)).toEqual([]);
  const dryRun = (...command) => redis.server.call('ACL', 'DRYRUN', 'turnwire', ...command);
  for (const command of [['FLUSHALL'], ['KEYS', '*'], ['CONFIG', 'GET', 'dir'], ['GET', 'other:key']]) {
    expect(await dryRun(...command)).toMatch(/no permissions/);
  }
});

test('a process that cannot trust Redis, or that Redis does not trust, stops and says why', async () => {
  const redis = await startSecuredRedis();
  const stack = await startFaultStack({ redis, gateways: 0, workers: 0, env: redis.env });
  const refusals = [
    [{ REDIS_CA_FILE: undefined }, /self.signed certificate/],
    [{ REDIS_CERT_FILE: undefined, REDIS_KEY_FILE: undefined }, /cannot use Redis/],
    [{ REDIS_URL: redis.url.replace('PASSWORD', 'mistaken') }, /WRONGPASS/],
    [{ REDIS_PREFIX: 'other' }, /NOPERM/],
  ];
  await Promise.all(refusals.map(([env, reason]) => expect(stack.addGateway(env)).rejects.toThrow(reason)));
});
