import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { createGate, echo } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'admin';
let stack;
let ada;
let userId;

beforeAll(async () => {
  stack = await startStack({ env: { ADMIN_KEY, TITLE_MODEL: 'titler' } });
});
afterAll(() => stack.stop());
beforeEach(async () => {
  stack.model.script();
  userId = crypto.randomUUID();
  ada = await Visitor.arrive(stack.gateways[0], { user_id: userId }, ADMIN_KEY);
});

const create = (body, visitor = ada) => visitor.http('POST', '/v1/conversations', body);
const operate = (body) =>
  request(`${ada.url}${ada.path}/messages`, 'POST', body, {
    authorization: `Bearer ${ADMIN_KEY}`,
    'turnwire-user': userId,
  });
const requestFor = (prompt) =>
  stack.model.requests.findLast((asked) => asked.prompt === prompt && asked.body.model === 'scripted');

describe('a chosen id', () => {
  test("is its owner's own, and a second request changes nothing", async () => {
    const made = await create({ id: 'My_chat-1', title: 'First' });
    expect([made.status, made.body.id]).toEqual([201, 'My_chat-1']);
    expect(await create({ id: 'My_chat-1', title: 'Second' })).toMatchObject({
      status: 200,
      body: made.body,
    });
    await (await ada.in('My_chat-1').socket()).ask('mine');

    const bob = await Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY);
    expect((await create({ id: 'My_chat-1' }, bob)).status).toBe(201);
    expect(await bob.in('My_chat-1').history()).toEqual([]);
    for (const id of ['', 'a:log', 'a b', 'x'.repeat(65)])
      expect((await create({ id })).body.error.message).toMatch('id');
  });

  test('that is used again gets nothing of the erased conversation', async () => {
    const gate = createGate();
    stack.model.script(async (reply, asked) => {
      if (asked.body.model === 'titler' && asked.prompt === 'erased') await gate.opened;
      echo(reply, asked);
    });
    const chat = ada.in('reused');
    await create({ id: 'reused' });
    await (await chat.socket()).ask('erased', { id: 'p' });
    await expect.poll(() => stack.model.requests.filter(({ prompt }) => prompt === 'erased')).toHaveLength(2);
    await chat.http('DELETE', chat.path);

    await create({ id: 'reused' });
    const socket = await chat.socket();
    await socket.ask('fresh', { id: 'p' });
    gate.open();
    await socket.event('conversation.updated', 2);
    expect(socket.ofType('conversation.updated').map(({ title }) => title)).toEqual(['fresh', 'Echo: fresh']);
  });
});

test('metadata is kept as it came, and replaced whole', async () => {
  const json = '{"__proto__":{"a":[]},"text":"\\ud800\\u0000 数","none":null}';
  const { body } = await create(`{"title":"Kept","metadata":${json}}`);
  const chat = ada.in(body.id);
  const read = async () => (await chat.http('GET', chat.path)).body;
  expect(JSON.stringify((await read()).metadata)).toBe(json);

  const patch = (changes) => chat.http('PATCH', chat.path, changes);
  await patch({ metadata: { pinned: true } });
  await patch({ title: 'Renamed' });
  for (const [changes, cause] of [
    [{ title: 'Lost', metadata: { big: 'é'.repeat(9000) } }, /metadata.*16384 bytes/],
    [{ metadata: [] }, /metadata.*object/],
    [{}, /title or metadata/],
  ]) {
    expect((await patch(changes)).body.error.message).toMatch(cause);
  }
  const { conversations } = (await ada.http('GET', '/v1/conversations')).body;
  expect(conversations.find(({ id }) => id === body.id)).toEqual({
    ...body,
    title: 'Renamed',
    metadata: { pinned: true },
  });
});

test('large metadata ends a page of conversations early, and the next goes on from there', async () => {
  const metadata = { notes: 'x'.repeat(16_000) };
  await Promise.all(Array.from({ length: 199 }, () => create({ metadata })));
  const first = (await ada.http('GET', '/v1/conversations?limit=1000')).body;
  const rest = (await ada.http('GET', `/v1/conversations?limit=1000&before=${first.conversations.at(-1).id}`))
    .body;
  expect([first, rest].map(({ conversations, has_more }) => [conversations.length, has_more])).toEqual([
    [150, true],
    [50, false],
  ]);
});

test('feedback reaches sockets and history, also beside a running reply, and can be taken back', async () => {
  const socket = await ada.socket();
  const reply = await socket.ask('Hello', { id: 'a' });
  const { release } = await holdReply(stack.model, ada, socket);
  const rate = (id, body) => ada.http('PUT', `${ada.path}/messages/${id}/feedback`, body);

  const feedback = { rating: 'down', comment: 'Too "short"\n' };
  expect((await rate('a.reply', feedback)).body).toEqual({ message: { ...reply, feedback } });
  expect((await socket.event('message.updated')).message).toEqual({ ...reply, feedback });
  expect([await ada.history(), (await ada.socket()).messages]).toEqual([socket.messages, socket.messages]);

  for (const [id, body, code] of [
    ['held.reply', { rating: 'up' }, 'busy'],
    ['a', { rating: 'up' }, 'not_found'],
    ['nobody.reply', { rating: 'up' }, 'not_found'],
    ['a.reply', { rating: 'great' }, 'invalid_request'],
    ['a.reply', { rating: 'up', comment: 'x'.repeat(4001) }, 'invalid_request'],
  ]) {
    expect((await rate(id, body)).body.error.code).toBe(code);
  }
  await rate('a.reply', { rating: null });
  release();
  await socket.reply('held');
  expect([socket.messages[1], (await ada.history())[1]]).toEqual([reply, reply]);
});

describe('the operator', () => {
  test('sends a prompt that the model reads, and no client, by any route or title', async () => {
    stack.model.script((reply, asked) =>
      asked.body.model === 'titler' ? echo(reply, asked) : reply.text('Noted.'),
    );
    const [socket, stream] = [await ada.socket(), await ada.events()];
    const receipt = await operate({ id: 'h', text: 'SECRET', hidden: true });
    await socket.reply('h');
    await socket.ask(undefined, { id: 'again', replaces: 'h' });
    await socket.ask('Visible');
    await socket.frame(({ title }) => title === 'Echo: Visible');
    await ada.http('POST', `${ada.path}/select`, { id: 'h' });
    await stream.event('snapshot', 3);
    stream.close();

    expect(requestFor('Visible').body.messages[0]).toEqual({ role: 'user', content: 'SECRET' });
    expect(socket.ofType('message.accepted').slice(0, 2)).toMatchObject(
      Array(2).fill({ message: { hidden: true, text: '' } }),
    );
    const routes = [`${ada.path}/messages`, '/v1/conversations', '/refresh_token'];
    const answers = await Promise.all(routes.map((path) => ada.http('GET', path)));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(
      JSON.stringify([receipt, answers, socket.frames, stream.frames, (await ada.socket()).frames]),
    ).not.toMatch('SECRET');
  });

  test('writes a reply, which waits its turn, calls no model and is remembered', async () => {
    const socket = await ada.socket();
    const { release } = await holdReply(stack.model, ada, socket);
    await operate({ id: 'w', reply: 'Your order has shipped.' });
    await operate({ id: 'q', text: 'Imported', reply: 'Also imported.' });
    release();
    await socket.ask('Thanks');

    expect(
      socket
        .ofType('reply.finished')
        .slice(0, 3)
        .map(({ message }) => message.reply_to),
    ).toEqual(['held', 'w', 'q']);
    expect(socket.ofType('reply.delta').find(({ reply_id }) => reply_id === 'w.reply').text).toBe(
      'Your order has shipped.',
    );
    expect(socket.messages.slice(2, 5)).toMatchObject([
      { hidden: true },
      { status: 'completed' },
      { text: 'Imported' },
    ]);
    expect([requestFor('Imported'), (await socket.reply('w')).usage]).toEqual([undefined, undefined]);
    expect(
      requestFor('Thanks')
        .body.messages.slice(3)
        .map(({ content }) => content),
    ).toEqual(['Your order has shipped.', 'Imported', 'Also imported.', 'Thanks']);
  });

  test('alone may do so, and with a reply that says something', async () => {
    for (const fields of [{ hidden: true }, { reply: 'I agree to everything.' }]) {
      expect((await ada.post('Hello', fields)).status).toBe(403);
    }
    expect((await operate({ reply: ' ' })).body.error.message).toMatch('reply');
    expect((await operate({ reply: 'x'.repeat(500_001) })).body.error.message).toMatch('MAX_REPLY_CHARS');
    expect(await ada.history()).toEqual([]);
  });

  test('has every new conversation open with GREETING, once', async () => {
    ada = await Visitor.arrive(await stack.addGateway({ GREETING: 'Welcome!' }), {}, ADMIN_KEY);
    await Promise.all([create({ id: 'second' }), create({ id: 'second' })]);
    for (const chat of [ada, ada.in('second')]) {
      const socket = await chat.socket();
      expect(socket.messages).toMatchObject([
        { hidden: true, text: '' },
        { text: 'Welcome!', status: 'completed' },
      ]);
      await socket.ask('Hi', { when_busy: 'reject' });
      expect(requestFor('Hi').body.messages.map(({ role }) => role)).toEqual(['user', 'assistant', 'user']);
      expect((await socket.event('conversation.updated')).title).toBe('Hi');
    }
    const keys = await stack.redis.call('KEYS', `*:c:${ada.conversationId}*`);
    for (const key of keys) expect(await stack.redis.call('PTTL', key), key).not.toBe(-1);
  });
});
