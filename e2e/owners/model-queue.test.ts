import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createGate, echo } from '../support/scripted-model.ts';
import { flood, startSharingStack } from '../support/sharing.ts';
import { Visitor } from '../support/visitor.ts';

let stack;

// So little room on each worker that every flood is spread over both.
beforeAll(async () => {
  stack = await startSharingStack(2, { WORKER_CONCURRENCY: 20 });
});
afterEach(async () => {
  stack.model.script();
  await expect.poll(() => stack.redis.call('EXISTS', 'tw:{0}:places'), { timeout: 25_000 }).toBe(0);
  stack.model.requests.length = 0;
});
afterAll(() => stack.stop());

const arrive = () => Visitor.arrive(stack.gateways[0]);
const started = () => stack.model.requests.map(({ prompt }) => prompt);

/** Sends a prompt, and returns once the turn has said why it waits. */
async function sendAndWait(text, model) {
  const visitor = await arrive();
  const socket = await visitor.socket();
  await visitor.post(text, { id: 'p', model });
  return { visitor, socket, waiting: await socket.event('reply.waiting') };
}

/** Holds each reply until it is let go, and notes the most that were ever open at once. */
function holdReplies() {
  const state = { held: new Set(), most: 0, isHolding: true };
  stack.model.script(async (reply, asked) => {
    const gate = createGate();
    state.most = Math.max(state.most, state.held.add(gate).size);
    if (state.isHolding) await Promise.race([gate.opened, asked.closed]);
    state.held.delete(gate);
    echo(reply, asked);
  });
  return Object.assign(state, {
    async finishOne() {
      const { length } = started();
      [...state.held][0].open();
      await expect.poll(() => started().length).toBe(length + 1);
      return started().at(-1);
    },
    finishAll() {
      state.isHolding = false;
      for (const gate of state.held) gate.open();
    },
  });
}

test('maxConcurrent holds over all workers, leaves no slot idle, and lets a light owner go next', async () => {
  const replies = holdReplies();
  await flood(await arrive(), 30, 'heavy', { model: 'narrow' });
  await expect.poll(() => replies.held.size).toBe(3);
  const { visitor, socket, waiting } = await sendAndWait('light', 'narrow');
  expect(waiting).toMatchObject({ reply_id: 'p.reply', reason: 'model_busy' });
  expect((await visitor.history())[1]).toMatchObject({
    status: 'streaming',
    waiting: { reason: 'model_busy' },
  });

  const next = [];
  while (next.length < 12) next.push(await replies.finishOne());
  expect(next.slice(0, 3)).toContain('light');
  expect(replies.most).toBe(3);
  replies.finishAll();
  expect(await socket.reply('p')).not.toHaveProperty('waiting');
  expect(socket.messages).toEqual(await visitor.history());
});

test('a turn that is cancelled in the line sends nothing and costs nothing', async () => {
  const replies = holdReplies();
  await (await arrive()).post('first', { model: 'single' });
  await expect.poll(started).toEqual(['first']);
  const { visitor, socket } = await sendAndWait('cancelled', 'single');
  await visitor.http('POST', `${visitor.path}/cancel`);
  expect(await socket.reply('p')).not.toHaveProperty('waiting');

  // Its worker hears of the cancel at its next renewal.
  await expect
    .poll(async () => (await stack.redis.call('HVALS', 'tw:model:single')).join())
    .not.toMatch(/"wants":\[\d/);
  const last = await sendAndWait('last', 'single');
  replies.finishAll();
  await last.socket.reply('p');
  expect([started(), (await visitor.http('GET', '/v1/usage')).body.tokens_today]).toEqual([
    ['first', 'last'],
    0,
  ]);
});

test("a provider's 429 pauses the model on every worker, and a fallback is used at once", async () => {
  stack.model.script((reply, asked) =>
    asked.body.model === 'spare' ? echo(reply, asked) : reply.fail(429, undefined, { 'retry-after': '50' }),
  );
  const first = await sendAndWait('first', 'limited');
  const others = await Promise.all(Array.from({ length: 25 }, () => sendAndWait('other', 'limited')));
  expect(started()).toEqual(['first']);
  for (const { waiting } of [first, ...others]) {
    expect(waiting.reason).toBe('model_rate_limited');
    expect(Date.parse(waiting.retry_at)).toBeGreaterThan(Date.now());
  }
  await Promise.all([first, ...others].map(({ visitor }) => visitor.http('POST', `${visitor.path}/cancel`)));

  const socket = await (await arrive()).socket();
  for (let turn = 0; turn < 6; turn++)
    expect((await socket.ask('spared', { model: 'guarded' })).model).toBe('spare');
  expect(stack.model.requests.filter(({ body }) => body.model === 'scripted')).toHaveLength(2);
});

test('under a rate limit, a light owner is served before the rest of a batch', async () => {
  let allowance = 0;
  const served = [];
  stack.model.script((reply, asked) => {
    if (allowance === 0) return reply.fail(429, undefined, { 'retry-after-ms': '1000' });
    allowance--;
    served.push(asked.prompt);
    echo(reply, asked);
  });
  await flood(await arrive(), 30, 'heavy', { model: 'metered' });
  const { socket } = await sendAndWait('light', 'metered');
  allowance = 30;
  await socket.reply('p');
  expect(served.indexOf('light')).toBeLessThan(15);
});

test("workers that are full of one owner's paused turns make room for another's", async () => {
  stack.model.script((reply, asked) =>
    asked.prompt === 'light' ? echo(reply, asked) : reply.fail(429, undefined, { 'retry-after': '55' }),
  );
  const heavy = await arrive();
  await flood(heavy, 60, 'heavy', { model: 'paused' });
  await expect
    .poll(async () => (await stack.redis.call('XPENDING', 'tw:{0}:prompts', 'workers'))[0])
    .toBe(40);
  expect((await (await (await arrive()).socket()).ask('light', { model: 'spare' })).status).toBe('completed');

  const { conversations } = (await heavy.http('GET', '/v1/conversations?limit=100')).body;
  const cancels = await Promise.all(
    conversations.map(({ id }) => heavy.http('POST', `/v1/conversations/${id}/cancel`)),
  );
  expect(cancels.filter(({ body }) => body.cancelled)).toHaveLength(60);
});

test('a turn that waits out an outage is told so', async () => {
  stack.model.script((reply) => reply.fail(502), echo);
  const { socket, waiting } = await sendAndWait('Hello', 'shaky');
  expect(waiting).toMatchObject({ reason: 'model_unavailable', retry_at: expect.any(String) });
  expect(await socket.reply('p')).toMatchObject({ status: 'completed', usage: { input_tokens: 10 } });
});

test("a dead worker's slots come back", async () => {
  const replies = holdReplies();
  await flood(await arrive(), 3, 'doomed', { model: 'narrow' });
  await expect.poll(() => replies.held.size).toBe(3);
  for (const worker of stack.workers) worker.kill('SIGKILL');
  await stack.addWorker();
  await expect.poll(() => started().length, { timeout: 20_000 }).toBe(6);
  expect(replies.most).toBe(3);
  replies.finishAll();
});
