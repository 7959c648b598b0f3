import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { restOf } from '../support/continuation.ts';
import { buildReleased, hasReleasedCommit } from '../support/released.ts';
import { createSandbox } from '../support/sandbox.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { runTurnwire } from '../support/turnwire-process.ts';
import { upload } from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'admin';
const configAt = (name) => fileURLToPath(new URL(`../support/${name}`, import.meta.url));
const SETTINGS = {
  ADMIN_KEY,
  TURNWIRE_CONFIG: configAt('upgrade-config.mjs'),
  SUMMARY_MODEL: 'summarizer',
  HISTORY_MAX_TOKENS: 200,
  LEASE_MS: 1000,
};

const script = (reply, asked) => {
  const { model, messages } = asked.body;
  if (model === 'summarizer') return reply.text('They spoke of Lisbon.');
  if (messages.at(-1).role === 'tool') return reply.text('Acted.');
  return asked.prompt === 'act' ? reply.toolCall('act') : echo(reply, asked);
};

describe.runIf(hasReleasedCommit())('from the release of format 1', () => {
  let released;
  beforeAll(async () => {
    released = await buildReleased();
  }, 300_000);
  afterAll(() => released?.remove());

  /** One released gateway and worker, on a Redis that they have made format 1. */
  async function startReleased() {
    const stack = await startStack({ gateways: 0, workers: 0, env: SETTINGS });
    onTestFinished(() => stack.stop());
    stack.model.script(script);
    await Promise.all([stack.addGateway({}, released.bin), stack.addWorker({}, released.bin)]);
    return stack;
  }
  const arrive = (gateway, user_id) => Visitor.arrive(gateway, { user_id }, ADMIN_KEY);
  const migrate = (stack) => createSandbox().run(['migrate'], { REDIS_URL: stack.redis.url });
  const drain = async (member) => {
    member.kill();
    expect(await member.exited).toBe(0);
  };

  test('its data opens whole: history, a summary, a parked approval, queued prompts and a response', async () => {
    const stack = await startReleased();
    const [old] = stack.gateways;
    const [talker, approver, queuer] = await Promise.all(['t', 'a', 'q'].map((id) => arrive(old, id)));
    const talk = await talker.socket();
    for (let n = 0; n < 12; n++) await talk.ask(`Turn ${n} is about Lisbon`, { id: `t${n}` });
    const [meta] = await stack.redis.call('KEYS', `*:c:${talker.conversationId}`);
    await expect.poll(() => stack.redis.call('HGET', meta, 'summary')).toMatch('Lisbon');
    const waiting = await approver.socket();
    await approver.post('act', { id: 'act', agent: 'careful' });
    const { call } = await waiting.event('approval.requested');
    const response = (await talker.http('POST', '/v1/responses', { input: 'Stored' })).body;
    await drain(stack.workers[0]);
    for (const id of ['q1', 'q2']) await queuer.post(id, { id });
    const histories = await Promise.all([talker, approver, queuer].map((user) => user.history()));
    await drain(old);

    expect(await migrate(stack)).toEqual({ code: 0, output: 'Redis now holds format 2.\n' });
    const gateway = await stack.addGateway();
    const listed = await request(`${gateway.url}/v1/users`, 'GET', undefined, {
      authorization: `Bearer ${ADMIN_KEY}`,
    });
    expect(listed.body.users.map(({ user_id }) => user_id).sort()).toEqual(['a', 'q', 't']);
    const [t, a, q] = [talker, approver, queuer].map((user) => user.via(gateway));
    expect(await Promise.all([t, a, q].map((user) => user.history()))).toEqual(histories);
    expect((await t.http('GET', `/v1/responses/${response.id}`)).body).toMatchObject({
      id: response.id,
      output: response.output,
    });

    const [resumed, approving, queued] = await Promise.all([t.socket(talk.cursor), a.socket(), q.socket()]);
    expect(resumed.frames[0].type).toBe('resumed');
    await stack.addWorker();
    approving.send({ type: 'approve', call_id: call.id, approved: true });
    expect([(await queued.reply('q2')).text, (await approving.reply('act')).text]).toEqual([
      'Echo: q2',
      'Acted.',
    ]);
    expect(await readFile(join(stack.dir, 'acts'), 'utf8')).toBe('acted\n');

    const sentFor = (text) =>
      stack.model.requests
        .findLast(({ prompt }) => prompt === text)
        .body.messages.map(({ content }) => content);
    await t.http('POST', '/v1/responses', { input: 'Chained', previous_response_id: response.id });
    expect(sentFor('Chained')).toEqual(['Stored', 'Echo: Stored', 'Chained']);
    expect((await t.post('Resent', { id: 't3' })).body.type).toBe('message.duplicate');
    await resumed.ask('Late edit', { replaces: 't11' });
    expect([sentFor('Late edit')[0], sentFor('Late edit').at(-2)]).toEqual([
      expect.stringMatching('spoke of Lisbon'),
      'Echo: Turn 10 is about Lisbon',
    ]);
    await resumed.ask('Early edit', { replaces: 't1' });
    expect(sentFor('Early edit')).toEqual([
      'Turn 0 is about Lisbon',
      'Echo: Turn 0 is about Lisbon',
      'Early edit',
    ]);
    expect((await t.http('POST', `${t.path}/select`, { id: 't11' })).body.messages).toMatchObject(
      histories[0],
    );
  }, 90_000);

  test('a reply that its worker began goes on with ours, in one stream through its gateway', async () => {
    const stack = await startReleased();
    const whole = 'Begun by the old, and ended by the new.';
    stack.model.script(pausedReply('Begun by the o').script, (reply, asked) =>
      reply.text(restOf(whole, asked)),
    );
    const ada = await arrive(stack.gateways[0], 'ada');
    const socket = await ada.socket();
    const asked = socket.ask('Go');
    await socket.event('reply.delta');
    stack.workers[0].kill('SIGKILL');
    await stack.addWorker();

    expect(await asked).toMatchObject({ text: whole, resumed: 1 });
    expect(
      socket
        .ofType('reply.delta')
        .map(({ text }) => text)
        .join(''),
    ).toBe(whole);
    expect([socket.ofType('reply.restarted'), (await ada.history())[1].text]).toEqual([[], whole]);
  });

  test("its processes and ours finish one another's turns, and what they would misread waits for migrate", async () => {
    const stack = await startReleased();
    const [old, gateway] = [stack.gateways[0], await stack.addGateway({ GREETING: 'Hello!' })];
    const ada = await arrive(gateway, 'ada');
    const [socket, oldSocket] = [await ada.socket(), await ada.via(old).socket()];
    expect(socket.messages).toEqual([]);
    await socket.ask('To the old worker', { id: 'a' });
    await ada.http('PUT', `${ada.path}/messages/a.reply/feedback`, { rating: 'up' });

    // The turn goes from the old worker to a new one, and back to an old one behind its tool call.
    const stall = (_reply, { closed }) => closed;
    stack.model.script(stall, script, stall, script);
    const asked = stack.model.requests.length;
    await ada.via(old).post('act', { id: 'act', agent: 'careful' });
    await expect.poll(() => stack.model.requests.length).toBe(asked + 1);
    stack.workers[0].kill('SIGKILL');
    const worker = await stack.addWorker({ TURNWIRE_CONFIG: configAt('faults-config.mjs') });
    oldSocket.send({
      type: 'approve',
      call_id: (await oldSocket.event('approval.requested')).call.id,
      approved: true,
    });
    await expect.poll(() => stack.model.requests.length).toBe(asked + 3);
    const bob = await (await arrive(gateway, 'bob')).socket();
    expect((await bob.ask('act', { agent: 'remote' })).error.code).toBe('upgrade_pending');
    worker.kill('SIGKILL');
    const oldWorker = await stack.addWorker({}, released.bin);
    for (const tab of [socket, oldSocket]) expect((await tab.reply('act')).text).toBe('Acted.');

    const asOperator = { authorization: `Bearer ${ADMIN_KEY}`, 'turnwire-user': 'ada' };
    const novelties = [
      () => ada.post('Edit', { replaces: 'a', when_busy: 'interrupt' }),
      () => ada.http('POST', '/v1/conversations', { id: 'chosen' }),
      () => upload(ada, 'Text'),
      () => request(`${ada.url}${ada.path}/messages`, 'POST', { text: 'Secret', hidden: true }, asOperator),
      () => request(`${ada.url}${ada.path}/messages`, 'POST', { reply: 'Written' }, asOperator),
      () => request(`${ada.url}${ada.path}/messages`, 'POST', { text: 'Hi', tools: { own: {} } }, asOperator),
    ];
    const pending = { code: 'upgrade_pending', message: expect.stringMatching('turnwire migrate') };
    for (const ask of [...novelties, () => ada.http('POST', `${ada.path}/select`, { id: 'a' })]) {
      expect(await ask()).toMatchObject({ status: 409, body: { error: pending } });
    }

    await Promise.all([stack.addWorker(), drain(oldWorker), drain(old)]);
    expect((await Promise.all([migrate(stack), migrate(stack)])).map(({ code }) => code)).toEqual([0, 0]);
    for (const ask of novelties) expect((await ask()).status).toBeLessThan(300);
    expect((await ada.in('chosen').history())[1].text).toBe('Hello!');
    await expect(stack.addWorker({}, released.bin)).rejects.toThrow('format 2');
  }, 90_000);

  test('its client follows changes of branch, and a call that another client runs', async () => {
    const stack = await startStack({
      env: { GREETING: 'Hello!', TURNWIRE_CONFIG: configAt('faults-config.mjs') },
    });
    onTestFinished(() => stack.stop());
    const session = await released.client.createSession({ url: stack.gateways[0].url, name: 'Ada' });
    const chat = session.open();
    onTestFinished(() => chat.close());
    const tab = new Visitor(stack.gateways[0].url, session.token, chat.id);
    const texts = () => chat.getState().messages.map(({ text }) => text);
    await chat.send('One', { id: 'one' }).finished;

    stack.model.script((_reply, { closed }) => closed, echo);
    const interrupted = chat.send('Two');
    await expect.poll(() => stack.model.requests.length).toBe(2);
    await tab.post('Uno', { replaces: 'one', when_busy: 'interrupt' });
    expect((await interrupted.finished).status).toBe('cancelled');
    await chat.send('Dos').finished;
    expect(texts()).toEqual(['', 'Hello!', 'Uno', 'Echo: Uno', 'Dos', 'Echo: Dos']);

    await tab.http('POST', `${tab.path}/select`, { id: 'one' });
    await tab.http('PUT', `${tab.path}/messages/one.reply/feedback`, { rating: 'up' });
    await chat.send('Three').finished;
    expect(texts()).toEqual(['', 'Hello!', 'One', 'Echo: One', 'Two', '', 'Three', 'Echo: Three']);

    stack.model.script(script);
    const socket = await tab.socket();
    const { finished } = chat.send('act', { agent: 'remote' });
    const { call } = await socket.event('tool.called');
    await tab.http('POST', `${tab.path}/results`, { call_id: call.id, result: 'ran' });
    expect(await finished).toMatchObject({ text: 'Acted.', tool_calls: [{ result: 'ran' }] });
  });

  test('start migrates its private Redis by itself', async () => {
    const sandbox = createSandbox();
    const old = runTurnwire(['start'], sandbox.dir, { PORT: 0 }, released.bin);
    onTestFinished(() => old.kill('SIGKILL'));
    const ada = await Visitor.arrive(await old.ready);
    await ada.post('Hello', { id: 'a' });
    await drain(old);

    const socket = await ada.via(await sandbox.start()).socket();
    expect((await socket.ask(undefined, { replaces: 'a', when_busy: 'interrupt' })).status).toBe('completed');
  }, 90_000);
});
