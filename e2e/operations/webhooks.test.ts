import { afterAll, beforeAll, expect, test } from 'vitest';
import { calls, enter, says, startAgentStack } from '../support/agents.ts';
import { scrape } from '../support/faults.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { request } from '../support/visitor.ts';
import { startReceiver } from '../support/webhook-receiver.ts';

let [stack, receiver, workerEnv] = [];
beforeAll(async () => {
  receiver = await startReceiver();
  // Only workers have the settings.
  workerEnv = { ...receiver.env, MAX_WEBHOOK_BACKLOG: 20, OPS_PORT: 0 };
  stack = await startAgentStack({}, { workers: 0 });
  await stack.addWorker(workerEnv);
});
afterAll(async () => {
  await stack.stop();
  receiver.close();
});

function asAdmin(method, path, body?, user?) {
  const headers = { authorization: 'Bearer an-admin-key-for-tests', ...(user && { 'turnwire-user': user }) };
  return request(stack.gateways[0].url + path, method, body, headers);
}

test('an approval, each kind of end and a rating each get one webhook, signed, and without a hidden prompt', async () => {
  const { socket, visitor } = await enter(stack, { user_id: 'ada "the first"' });
  const refund = ['refund', { order: '7' }];
  stack.model.script(
    calls(refund, refund.with(1, { order: '8' })),
    says('Refunded \u{1F600}.'),
    pausedReply('Half').script,
    (reply) => reply.fail(400),
  );
  const hidden = { id: 'done', text: 'A secret order', hidden: true };
  await asAdmin('POST', `${visitor.path}/messages`, hidden, 'ada "the first"');
  const [asked] = await receiver.received(visitor.conversationId, 1);
  expect(asked).toMatchObject({
    type: 'approval.requested',
    path: '/hooks?from=chat',
    login: `Basic ${btoa('app:p@ss')}`,
    data: { message: { tool_calls: Array(2).fill({ status: 'awaiting_approval' }) } },
  });
  for (const [index, { id }] of asked.data.message.tool_calls.entries()) {
    socket.send({ type: 'approve', call_id: id, approved: true });
    await socket.event('tool.finished', index + 1);
  }
  await socket.reply('done');
  for (const id of ['running', 'queued']) await visitor.post('hi', { id });
  await socket.frame(({ text }) => text === 'Half');
  for (const id of ['queued', 'queued', 'running'])
    await visitor.http('POST', `${visitor.path}/cancel`, { id });
  expect((await socket.ask('hi')).status).toBe('failed');
  await visitor.http('PUT', `${visitor.path}/messages/done.reply/feedback`, { rating: 'up' });
  await socket.event('message.updated');

  await expect.poll(() => stack.redis.call('KEYS', 'tw:{0}:*webhooks*')).toEqual(['tw:{0}:webhooks']);
  const hooks = receiver.of(visitor.conversationId);
  expect(new Set(hooks.map(({ id }) => id)).size).toBe(6);
  for (const { type, message } of [...socket.ofType('reply.finished'), ...socket.ofType('message.updated')]) {
    const data = { user_id: 'ada "the first"', conversation_id: visitor.conversationId, message };
    expect(hooks).toContainEqual(
      expect.objectContaining({ type, timestamp: expect.stringMatching(/Z$/), data }),
    );
  }
  expect(JSON.stringify(hooks)).not.toContain('secret');
});

test('a response has a webhook only where it is stored', async () => {
  const { visitor } = await enter(stack);
  stack.model.script();
  const ids = [];
  for (const store of [false, true])
    ids.push((await visitor.http('POST', '/v1/responses', { model: 'chat', input: 'hi', store })).body.id);
  await receiver.received(ids[1], 1);
  await expect.poll(() => stack.redis.call('ZCARD', 'tw:{0}:webhooks:notes')).toBe(0);
  expect(receiver.of(ids[0])).toEqual([]);
});

test('a webhook outlives a redirect, and workers that are killed as they send and just after a reply', async () => {
  stack.model.script();
  const [sending, noted] = [await enter(stack), await enter(stack)];
  const [first, second] = [sending, noted].map(({ visitor }) => visitor.conversationId);
  receiver.answers.set(first, (response) => {
    response.writeHead(307, { location: '/elsewhere' }).end();
    receiver.answers.set(first, () => {});
  });
  await sending.socket.ask('one');
  await receiver.received(first, 2);
  const reply = await noted.socket.ask('two');
  stack.workers[0].kill('SIGKILL');
  receiver.answers.clear();
  await stack.addWorker(workerEnv);

  expect((await receiver.received(second, 1))[0].data).toEqual({ conversation_id: second, message: reply });
  const [attempt, ...others] = await receiver.received(first, 3);
  for (const other of others) expect(other).toEqual(attempt);
});

test('a reply that ends in a full Redis has its webhook once there is room', async () => {
  const { socket, visitor } = await enter(stack);
  const { open, script } = pausedReply('Half');
  stack.model.script(script);
  const finished = socket.ask('hi');
  await socket.event('reply.delta');
  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 1);
  open();
  const message = await finished;
  await expect.poll(() => stack.redis.call('INFO', 'errorstats')).toContain('OOM');
  await stack.redis.call('CONFIG', 'SET', 'maxmemory', 0);
  expect((await receiver.received(visitor.conversationId, 1))[0].data.message).toEqual(message);
});

test("a silent receiver's backlog is bounded, leaves room for others, and loses an erased user's text", async () => {
  const [heavy, light] = [await enter(stack, { user_id: 'heavy' }), await enter(stack)];
  const held = [];
  receiver.answers.set(heavy.visitor.conversationId, (response) => held.push(response));
  await expect.poll(() => stack.redis.call('ZCARD', 'tw:{0}:webhooks:notes')).toBe(0);
  // Each takes five of the twenty places, and one owner gets half of them.
  stack.model.script(says('walrus '.repeat(5000)));
  for (let turn = 0; turn < 4; turn++) await heavy.socket.ask('more');
  const worker = stack.workers.at(-1);
  await expect
    .poll(() => scrape(worker))
    .toMatchObject({
      'turnwire_webhooks_total{outcome="dropped"}': 2,
      'turnwire_webhook_backlog{partition="0"}': 2,
    });
  await expect.poll(() => worker.logs).toContain('MAX_WEBHOOK_BACKLOG');
  stack.model.script();
  await light.socket.ask('hi');
  await receiver.received(light.visitor.conversationId, 1);

  await receiver.received(heavy.visitor.conversationId, 2);
  const [state] = await stack.redis.call('KEYS', `*:c:${heavy.visitor.conversationId}`);
  await asAdmin('DELETE', '/v1/users/heavy');
  expect(await stack.redis.call('KEYS', `*${state.split(':')[2]}*`)).toEqual([]);
  for (const job of await stack.redis.call('KEYS', 'tw:{jobs}:webhooks:msg_*[^k]'))
    expect(String(await stack.redis.call('HGETALL', job))).not.toMatch(/walrus|heavy/);
  for (const response of held) response.destroy();
  await expect.poll(() => stack.redis.call('HGET', 'tw:{0}:webhooks', 'taken')).toBe('0');
});
