import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

const LIMITS = {
  PROMPTS_PER_MINUTE: 5,
  SESSIONS_PER_MINUTE: 3,
  TOKENS_PER_DAY: 1000,
  MAX_QUEUED_PROMPTS: 2,
  MAX_SOCKETS_PER_OWNER: 3,
  MAX_CONVERSATIONS_PER_OWNER: 2,
  MAX_BACKLOG: 2,
  MAX_REPLY_CHARS: 100,
};

let stack;
let redis;
let ada;
let elsewhere;
/** The first gateway trusts no proxy. The second trusts one on this host. */
beforeAll(async () => {
  stack = await startStack({ gateways: 1, workers: 2, env: LIMITS });
  await stack.addGateway({ TRUST_PROXY: 'loopback' });
  redis = new Redis(stack.redis.url);
});
beforeEach(async () => {
  await redis.del('tw:address:127.0.0.1');
  ada = await Visitor.arrive(stack.gateways[0]);
  elsewhere = ada.via(stack.gateways[1]);
});
afterEach(async () => {
  stack.model.script();
  await ada.http('DELETE', ada.path);
  await expect.poll(() => redis.xlen('tw:{0}:prompts')).toBe(0);
});
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
});

/** Returns the wait that the refusal asks for. */
function expectLimit({ status, headers, body }, setting, code, expectedStatus = 429) {
  expect({ status, ...body.error }).toEqual({
    status: expectedStatus,
    code,
    message: expect.stringContaining(setting),
    retry_after_ms: expect.toSatisfy((ms) => ms > 0),
  });
  expect(headers.get('retry-after')).toBe(String(Math.ceil(body.error.retry_after_ms / 1000)));
  return body.error.retry_after_ms;
}

/** Rewrites the owner's record, in place of waiting for a minute or a day. */
async function backdate(field, by) {
  for (const list of await redis.keys('*:conversations')) {
    if (await redis.zscore(list, ada.conversationId))
      await redis.hincrby(list.replace(':conversations', ''), field, -by);
  }
}

const openSession = (gateway, forwardedFor) =>
  request(`${gateway.url}/token?name=Ada`, 'POST', undefined, { 'x-forwarded-for': forwardedFor });

test('PROMPTS_PER_MINUTE counts an owner over all gateways and protocols, and lifts when it says', async () => {
  const [socket, other, plain] = await Promise.all([
    ada.socket(),
    elsewhere.socket(),
    elsewhere.plainSocket(),
  ]);
  for (const [n, tab] of [socket, other, socket, other, socket].entries())
    await tab.ask('hi', { id: `p${n}` });

  const waitMs = expectLimit(await elsewhere.post('over'), 'PROMPTS_PER_MINUTE', 'rate_limited');
  expect(waitMs).toBeLessThanOrEqual(60_000);
  const refusal = { code: 'rate_limited', retry_after_ms: expect.any(Number) };
  socket.send({ type: 'send', id: 'over', text: 'over' });
  plain.send('over');
  expect(await socket.event('error')).toMatchObject({ id: 'over', ...refusal });
  expect((await plain.frame(({ error }) => error)).error).toMatchObject(refusal);
  expect((await ada.post('hi', { id: 'p0' })).body.type).toBe('message.duplicate');
  expect((await (await Visitor.arrive(stack.gateways[0])).post('another owner')).status).toBe(202);

  await backdate('minuteEnd', waitMs);
  expect((await socket.ask('over', { id: 'over' })).status).toBe('completed');
});

test('TOKENS_PER_DAY holds until midnight UTC, and erasing the conversation does not lift it', async () => {
  stack.model.script((reply) => {
    reply.text('Costly');
    reply.finish('stop', { input: 400, output: 600 });
  });
  await (await ada.socket()).ask('spend');
  await ada.http('DELETE', ada.path);
  ada = ada.in((await ada.http('GET', '/v1/session')).body.conversation_id);

  const waitMs = expectLimit(
    await ada.via(stack.gateways[1]).post('more'),
    'TOKENS_PER_DAY',
    'token_budget_exceeded',
  );
  expect(Date.now() + waitMs).toBeCloseTo(new Date().setUTCHours(24, 0, 0, 0), -5);
  expect((await ada.http('GET', '/v1/usage')).body.tokens_today).toBe(1000);
  await backdate('day', 1);
  expect((await ada.post('more')).status).toBe(202);
});

test('MAX_QUEUED_PROMPTS holds under a race, and leaves a way to interrupt', async () => {
  await holdReply(stack.model, ada);
  const answers = await Promise.all(
    [ada, elsewhere, ada, elsewhere, ada].map((visitor) => visitor.post('waits')),
  );
  const refused = answers.filter(({ status }) => status !== 202);
  expect(refused).toHaveLength(3);
  for (const answer of refused) expectLimit(answer, 'MAX_QUEUED_PROMPTS', 'queue_full');
  expect((await ada.post('cuts in', { when_busy: 'interrupt' })).status).toBe(202);
});

test('MAX_BACKLOG counts the conversations of all owners', async () => {
  const [bo, cy] = await Promise.all(stack.gateways.map((gateway) => Visitor.arrive(gateway)));
  await holdReply(stack.model, ada);
  const { release } = await holdReply(stack.model, bo);
  expectLimit(await cy.post('one more'), 'MAX_BACKLOG', 'backlog_full', 503);
  release();
  await expect.poll(async () => (await cy.post('one more')).status).toBe(202);
});

test('MAX_SOCKETS_PER_OWNER counts sockets and event streams, until one closes', async () => {
  const [, , events] = await Promise.all([ada.socket(), elsewhere.socket(), ada.events()]);
  const refused = await Socket.open(elsewhere.socketUrl());
  expect(await refused.closed).toEqual({
    code: 1013,
    reason: expect.stringMatching(/^too_many_sockets.*MAX_SOCKETS_PER_OWNER.*retry/),
  });
  expectLimit(await elsewhere.http('GET', `${ada.path}/events`), 'MAX_SOCKETS_PER_OWNER', 'too_many_sockets');
  events.close();
  await expect.poll(async () => (await elsewhere.events()).response.status).toBe(200);
});

test('MAX_CONVERSATIONS_PER_OWNER holds until one is deleted', async () => {
  const create = (visitor) => visitor.http('POST', '/v1/conversations');
  const { id } = (await create(ada)).body;
  expectLimit(await create(elsewhere), 'MAX_CONVERSATIONS_PER_OWNER', 'too_many_conversations');
  await ada.http('DELETE', `/v1/conversations/${id}`);
  expect((await create(elsewhere)).status).toBe(201);
});

test('MAX_REPLY_CHARS cuts a reply, keeps its text and aborts the model; one that just fits is whole', async () => {
  stack.model.script(
    (reply, { closed }) => {
      reply.text('x'.repeat(60), 'y'.repeat(39), '😀 and on');
      return closed;
    },
    (reply) => reply.text('z'.repeat(100)),
  );
  const socket = await ada.socket();
  const reply = await socket.ask('ramble');
  expect(reply).toMatchObject({
    status: 'failed',
    text: 'x'.repeat(60) + 'y'.repeat(39),
    error: { code: 'reply_too_long', message: expect.stringContaining('MAX_REPLY_CHARS') },
  });
  await expect.poll(() => stack.model.requests.at(-1).aborted).toBe(true);
  expect(await socket.ask('just enough')).toMatchObject({ status: 'completed', text: 'z'.repeat(100) });
});

test('SESSIONS_PER_MINUTE counts an address over all gateways, whatever it claims without TRUST_PROXY', async () => {
  await Visitor.arrive(stack.gateways[1]);
  expect((await openSession(stack.gateways[0], '192.0.2.1')).status).toBe(200);
  expectLimit(await openSession(stack.gateways[0], '192.0.2.2'), 'SESSIONS_PER_MINUTE', 'rate_limited');
});

test.each([
  ['what the client put first', (n) => `192.0.2.${n}, 198.51.100.1`],
  ['its port', (n) => `198.51.100.2:500${n}`],
  ['its spelling', (n) => `${n % 2 ? '::ffff:' : ''}198.51.100.3`],
  ['its place in an IPv6 /64', (n) => (n % 2 ? `2001:db8::${n}` : `[2001:db8:0:0:${n}::1]:443`)],
])('behind a trusted proxy, each client has its own count, regardless of %s', async (_name, forwardedFor) => {
  const statuses = [];
  for (const n of [1, 2, 3, 4]) statuses.push((await openSession(stack.gateways[1], forwardedFor(n))).status);
  expect(statuses).toEqual([200, 200, 200, 429]);
});

test('TRUST_PROXY as a hop count believes that many proxies', async () => {
  const gateway = await stack.addGateway({ TRUST_PROXY: 2, SESSIONS_PER_MINUTE: 1 });
  const statuses = [];
  for (const chain of ['192.0.2.1, 203.0.113.1', '192.0.2.1, 203.0.113.2', '192.0.2.2, 203.0.113.2']) {
    statuses.push((await openSession(gateway, `${chain}, 198.51.100.9`)).status);
  }
  expect(statuses).toEqual([200, 200, 429]);
});
