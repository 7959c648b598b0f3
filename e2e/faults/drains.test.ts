import { expect, test } from 'vitest';
import {
  forThisTest,
  loggedErrors,
  readiness,
  scrape,
  script,
  startFaultStack,
  startReplies,
  WITH_JOBS,
} from '../support/faults.ts';
import { DURABLE, startRedis } from '../support/redis-server.ts';
import { createGate } from '../support/scripted-model.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

async function drain(member) {
  member.kill('SIGTERM');
  await expect.poll(() => member.logs).toContain('draining');
}

test('a rolling deploy repeats no call to a model that may not go on, for a reply or for a job', async () => {
  const stack = await startFaultStack({ env: { ...WITH_JOBS, HAND_OVER_SECONDS: 0 } });
  const [old] = stack.workers;
  const gate = createGate();
  const slowTitle = (reply) => gate.opened.then(() => reply.text('A Slow Title'));
  stack.model.script(script, slowTitle, script);
  const titled = await (await Visitor.arrive(stack.gateways[0])).socket();
  await titled.ask('first');
  await expect.poll(() => stack.model.requests).toHaveLength(2);
  const replies = await startReplies(stack, 3);

  await drain(old);
  expect(await readiness(old)).toBe(503);
  const waiting = await (await Visitor.arrive(stack.gateways[0])).socket();
  const asked = waiting.ask('during the deploy');
  await waiting.event('message.accepted');
  await replies.flowing();
  await expect.poll(async () => (await scrape(old)).turnwire_backlog).toBe(1);

  await stack.addWorker();
  expect((await asked).status).toBe('completed');
  for (let round = 0; round < 12; round++) await replies.flowing();
  await replies.finish();
  gate.open();
  expect(await old.exited).toBe(0);

  await titled.frame(({ title }) => title === 'A Slow Title');
  for (const socket of [waiting, ...replies.chats.map((chat) => chat.socket)]) {
    await socket.frame(({ title }) => title === 'A Title');
    expect(socket.ofType('reply.restarted')).toEqual([]);
  }
  // Five conversations, each with a reply and a title.
  expect(stack.model.requests).toHaveLength(10);
  expect(loggedErrors(stack)).toEqual([]);
});

test('at its deadline a worker hands its turns over, with no wait for a lease and no attempt counted', async () => {
  const stack = await startFaultStack({ env: { DRAIN_SECONDS: 1, LEASE_MS: 600_000, MAX_TAKEOVERS: 0 } });
  const replies = await startReplies(stack, 2);
  const next = await stack.addWorker();

  await drain(stack.workers[0]);
  expect(await stack.workers[0].exited).toBe(0);
  await expect.poll(replies.calls).toHaveLength(4);
  await replies.finish();
  for (const { socket } of replies.chats) expect(socket.messages[1].resumed).toBe(1);
  expect(replies.calls().map(({ aborted }) => aborted)).toEqual([true, true, false, false]);
  expect((await scrape(next)).turnwire_takeovers_total).toBe(0);
});

test('a drain hands over the replies that can go on, once another worker is there, and waits for the others', async () => {
  const stack = await startFaultStack({
    env: { HAND_OVER_SECONDS: 0, DRAIN_SECONDS: 600, MODEL_RESUME: 'ask' },
  });
  const [old] = stack.workers;
  const gate = createGate();
  const thinks = async (reply) => {
    reply.reasoning('Hmm');
    await gate.opened;
    reply.finish('length');
  };
  stack.model.script(thinks, script);
  const thinking = await (await Visitor.arrive(stack.gateways[0])).socket();
  const thought = thinking.ask('think');
  await thinking.event('reply.reasoning');
  const replies = await startReplies(stack, 2);

  await drain(old);
  for (let round = 0; round < 8; round++) await replies.flowing();
  expect(replies.calls().map(({ aborted }) => aborted)).toEqual([false, false]);

  await stack.addWorker();
  await expect.poll(replies.calls).toHaveLength(4);
  expect(stack.model.requests[0].aborted).toBe(false);
  gate.open();
  expect(await old.exited).toBe(0);
  expect(await thought).toMatchObject({ reasoning: 'Hmm', status: 'completed' });
  await replies.finish();
  for (const socket of [thinking, ...replies.chats.map((chat) => chat.socket)])
    expect(socket.ofType('reply.restarted')).toEqual([]);
});

test.each(['dead', 'silent'])(
  'processes stop cleanly while Redis is %s, and their turns are not lost',
  async (state) => {
    const redis = await forThisTest(startRedis(DURABLE));
    const stack = await startFaultStack({ redis, env: { ...WITH_JOBS, DRAIN_SECONDS: 0, LEASE_MS: 600 } });
    const replies = await startReplies(stack);
    const [{ visitor, prompt }] = replies.chats;
    if (state === 'dead') await redis.kill();
    else process.kill(redis.pid, 'SIGSTOP');

    const members = [...stack.gateways, ...stack.workers];
    for (const member of members) member.kill('SIGTERM');
    expect(await Promise.all(members.map(({ exited }) => exited))).toEqual([0, 0]);

    replies.release();
    await redis.restart();
    const [gateway] = await Promise.all([stack.addGateway(), stack.addWorker()]);
    await expect
      .poll(() => visitor.via(gateway).history())
      .toMatchObject([
        { text: prompt },
        { text: expect.stringMatching(`^${prompt}( \\d+)*$`), status: 'completed' },
      ]);
  },
);

test('a gateway turns unready and closes its sockets one by one, and clients resume on another', async () => {
  const stack = await startFaultStack({ env: { MAX_SOCKETS_PER_OWNER: 0 } });
  const [old] = stack.gateways;
  const replies = await startReplies(stack, 8);
  const [{ visitor }] = replies.chats;
  const plain = await visitor.plainSocket();
  const events = await visitor.events();
  await events.event('snapshot');
  const next = await stack.addGateway();
  const crowd = await Visitor.arrive(old);
  const idle = await Promise.all(Array.from({ length: 400 }, () => crowd.socket()));

  // The gauge counts the sockets that are left, so it shows the spread without a clock.
  const left = new Set();
  const spread = expect
    .poll(async () => left.add((await scrape(old)).turnwire_sockets).size)
    .toBeGreaterThan(4);
  const unready = async () => {
    await drain(old);
    const [own, ops, late] = await Promise.all([
      request(`${old.url}/readyz`),
      readiness(old),
      Socket.open(visitor.socketUrl()),
    ]);
    expect([own.status, own.body, ops]).toEqual([503, { status: 'draining' }, 503]);
    expect((await late.closed).code).toBe(1012);
  };
  await Promise.all([spread, unready()]);

  for (const { closed } of [plain, ...idle]) expect((await closed).code).toBe(1012);
  await events.ended;
  expect(await old.exited).toBe(0);
  const resumed = await visitor.via(next).events({ 'last-event-id': events.cursor });
  for (const chat of replies.chats) {
    const { frames, cursor, closed } = chat.socket;
    expect((await closed).code).toBe(1012);
    chat.visitor = chat.visitor.via(next);
    chat.socket = await chat.visitor.socket(cursor);
    expect(chat.socket.frames[0].type).toBe('resumed');
    chat.socket.frames.unshift(...frames);
    chat.otherTab = await chat.visitor.socket();
  }
  await replies.finish();
  const { text } = await resumed.reply('long');
  resumed.frames.unshift(...events.frames);
  resumed.frames.length = resumed.frames.findIndex(({ type }) => type === 'reply.finished');
  expect(resumed.messages[1].text).toBe(text);
  expect(replies.calls()).toHaveLength(8);
});
