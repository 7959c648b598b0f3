import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { MAX_FRAME_BYTES, MAX_PROMPT_BYTES } from '@turnwire/core/protocol';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { monitorOf } from '../support/redis-monitor.ts';
import { echo } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

let stack;
let ada;
beforeAll(async () => {
  stack = await startStack({ gateways: 2, workers: 2, env: { LOG_LEVEL: 'trace' } });
});
beforeEach(async () => {
  ada = await Visitor.arrive(stack.gateways[0]);
});
afterEach(() => stack.model.script());
afterAll(() => stack.stop());

const send = (fields) => JSON.stringify({ type: 'send', text: 'hi', ...fields });
const refusal = (code, cause) => ({ code, message: expect.stringContaining(cause) });

/** Refused alike as a frame and as a body: the JSON, the status, the code, and what the message names. */
const BAD_SENDS = [
  ['malformed JSON', '{"type":"send",', 400, 'invalid_json', 'not valid JSON'],
  ['an array', '[]', 400, 'invalid_request', 'object'],
  ['no text', send({ text: undefined }), 400, 'invalid_request', 'text'],
  ['a number as text', send({ text: 7 }), 400, 'invalid_request', 'text'],
  ['an empty prompt', send({ text: '' }), 400, 'empty_prompt', 'empty'],
  ['a blank prompt', send({ text: ' \n\t' }), 400, 'empty_prompt', 'empty'],
  [
    'one byte too many',
    send({ text: `${'é'.repeat(MAX_PROMPT_BYTES / 2)}.` }),
    413,
    'prompt_too_large',
    '128 KiB',
  ],
  ['an id with a dot', send({ id: 'p1.reply' }), 400, 'invalid_request', 'id'],
  ['an id of 65 characters', send({ id: 'x'.repeat(65) }), 400, 'invalid_request', 'id'],
  ['an unknown policy', send({ when_busy: 'later' }), 400, 'invalid_request', 'when_busy'],
  ['an unknown time zone', send({ time_zone: 'Mars/Olympus' }), 400, 'invalid_request', 'time_zone'],
  ['an unknown model', send({ model: 'oracle' }), 400, 'unknown_model', 'scripted'],
  ['an unknown agent', send({ agent: 'butler' }), 400, 'unknown_agent', 'butler'],
];

describe('a socket names the cause and stays open', () => {
  test.each([
    ...BAD_SENDS.map(([name, frame, _status, code, cause]) => [name, frame, code, cause]),
    ['an empty frame', '', 'invalid_json', 'not valid JSON'],
    ['null', 'null', 'invalid_request', 'object'],
    ['an unknown type', '{"type":"shout"}', 'unknown_type', '"shout"'],
    ['no type', '{}', 'unknown_type', 'send, cancel, approve'],
    [
      'deep nesting',
      `{"type":${'['.repeat(100_000)}${']'.repeat(100_000)}}`,
      'invalid_request',
      'depth of 128',
    ],
    ['a binary frame', Buffer.from(send({})), 'binary_frame', 'Binary'],
    ['half a decision', '{"type":"approve","call_id":"c"}', 'invalid_request', 'approved'],
    [
      'a decision on no call',
      '{"type":"approve","call_id":"c","approved":true}',
      'not_awaiting_approval',
      'call',
    ],
  ])('for %s', async (_name, frame, code, cause) => {
    const socket = await ada.socket();
    socket.ws.send(frame);
    await socket.ask('still here');
    expect(socket.frames[1]).toMatchObject({ type: 'error', ...refusal(code, cause) });
    expect(socket.messages).toHaveLength(2);
  });

  test('on the plain socket too', async () => {
    const socket = await ada.plainSocket();
    for (const frame of [' ', Buffer.from('hi'), 'x'.repeat(MAX_FRAME_BYTES), 'still here'])
      socket.ws.send(frame);
    await socket.frame(({ msg }) => msg === 'Echo: still here');
    expect(socket.frames.map(({ error }) => error?.code)).toEqual([
      'empty_prompt',
      'binary_frame',
      'prompt_too_large',
      undefined,
    ]);
  });
});

describe('a socket closes', () => {
  test.each([
    [1009, 'a frame over 1 MiB', 'x'.repeat(MAX_FRAME_BYTES + 1)],
    [1007, 'text that is not UTF-8', Buffer.from([0xc3, 0x28])],
  ])('with %i for %s', async (code, _name, frame) => {
    for (const socket of [await ada.socket(), await ada.plainSocket()]) {
      socket.ws.send(frame, { binary: false });
      expect((await socket.closed).code).toBe(code);
    }
  });

  test.each(['', '?token=', '?token=nonsense', `?token=tw999_${'x'.repeat(43)}`, '?token=%ff&token=b'])(
    'with 1008, once it is open, for "%s"',
    async (query) => {
      for (const path of ['/chat', `${ada.path}/socket`]) {
        const socket = await Socket.open(ada.url + path + query);
        expect(await socket.closed).toEqual({ code: 1008, reason: expect.stringMatching(/^unauthorized/) });
      }
    },
  );
});

describe('HTTP names the cause', () => {
  test.each(BAD_SENDS)('for %s', async (_name, body, status, code, cause) => {
    expect(await ada.http('POST', `${ada.path}/messages`, body)).toMatchObject({
      status,
      body: { error: refusal(code, cause) },
    });
  });

  test('for a body over 1 MiB, before it is sent', async () => {
    const headers = { authorization: `Bearer ${ada.token}`, 'content-length': MAX_FRAME_BYTES + 1 };
    const upload = httpRequest(`${ada.url}${ada.path}/messages`, { method: 'POST', headers });
    upload.flushHeaders();
    const [response] = await once(upload, 'response');
    expect(response.statusCode).toBe(413);
    expect(await json(response)).toEqual({ error: refusal('body_too_large', '1048576') });
    upload.destroy();
  });

  test.each([
    ['GET', '/v1/nothing', 404, '/v1/nothing'],
    ['GET', '/v1/conversations/%00:*', 404, 'conversation'],
    ['GET', '/v1/conversations/%ff', 400, 'url'],
    ['GET', '/v1/conversations?before=gone', 400, 'before'],
    ['GET', 'HOME/messages?before=gone', 400, 'before'],
    ['GET', 'HOME/messages?before=.reply', 400, 'before'],
    ['GET', 'HOME/messages?limit=0', 400, 'limit'],
    ['GET', 'HOME/messages?limit=many', 400, 'limit'],
    ['GET', 'HOME/socket', 400, 'WebSocket'],
    ['GET', '/chat', 400, 'WebSocket'],
    ['PATCH', 'HOME', 400, 'title'],
    ['POST', '/token?name=Ada&user_id=7', 403, 'ADMIN_KEY'],
    ['DELETE', '/v1/users/7', 403, 'ADMIN_KEY'],
  ])('for %s %s', async (method, path, status, cause) => {
    const answer = await ada.http(method, path.replace('HOME', ada.path));
    expect(answer).toMatchObject({ status, body: { error: refusal(expect.any(String), cause) } });
  });

  test('for a bad name or token, in the shapes that simple clients know', async () => {
    for (const [query, body] of [
      [''],
      ['?name='],
      ['?name=%20'],
      ['', { name: 7 }],
      ['', { name: 'x'.repeat(201) }],
    ]) {
      expect(await request(`${ada.url}/token${query}`, 'POST', body)).toMatchObject({
        status: 400,
        body: { detail: { loc: 'name', msg: 'Enter a valid name' } },
      });
    }
    for (const query of ['', '?token=nonsense']) {
      expect(await request(`${ada.url}/refresh_token${query}`)).toMatchObject({
        status: 400,
        body: { detail: 'Session expired or does not exist' },
      });
    }
  });
});

test("a request that offers HTTP/2, as Java's do, is an ordinary request", async () => {
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAEAAEAA' };
  const [response] = await once(
    httpRequest(`${ada.url}/token`, { method: 'POST', headers }).end('{"name":"Duke"}'),
    'response',
  );
  expect(await json(response)).toMatchObject({ name: 'Duke' });
});

describe('text', () => {
  const ODD =
    'a\0b\r\n\n\u2028\ufeff"\\u0000 %s {[]} é e\u0301 語 עברית 👩🏽‍🚀 \uffff\u{10ffff} <|endoftext|> z';

  test.each([
    ['any Unicode', ODD],
    ['a lone surrogate', 'low \udc00 and high \ud83d.'],
  ])('with %s comes back unchanged in names, titles and prompts', async (_name, text) => {
    // Providers refuse a request that holds half a pair, in the prompt or in the history.
    stack.model.script((reply, call) =>
      call.body.messages.every(({ content }) => content.isWellFormed()) ? echo(reply, call) : reply.fail(400),
    );
    const visitor = await Visitor.arrive(stack.gateways[0], { name: text });
    const elsewhere = visitor.via(stack.gateways[1]);
    const [socket, events] = await Promise.all([visitor.socket(), elsewhere.events()]);
    expect((await socket.ask(text)).text).toBe(`Echo: ${text.toWellFormed()}`);
    await visitor.http('PATCH', visitor.path, { title: text });
    expect((await socket.ask('next', { id: 'next' })).status).toBe('completed');
    await events.reply('next');

    expect(socket.messages[0].text).toBe(text);
    expect(events.frames).toEqual(socket.frames);
    expect(await elsewhere.history()).toEqual(socket.messages);
    expect(socket.ofType('conversation.updated').at(-1).title).toBe(text);
    expect((await elsewhere.http('GET', visitor.path)).body.title).toBe(text);
    expect((await elsewhere.http('GET', '/v1/session')).body.name).toBe(text);
  });

  test('of any kind and of the largest size passes the plain socket', async () => {
    const socket = await ada.plainSocket();
    const prompts = [ODD, 'é'.repeat(MAX_PROMPT_BYTES / 2)];
    for (const prompt of prompts) socket.send(prompt);
    await socket.frame((_frame, index) => index === 1);
    expect(socket.frames.map(({ msg }) => msg)).toEqual(prompts.map((prompt) => `Echo: ${prompt}`));
  });

  test('from the model never reaches a client as half a surrogate pair', async () => {
    const socket = await ada.socket();
    stack.model.script(async (reply) => {
      reply.reasoning('Hm \ud83e');
      await socket.event('reply.reasoning');
      reply.reasoning('\udd14');
      reply.text('Split \ud83d');
      await socket.event('reply.delta');
      reply.text('\ude00, lone \udc00, last \ud83d');
    }, echo);
    const reply = await socket.ask('smile');
    expect(reply).toMatchObject({ reasoning: 'Hm 🤔', text: 'Split 😀, lone �, last �' });
    const deltas = socket.ofType('reply.delta').map(({ text }) => text);
    expect([deltas[0], deltas.join('')]).toEqual(['Split ', reply.text]);
    expect((await socket.ask('next')).status).toBe('completed');
  });

  test('is not cut inside a pair to make a title', async () => {
    await ada.post(`x${'😀'.repeat(100)}`);
    expect((await ada.http('GET', ada.path)).body.title).toBe(`x${'😀'.repeat(29)}…`);
  });
});

test('no log holds a token, a key or chat text, and Redis never sees a token or a key', async () => {
  const redis = new Redis(stack.redis.url);
  const monitor = await monitorOf(redis);
  let commands = '';
  monitor.on('monitor', (_time, args) => {
    commands += args.join(' ');
  });
  const gateway = await stack.addGateway({ ADMIN_KEY: 'admin-secret' });
  const user = await Visitor.arrive(gateway, { name: 'private name', user_id: 7 }, 'admin-secret');
  const [socket, plain] = await Promise.all([user.socket(), user.plainSocket(), user.events()]);

  socket.send('{private words');
  socket.send({ type: 'private words' });
  plain.send('private words');
  await plain.frame(() => true);
  await user.http('PATCH', user.path, { title: 'private words' });
  await request(`${user.url}/refresh_token?token=${user.token}`);
  await request(`${user.url}/nothing?token=${user.token}`);
  await request(`${user.url}/%ff?token=${user.token}`);
  // Providers quote the key and the prompt in their errors.
  stack.model.script((reply, { prompt, headers }) =>
    reply.fail(400, { message: `Cannot take "${prompt}" from ${headers.authorization}` }),
  );
  const failed = await socket.ask('private words', { id: 'last-turn' });

  const logs = () => [...stack.gateways, ...stack.workers].map((member) => member.logs).join('');
  await expect.poll(logs).toMatch(/"turn":"last-turn".*turn finished/);
  await expect.poll(() => commands).toContain('model_rejected');
  for (const connection of [redis, monitor]) connection.disconnect();
  expect(logs()).toContain(user.conversationId);
  for (const secret of [user.token.slice(4), 'admin-secret', 'sk-scripted']) {
    expect([logs(), commands, JSON.stringify(failed)].filter((text) => text.includes(secret))).toEqual([]);
  }
  expect(
    logs()
      .split('\n')
      .filter((line) => /private|still here|"level":[56]0/.test(line)),
  ).toEqual([]);
});
