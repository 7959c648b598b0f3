import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { restOf } from '../support/continuation.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';
import { startSharingStack } from '../support/sharing.ts';
import { Visitor } from '../support/visitor.ts';

const HISTORY_TOKENS = 3000;

let stack;
let ada;
let socket;

beforeAll(async () => {
  stack = await startSharingStack(1, { LEASE_MS: 2000 });
});
afterAll(() => stack.stop());
beforeEach(async () => {
  stack.model.script();
  ada = await Visitor.arrive(stack.gateways[0]);
  socket = await ada.socket();
});

const charged = async (visitor = ada) => (await visitor.http('GET', '/v1/usage')).body.usage;
const stall = (_reply, { closed }) => closed;

describe('a request is charged with its history', () => {
  let before;
  beforeEach(async () => {
    stack.model.script((reply) => reply.text('Noted.'));
    before = (await socket.ask('word '.repeat(HISTORY_TOKENS))).usage.input_tokens;
    stack.model.requests.length = 0;
  });
  /** How many times the history was paid for. */
  const readings = async () => Math.round(((await charged()).input_tokens - before) / HISTORY_TOKENS);

  test.each([
    ['a cancel', () => ada.http('POST', `${ada.path}/cancel`)],
    ['a clear', () => ada.http('DELETE', `${ada.path}/messages`)],
    ['an erasure of its conversation', () => ada.http('DELETE', ada.path)],
  ])('and its output, at once, after %s', async (_, end) => {
    stack.model.script(pausedReply('x'.repeat(400)).script);
    await ada.post('Go', { model: 'priced' });
    await socket.event('reply.delta', 2);
    await end();
    const { input_tokens, output_tokens, cost } = await charged();
    expect([await readings(), output_tokens]).toEqual([1, 101]);
    expect(cost).toBe(input_tokens - before + 2 * 100);
  });

  test('where a cancel comes as soon as it is sent', async () => {
    stack.model.script((reply, asked) => {
      socket.send({ type: 'cancel' });
      return stall(reply, asked);
    });
    await socket.ask('Go');
    await stack.model.requests[0].closed;
    await expect.poll(readings).toBe(1);
  });

  test('once, where the model ends between a cancel and its worker hearing of it', async () => {
    const { script, open } = pausedReply('x'.repeat(400), (reply) =>
      reply.finish('stop', { input: 2 * HISTORY_TOKENS, output: 100 }),
    );
    stack.model.script(script);
    await ada.post('Go', { id: 'p' });
    await socket.event('reply.delta', 2);
    await ada.http('POST', `${ada.path}/cancel`);
    open();
    await stack.model.requests[0].closed;
    stack.model.script((reply) => reply.text('Next.'));
    await socket.ask('Next');
    expect([(await charged()).output_tokens, await readings()]).toEqual([102, 1]);
  });

  test('each time that the reply is empty', async () => {
    stack.model.script((reply) => reply.finish('stop', { input: HISTORY_TOKENS }));
    const { error, usage } = await socket.ask('Go', { model: 'priced' });
    expect([error.code, usage.input_tokens, await readings()]).toEqual([
      'empty_reply',
      2 * HISTORY_TOKENS,
      2,
    ]);
  });

  test('where its stream is cut, but not where it is turned away', async () => {
    const cut = (reply) => [reply.text('Half'), reply.cut()];
    stack.model.script(
      (reply) => reply.fail(500),
      (reply) => reply.fail(429),
      cut,
      echo,
    );
    const { status, usage } = await socket.ask('Go', { model: 'priced' });
    // The request to go on, which this model does not obey, is read too.
    expect([status, usage.estimated, await readings()]).toEqual(['completed', true, 2]);
    expect((await charged()).input_tokens).toBe(before + usage.input_tokens);
  });

  test('where its worker dies', async () => {
    stack.model.script(pausedReply('x'.repeat(400)).script, (reply, request) =>
      reply.text(restOf(`${'x'.repeat(400)}.`, request)),
    );
    await ada.post('Go', { id: 'p' });
    await socket.event('reply.delta', 2);
    stack.workers.at(-1).kill('SIGKILL');
    await stack.addWorker();
    expect([(await socket.reply('p')).usage.output_tokens, await readings()]).toEqual([101, 1]);
  });
});

describe('cached answers', () => {
  let prompt;
  beforeEach(() => {
    prompt = `What is ${crypto.randomUUID()}?`;
  });
  const askAfresh = async (fields, name = 'Bob', text = prompt) =>
    (await (await Visitor.arrive(stack.gateways[0], { name })).socket()).ask(text, fields);
  const requests = () => stack.model.requests.filter((asked) => asked.prompt === prompt).length;

  test("a first prompt gets another owner's answer, for no tokens, and remembers it", async () => {
    const { text } = await askAfresh({ agent: 'faq' });
    expect(await socket.ask(prompt, { agent: 'faq' })).toMatchObject({
      text,
      cached: true,
      agent: 'faq',
      usage: { total_tokens: 0 },
    });
    expect([requests(), (await charged()).total_tokens, socket.ofType('reply.delta')[0].text]).toEqual([
      1,
      0,
      text,
    ]);

    expect((await socket.ask(prompt, { agent: 'faq' })).cached).toBeUndefined();
    expect(stack.model.requests.at(-1).body.messages.map(({ content }) => content)).toEqual([
      prompt,
      text,
      prompt,
    ]);
  });

  test('never serve a regenerate, another request, an agent with tools, or whom the guard refuses', async () => {
    await socket.ask(prompt, { id: 'p', agent: 'faq' });
    await Promise.all([askAfresh({ agent: 'personal' }), askAfresh({ agent: 'handy' })]);
    const replies = await Promise.all([
      socket.ask(undefined, { replaces: 'p', agent: 'faq' }),
      askAfresh({ agent: 'faq', model: 'spare' }),
      askAfresh({ agent: 'personal' }, 'Cy'),
      askAfresh({ agent: 'handy' }),
      askAfresh({}),
      askAfresh({ agent: 'faq' }, 'Banned'),
    ]);
    expect([replies.filter(({ cached }) => cached), replies.at(-1).text, requests()]).toEqual([[], 'No.', 8]);
    expect((await askAfresh({ agent: 'personal' }, 'Cy')).cached).toBe(true);
  });

  test('hold only whole answers of a bounded size, with their output', async () => {
    const answers = [
      (reply) => [reply.text('Cut'), reply.finish('length')],
      (reply) => reply.text('x'.repeat(70_000)),
      echo,
    ];
    stack.model.script(...answers);
    for (const _ of answers) expect((await askAfresh({ agent: 'faq' })).cached).toBeUndefined();

    stack.model.script((reply) => reply.text('{"city":"Oslo"}'));
    await askAfresh({ agent: 'extractor' });
    expect(await askAfresh({ agent: 'extractor' })).toMatchObject({ cached: true, output: { city: 'Oslo' } });
  });

  test('expire, and the oldest makes room for the 1,001st', async () => {
    await askAfresh({ agent: 'fleeting' });
    await expect.poll(() => stack.redis.call('KEYS', '*fleeting*')).toEqual([]);
    expect((await askAfresh({ agent: 'fleeting' })).cached).toBeUndefined();

    const key = 'tw:{answers}:personal';
    const others = Array.from({ length: 1000 }, (_, n) => `other${n}`);
    await stack.redis.call('HSET', key, ...others.flatMap((hash) => [hash, '{}']));
    await stack.redis.call(
      'ZADD',
      `${key}:expiries`,
      ...others.flatMap((hash) => [Date.now() + 30_000, hash]),
    );
    await askAfresh({ agent: 'personal' });
    expect([await stack.redis.call('HLEN', key), (await askAfresh({ agent: 'personal' })).cached]).toEqual([
      1000,
      true,
    ]);
  });
});
