import { expect, onTestFinished, test } from 'vitest';
import { createGate, echo } from '../support/scripted-model.ts';
import { flood, startSharingStack } from '../support/sharing.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'admin';

/** A stack whose model holds every reply until `finishOne` or `finishAll`. */
async function startHeldStack(env, workers = 1) {
  const stack = await startSharingStack(workers, { ADMIN_KEY, ...env });
  onTestFinished(() => stack.stop());
  const held = [];
  stack.model.script(async (reply, asked) => {
    const gate = createGate();
    held.push(gate);
    await gate.opened;
    echo(reply, asked);
  });
  const started = () => stack.model.requests.map(({ prompt }) => prompt);
  return {
    stack,
    started,
    arrive: () => Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY),
    /** Returns the prompt that gets the freed room. */
    async finishOne() {
      const { length } = started();
      held.shift().open();
      await expect.poll(() => started().length).toBe(length + 1);
      return started().at(-1);
    },
    finishAll() {
      stack.model.script();
      for (const gate of held.splice(0)) gate.open();
    },
  };
}

test('an owner who is alone gets every slot, and another passes its 1,000 waiting turns', async () => {
  const { stack, started, arrive, finishOne, finishAll } = await startHeldStack({
    WORKER_CONCURRENCY: 10,
    MAX_CONVERSATIONS_PER_OWNER: 0,
  });
  await flood(await arrive(), 1010);
  await expect.poll(() => started().length).toBe(10);

  await (await arrive()).post('light');
  expect([await finishOne(), await finishOne()]).toContain('light');

  await flood(await arrive(), 40, 'second');
  const next = [];
  while (next.length < 30) next.push(await finishOne());
  expect(next.filter((prompt) => prompt === 'second').length).toBeGreaterThanOrEqual(9);
  expect(next.filter((prompt) => prompt === 'heavy').length).toBeGreaterThanOrEqual(9);

  finishAll();
  await expect
    .poll(() => stack.redis.call('EXISTS', ...['waiting', 'places', 'loads'].map((key) => `tw:{0}:${key}`)), {
      timeout: 60_000,
    })
    .toBe(0);
  expect(started()).toHaveLength(1051);
}, 120_000);

test('light owners are served as they came, also where they came before any worker', async () => {
  const { stack, started, arrive, finishOne } = await startHeldStack({ WORKER_CONCURRENCY: 1 }, 0);
  await flood(await arrive(), 10);
  for (const text of ['a', 'b', 'c']) await (await arrive()).post(text);
  await stack.addWorker();
  await expect.poll(started).toEqual(['heavy']);
  for (const text of ['a', 'b', 'c', 'heavy']) expect(await finishOne()).toBe(text);
});

test('a full backlog refuses only those who hold their part of it', async () => {
  const { arrive } = await startHeldStack({ MAX_BACKLOG: 12, WORKER_CONCURRENCY: 4 });
  const accepted = async (count) =>
    (await flood(await arrive(), count)).filter((status) => status === 202).length;
  expect([await accepted(20), await accepted(1), await accepted(20)]).toEqual([12, 1, 4]);
});

test('the users that a trusted caller names each have a share', async () => {
  const { stack, started, finishOne } = await startHeldStack({ WORKER_CONCURRENCY: 1 });
  const create = (input, fields) =>
    request(
      `${stack.gateways[0].url}/v1/responses`,
      'POST',
      { input, background: true, ...fields },
      { authorization: `Bearer ${ADMIN_KEY}` },
    );
  for (let n = 0; n < 10; n++) await create('heavy', { user: 'batch' });
  await expect.poll(started).toEqual(['heavy']);
  await create('light', { safety_identifier: 'person' });
  expect([await finishOne(), await finishOne()]).toContain('light');
});

test('a queue of prompts is bounded in bytes too, since each snapshot holds it', async () => {
  const { arrive } = await startHeldStack({}, 0);
  const ada = await arrive();
  const answers = [];
  while (answers.length < 8) answers.push(await ada.post('\u0001'.repeat(128 * 1024)));
  expect(answers.map(({ status }) => status)).toEqual([...Array(7).fill(202), 429]);
  expect(answers[7].body.error).toMatchObject({
    code: 'queue_full',
    message: expect.stringMatching('5 MiB'),
  });
});

test('turns whose entries are trimmed from the prompt stream are queued again', async () => {
  const { stack, started, arrive, finishAll } = await startHeldStack({ WORKER_CONCURRENCY: 1 });
  const sockets = [];
  for (const text of ['running', 'unread', 'waiting']) {
    const visitor = await arrive();
    sockets.push(await visitor.socket());
    await visitor.post(text, { id: 'p' });
    await expect.poll(started).toEqual(['running']);
  }
  stack.workers[0].kill('SIGKILL');
  await stack.workers[0].exited;
  await stack.redis.call('XTRIM', 'tw:{0}:prompts', 'MAXLEN', 0);
  finishAll();
  await stack.addWorker();

  const replies = await Promise.all(sockets.map((socket) => socket.reply('p')));
  expect(replies.map(({ text }) => text)).toEqual(['Echo: running', 'Echo: unread', 'Echo: waiting']);
});

test('a reply whose worker lives is not disturbed by a trim', async () => {
  const { stack, started, arrive, finishAll } = await startHeldStack({ LEASE_MS: 6000 });
  const socket = await (await arrive()).socket();
  const reply = socket.ask('running');
  await expect.poll(started).toEqual(['running']);
  for (let trims = 0; trims < 2; trims++) {
    await stack.redis.call('XTRIM', 'tw:{0}:prompts', 'MAXLEN', 0);
    await expect.poll(() => stack.redis.call('XLEN', 'tw:{0}:prompts')).toBe(1);
  }
  finishAll();
  expect([(await reply).status, started()]).toEqual(['completed', ['running']]);
});
