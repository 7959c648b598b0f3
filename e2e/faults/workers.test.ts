import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scrape, script, startFaultStack, startReplies, WITH_JOBS } from '../support/faults.ts';
import { Visitor } from '../support/visitor.ts';

/** Resolves once a worker has dropped every turn, and so has made its last attempt to write. */
const expectIdle = (worker) => expect.poll(async () => (await scrape(worker)).turnwire_turns_running).toBe(0);

test('with default settings, the turns of a killed worker and of a frozen one are taken over', async ({
  annotate,
}) => {
  const stack = await startFaultStack();
  const replies = await startReplies(stack, 3);

  for (const [round, signal] of ['SIGKILL', 'SIGSTOP'].entries()) {
    await stack.addWorker();
    const struckAt = performance.now();
    stack.workers[round].kill(signal);
    await expect.poll(() => replies.calls(), { timeout: 20_000 }).toHaveLength(3 * (round + 2));
    await annotate(`${signal}: taken over after ${Math.round(performance.now() - struckAt)} ms`);
    await replies.flowing();
  }

  // The frozen worker wakes to a socket full of tokens, while its successor writes the same replies.
  const [, frozen, last] = stack.workers;
  frozen.kill('SIGCONT');
  await expect
    .poll(() => replies.calls().map(({ aborted }) => aborted))
    .toEqual([...Array(6).fill(true), ...Array(3).fill(false)]);
  await expectIdle(frozen);
  await replies.finish();
  expect((await scrape(last)).turnwire_takeovers_total).toBe(3);

  last.kill('SIGTERM');
  await last.exited;
  expect((await replies.chats[0].socket.ask('awake?')).text).toBe('Echo: awake?');
}, 60_000);

test('a worker that wakes after its turn has ended writes nothing, and hangs up on a silent model', async () => {
  const stack = await startFaultStack({ env: { LEASE_MS: 600, MODEL_RESUME: 'restart' } });
  stack.model.script(async (reply, request) => {
    reply.text('stale');
    await request.closed;
  }, script);
  const ada = await Visitor.arrive(stack.gateways[0]);
  const socket = await ada.socket();
  const asked = socket.ask('hello');
  await socket.event('reply.delta');
  stack.workers[0].kill('SIGSTOP');
  await stack.addWorker();
  expect((await asked).text).toBe('Echo: hello');
  const { body: before } = await ada.http('GET', `${ada.path}/messages`);

  stack.workers[0].kill('SIGCONT');
  await expect.poll(() => stack.model.requests[0].aborted).toBe(true);
  await expectIdle(stack.workers[0]);
  expect((await ada.http('GET', `${ada.path}/messages`)).body).toEqual(before);
});

test('a tool that blocks the event loop costs the worker its turns, and is not run again', async () => {
  const stack = await startFaultStack({ env: { ...WITH_JOBS, TITLE_MODEL: undefined, LEASE_MS: 1000 } });
  const replies = await startReplies(stack);
  const ada = await Visitor.arrive(stack.gateways[0]);
  const socket = await ada.socket();
  const asked = socket.ask('act', { agent: 'blocking' });
  await socket.event('tool.called');

  await stack.addWorker();
  const reply = await asked;
  expect(reply.text).toMatch(/outcome of this call is unknown/);
  await expect.poll(() => replies.calls()).toHaveLength(2);

  await writeFile(join(stack.dir, 'unblock'), '');
  await expect.poll(() => replies.calls()[0].aborted).toBe(true);
  await expectIdle(stack.workers[0]);
  await replies.finish();
  expect((await ada.history())[1]).toEqual(reply);
});

test('a turn that keeps killing workers fails alone, and its conversation goes on', async () => {
  const stack = await startFaultStack({ env: { LEASE_MS: 600, MAX_TAKEOVERS: 2 } });
  const callsFor = (text) => stack.model.requests.filter(({ prompt }) => prompt === text).length;
  const bystanders = ['one', 'two'];
  stack.model.script(async (reply, request) => {
    const attempt = callsFor(request.prompt);
    if (request.prompt === 'poison') {
      // It takes the others with it for as long as they run beside it.
      if (attempt < 3) await expect.poll(() => bystanders.map(callsFor)).toEqual([attempt, attempt]);
      stack.workers.at(-1).kill('SIGKILL');
      void stack.addWorker();
      await request.closed;
    } else if (bystanders.includes(request.prompt)) {
      await Promise.race([request.closed, ...(attempt < 3 ? [] : [sleep(300)])]);
    }
    await script(reply, request);
  });

  const open = async () => (await Visitor.arrive(stack.gateways[0])).socket();
  const [poisoned, ...others] = await Promise.all([open(), open(), open()]);
  const failed = poisoned.ask('poison');
  const next = poisoned.ask('next');
  const spared = await Promise.all(others.map((socket, index) => socket.ask(bystanders[index])));

  expect(spared.map(({ text }) => text)).toEqual(['Echo: one', 'Echo: two']);
  expect(await failed).toMatchObject({ status: 'failed', error: { code: 'too_many_attempts' } });
  expect((await next).text).toBe('Echo: next');
  expect(callsFor('poison')).toBe(3);
});
