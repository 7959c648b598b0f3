import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { echo } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

let stack;
let ada;
/** Ada on the other gateway. */
let elsewhere;
beforeAll(async () => {
  stack = await startStack({ gateways: 2, workers: 2 });
});
beforeEach(async () => {
  ada = await Visitor.arrive(stack.gateways[0]);
  elsewhere = ada.via(stack.gateways[1]);
});
afterEach(() => stack.model.script());
afterAll(() => stack.stop());

const UTC = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
const idsOf = (items) => items.map(({ id }) => id);
const endings = (socket) =>
  socket.ofType('reply.finished').map(({ message }) => `${message.reply_to} ${message.status}`);
const callsWith = (prompt) => stack.model.requests.filter((call) => call.prompt === prompt);

test('a prompt is accepted, streamed, finished and kept', async () => {
  const socket = await ada.socket();
  const reply = await socket.ask('hello there', { id: 'p1' });

  expect(reply).toMatchObject({ text: 'Echo: hello there', status: 'completed', model: 'scripted' });
  expect(reply.usage.output_tokens).toBeGreaterThan(0);
  expect([...new Set(socket.frames.map(({ type }) => type))]).toEqual([
    'snapshot',
    'message.accepted',
    'conversation.updated',
    'reply.started',
    'reply.delta',
    'reply.finished',
  ]);
  expect(await elsewhere.history()).toEqual(socket.messages);
});

test('several tabs and an event stream, on both gateways, get the same events and never the token', async () => {
  const tabs = await Promise.all([ada.socket(), elsewhere.socket(), elsewhere.events()]);
  await tabs[0].ask('from here', { id: 'p1' });
  await tabs[1].ask('from there', { id: 'p2' });
  const posted = await ada.post('over HTTP', { id: 'p3' });
  await Promise.all(tabs.map((tab) => tab.reply('p3')));

  expect(tabs[1].frames).toEqual(tabs[0].frames);
  expect(tabs[2].frames).toEqual(tabs[0].frames);
  expect(tabs[2].ids).toEqual(tabs[0].frames.map(({ cursor }) => cursor));
  expect(new Set(tabs[2].ids).size).toBe(tabs[0].frames.length);
  expect(posted).toMatchObject({ status: 202, body: { id: 'p3', ...tabs[0].ofType('message.accepted')[2] } });
  expect(JSON.stringify(tabs[0].frames)).not.toContain(ada.token);
});

describe('sessions and the plain socket', () => {
  test('a name may come in the query or in the body', async () => {
    for (const [path, body] of [['/token?name=Ada'], ['/token', { name: 'Ada' }]]) {
      const opened = await request(ada.url + path, 'POST', body);
      expect(opened.body).toEqual({
        token: expect.any(String),
        name: 'Ada',
        session_start: UTC,
        expires_at: UTC,
        conversation_id: expect.any(String),
        messages: [],
      });
      expect(Date.parse(opened.body.expires_at) - Date.parse(opened.body.session_start)).toBeCloseTo(
        86_400_000,
        -5,
      );
    }
  });

  test('each frame is a prompt, even one that looks like a command, and gets one frame', async () => {
    const socket = await ada.plainSocket();
    const prompts = ['{"type":"cancel"}', '{"type":"reply.delta"}', 'last'];
    for (const prompt of prompts) socket.send(prompt);
    await socket.frame(({ msg }) => msg === 'Echo: last');
    expect(socket.frames).toEqual(
      prompts.map((text) => ({ id: expect.any(String), msg: `Echo: ${text}`, timestamp: UTC })),
    );
  });

  test('a reply outlives its socket, and a refresh on any gateway shows it', async () => {
    const socket = await ada.plainSocket();
    socket.send('bye');
    socket.ws.close();
    const refresh = (method) => request(`${elsewhere.url}/refresh_token?token=${ada.token}`, method);
    await expect.poll(async () => (await refresh('GET')).body.messages[1]?.status).toBe('completed');

    const { body } = await refresh('POST');
    expect(body).toMatchObject({
      token: ada.token,
      name: 'Ada',
      conversation_id: ada.conversationId,
      messages: [
        { role: 'user', text: 'bye', msg: 'Human: bye', timestamp: UTC },
        { role: 'assistant', text: 'Echo: bye', msg: 'Bot: Echo: bye', timestamp: UTC },
      ],
    });
    expect((await ada.socket(body.cursor)).frames).toEqual([{ type: 'resumed' }]);
  });

  test('a socket that opens in mid-reply gets that reply, and none before it', async () => {
    await (await ada.socket()).ask('earlier');
    const { release } = await holdReply(stack.model, ada);
    const socket = await elsewhere.plainSocket();
    socket.send('');
    await socket.frame(({ error }) => error);
    release();
    await socket.frame(({ id }) => id === 'held.reply');
    expect(socket.frames.map(({ msg }) => msg)).toEqual(['The prompt is empty.', 'So far, and the rest']);
  });

  test('the open routes need no token, and the models do', async () => {
    expect((await request(`${ada.url}/test`)).body).toEqual({ msg: 'API is Online' });
    for (const path of ['/healthz', '/readyz']) expect((await request(ada.url + path)).status).toBe(200);
    expect((await request(`${ada.url}/v1/models`)).status).toBe(401);
    const { body } = await ada.http('GET', '/v1/models');
    expect(body.object).toBe('list');
    expect(body.data).toContainEqual(expect.objectContaining({ id: 'scripted', object: 'model' }));
  });
});

describe('sending', () => {
  test('a burst is answered in order, one turn at a time, each with the turns before it', async () => {
    const socket = await ada.socket();
    const ids = Array.from({ length: 30 }, (_, n) => `burst${n}`);
    await Promise.all(ids.map((id) => socket.ask(id, { id })));

    const marks = socket.frames.filter(({ type }) => /^reply.(started|finished)/.test(type));
    expect(marks.map(({ message }) => message.reply_to)).toEqual(ids.flatMap((id) => [id, id]));
    const history = await elsewhere.history();
    expect(idsOf(history)).toEqual(ids.flatMap((id) => [id, `${id}.reply`]));
    expect(callsWith('burst29')[0].body.messages.map(({ content }) => content)).toEqual(
      history.slice(0, -1).map(({ text }) => text),
    );
  });

  test('a known id is answered once, and only its sender hears of the repeat', async () => {
    const [socket, other] = await Promise.all([ada.socket(), elsewhere.socket()]);
    await socket.ask('once', { id: 'p1' });
    socket.send({ type: 'send', id: 'p1', text: 'other words' });
    expect(await socket.event('message.duplicate')).toEqual({ type: 'message.duplicate', id: 'p1' });
    await other.ask('next');
    expect(other.ofType('message.duplicate')).toEqual([]);
    expect(other.messages.map(({ text }) => text)).toEqual(['once', 'Echo: once', 'next', 'Echo: next']);
  });

  test('of sends that race on two gateways under one id, one is accepted', async () => {
    const socket = await ada.socket();
    const racers = Array.from({ length: 20 }, (_, n) =>
      (n % 2 ? ada : elsewhere).post('race', { id: 'p1', when_busy: 'interrupt' }),
    );
    const types = (await Promise.all(racers)).map(({ status, body }) => `${status} ${body.type}`).sort();
    expect(types).toEqual(['202 message.accepted', ...Array(19).fill('202 message.duplicate')]);
    await socket.ask('next', { id: 'p2' });
    expect(endings(socket)).toEqual(['p1 completed', 'p2 completed']);
    expect(callsWith('race')).toHaveLength(1);
  });

  test('a prompt with no id gets one, which cancel and resend accept', async () => {
    const { id } = (await ada.post('anonymous')).body;
    expect((await ada.post('anonymous', { id })).body.type).toBe('message.duplicate');
    expect((await ada.http('POST', `${ada.path}/cancel`, { id })).status).toBe(200);
  });

  test('with no worker, prompts are accepted and can be cancelled, and the first worker answers the rest', async () => {
    const apart = { REDIS_PREFIX: 'no-worker' };
    const socket = await (await Visitor.arrive(await stack.addGateway(apart))).socket();
    for (const id of ['p1', 'p2']) socket.send({ type: 'send', id, text: id });
    socket.send({ type: 'cancel' });
    await socket.reply('p1');
    expect(socket.ofType('message.accepted')).toHaveLength(2);
    await stack.addWorker(apart);
    await socket.reply('p2');
    expect(endings(socket)).toEqual(['p1 cancelled', 'p2 completed']);
  });
});

describe('while a reply is under way', () => {
  let socket;
  let held;
  beforeEach(async () => {
    socket = await ada.socket();
    held = await holdReply(stack.model, ada, socket);
  });
  const cancel = async (body?) => (await elsewhere.http('POST', `${ada.path}/cancel`, body)).body;

  test('a prompt waits by default, and another conversation does not', async () => {
    await elsewhere.post('waits', { id: 'p2' });
    const other = ada.in((await ada.http('POST', '/v1/conversations')).body.id);
    expect((await (await other.socket()).ask('passes')).text).toBe('Echo: passes');
    expect(idsOf(await ada.history())).toEqual(['held', 'held.reply', 'p2']);
    held.release();
    await socket.reply('p2');
    expect(endings(socket)).toEqual(['held completed', 'p2 completed']);
  });

  test('`reject` refuses, says when to retry, and leaves the id free', async () => {
    const send = { id: 'p2', when_busy: 'reject' };
    socket.send({ type: 'send', text: 'now', ...send });
    const refusal = { code: 'busy', message: expect.stringContaining('Retry after'), retry_after_ms: 1000 };
    expect(await socket.event('error')).toEqual({ type: 'error', id: 'p2', ...refusal });
    expect(await elsewhere.post('now', send)).toMatchObject({ status: 409, body: { error: refusal } });
    held.release();
    await socket.reply('held');
    expect((await socket.ask('now', send)).text).toBe('Echo: now');
  });

  test('`interrupt` cancels every turn ahead, in order', async () => {
    await ada.post('waits', { id: 'p2' });
    await elsewhere.post('cuts in', { id: 'p3', when_busy: 'interrupt' });
    await socket.reply('p3');
    expect(endings(socket)).toEqual(['held cancelled', 'p2 cancelled', 'p3 completed']);
    expect(await ada.history()).toEqual(socket.messages);
    await expect.poll(() => held.request.aborted).toBe(true);
  });

  test('a cancel from another gateway keeps the text and aborts the model request', async () => {
    await ada.post('waits', { id: 'p2' });
    expect(await cancel()).toEqual({ cancelled: true });
    expect(await socket.reply('held')).toMatchObject({ text: 'So far', status: 'cancelled' });
    await expect.poll(() => held.request.aborted).toBe(true);
    expect((await socket.reply('p2')).status).toBe('completed');
    expect([await cancel(), await cancel({ id: 'held' })]).toEqual([
      { cancelled: false },
      { cancelled: false },
    ]);
  });

  test('a queued prompt is cancelled alone, once, and never reaches the model', async () => {
    await ada.post('never asked', { id: 'p2' });
    await ada.post('asked', { id: 'p3' });
    expect([await cancel({ id: 'p2' }), await cancel({ id: 'p2' })]).toEqual([
      { cancelled: true },
      { cancelled: false },
    ]);
    expect((await cancel({ id: 'unknown' })).error.code).toBe('not_found');
    held.release();
    await socket.reply('p3');
    expect(endings(socket)).toEqual(['p2 cancelled', 'held completed', 'p3 completed']);
    expect(socket.ofType('reply.started')).toHaveLength(2);
    expect(callsWith('never asked')).toEqual([]);
    expect(await ada.history()).toEqual(socket.messages);
  });

  test('a clear ends every turn, empties every tab, and the model sees nothing of before', async () => {
    await ada.post('waits', { id: 'p2' });
    expect((await elsewhere.http('DELETE', `${ada.path}/messages`)).status).toBe(204);
    await socket.event('snapshot', 2);
    held.release();
    expect(endings(socket)).toEqual(['held cancelled', 'p2 cancelled']);
    expect((await ada.post('waits', { id: 'p2' })).body.type).toBe('message.duplicate');

    await socket.ask('afresh');
    expect(socket.messages.map(({ text }) => text)).toEqual(['afresh', 'Echo: afresh']);
    expect(await ada.history()).toEqual(socket.messages);
    expect(callsWith('afresh')[0].body.messages).toEqual([{ role: 'user', content: 'afresh' }]);
  });

  test('an erasure closes sockets and streams, aborts the model, and the session gets a new home', async () => {
    const events = await elsewhere.events();
    expect((await elsewhere.http('DELETE', ada.path)).status).toBe(204);
    expect(await socket.closed).toEqual({ code: 1008, reason: expect.stringMatching(/^not_found/) });
    await events.ended;
    expect(events.frames.at(-1)).toMatchObject({ type: 'error', code: 'not_found' });
    await expect.poll(() => held.request.aborted).toBe(true);
    expect((await ada.http('GET', ada.path)).status).toBe(404);

    const { body } = await request(`${ada.url}/refresh_token?token=${ada.token}`);
    expect(body.messages).toEqual([]);
    expect(body.conversation_id).not.toBe(ada.conversationId);
  });

  test('no other owner reaches the conversation, on any route', async () => {
    const eve = (await Visitor.arrive(stack.gateways[1])).in(ada.conversationId);
    const before = await ada.history();
    for (const [method, path, body] of [
      ['GET', ''],
      ['PATCH', '', { title: 'mine' }],
      ['DELETE', ''],
      ['GET', '/events'],
      ['GET', '/messages'],
      ['POST', '/messages', { text: 'hi', when_busy: 'interrupt' }],
      ['DELETE', '/messages'],
      ['POST', '/cancel'],
      ['POST', '/cancel', { id: 'held' }],
      ['POST', '/approvals', { call_id: 'c', approved: true }],
    ]) {
      const refusal = await eve.http(method, ada.path + path, body);
      expect([method, path, refusal.status, refusal.body.error.code]).toEqual([
        method,
        path,
        404,
        'not_found',
      ]);
      expect((await request(ada.url + ada.path + path, method, body)).status).toBe(401);
    }
    const intruder = await Socket.open(eve.socketUrl(socket.cursor));
    intruder.send({ type: 'cancel' });
    expect(await intruder.closed).toEqual({ code: 1008, reason: expect.stringMatching(/^not_found/) });
    expect(intruder.frames).toEqual([]);
    expect(idsOf((await eve.http('GET', '/v1/conversations')).body.conversations)).not.toContain(
      ada.conversationId,
    );
    expect(await ada.history()).toEqual(before);
  });
});

describe('history and conversations', () => {
  test.each([1, 3, 4, 50])(
    'pages of %i join up, with a reply under way and prompts queued',
    async (limit) => {
      const socket = await ada.socket();
      await Promise.all(['a', 'b', 'c'].map((id) => socket.ask(id, { id })));
      await holdReply(stack.model, ada, socket);
      for (const id of ['d', 'e']) await ada.post(id, { id });
      await socket.event('message.accepted', 6);

      const messages = [];
      for (let hasMore = true; hasMore; ) {
        const { body } = await elsewhere.http(
          'GET',
          `${ada.path}/messages?limit=${limit}&before=${messages[0]?.id ?? ''}`,
        );
        expect(body.messages).toHaveLength(Math.min(limit, 10 - messages.length));
        messages.unshift(...body.messages);
        hasMore = body.has_more;
        expect(hasMore).toBe(messages.length < 10);
      }
      expect(messages).toEqual(socket.messages);
    },
  );

  test('conversations are created, listed by last use, renamed and erased', async () => {
    const list = async (query = '') => (await elsewhere.http('GET', `/v1/conversations${query}`)).body;
    const created = await ada.http('POST', '/v1/conversations', { title: 'Plans' });
    expect(created).toMatchObject({
      status: 201,
      body: { title: 'Plans', created_at: UTC, updated_at: UTC },
    });
    const plans = ada.in(created.body.id);
    const socket = await plans.socket();
    const { usage } = await socket.ask('keeps its title');
    await ada.post('names the chat');

    const first = await list('?limit=1');
    expect(first).toMatchObject({
      conversations: [{ id: ada.conversationId, title: 'names the chat' }],
      has_more: true,
    });
    expect(await list(`?before=${ada.conversationId}`)).toMatchObject({
      conversations: [{ title: 'Plans', usage }],
      has_more: false,
    });

    expect((await elsewhere.http('PATCH', plans.path, { title: 'Trip' })).body.title).toBe('Trip');
    expect((await socket.event('conversation.updated')).title).toBe('Trip');
    expect((await ada.http('GET', plans.path)).body.title).toBe('Trip');
    await ada.http('DELETE', plans.path);
    expect(idsOf((await list()).conversations)).toEqual([ada.conversationId]);
  });
});

describe('a model that fails', () => {
  test('ends the turn with a clear error on both protocols, and the next prompt works', async () => {
    stack.model.script((reply, call) => (call.prompt === 'doomed' ? reply.fail(400) : echo(reply, call)));
    const [socket, plain] = await Promise.all([ada.socket(), elsewhere.plainSocket()]);
    plain.send('doomed');
    const { error } = await plain.frame(() => true);
    expect(error).toEqual({
      code: 'model_rejected',
      message: expect.stringContaining('rejected the request'),
    });
    expect((await socket.event('reply.finished')).message).toMatchObject({ status: 'failed', error });
    expect((await socket.ask('again')).text).toBe('Echo: again');
    expect(callsWith('doomed')).toHaveLength(1);
  });

  test('for a moment is asked again, and only the last attempt survives', async () => {
    const attempts = [
      (reply) => reply.fail(503),
      (reply) => {
        reply.text('False start');
        return socket.event('reply.delta').then(() => reply.cut());
      },
    ];
    stack.model.script((reply, call) => ((call.prompt === 'flaky' && attempts.shift()) || echo)(reply, call));
    const socket = await ada.socket();
    const reply = await socket.ask('flaky');
    expect(reply).toMatchObject({ text: 'Echo: flaky', status: 'completed' });
    expect(socket.ofType('reply.restarted').at(-1).message).toMatchObject({ id: reply.id, text: '' });
    expect(callsWith('flaky')).toHaveLength(3);
    expect(await elsewhere.history()).toEqual(socket.messages);
  });
});
