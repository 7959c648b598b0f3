import { once } from 'node:events';
import { get, request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { MAX_PROMPT_BYTES } from '@turnwire/core/protocol';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

// Some of these move hundreds of megabytes.
vi.setConfig({ testTimeout: 120_000 });

let stack;
let gateway;
let ada;
beforeAll(async () => {
  const env = { ADMIN_KEY, NODE_OPTIONS: '--max-old-space-size=256', MAX_SOCKETS_PER_OWNER: 0 };
  stack = await startStack({ env: { ...env, HISTORY_MAX_MESSAGES: 0 } });
  [gateway] = stack.gateways;
  ada = await arrive();
});
afterEach(async () => {
  stack.model.script();
  const socket = await (await arrive()).socket();
  expect((await socket.ask('still there?')).status).toBe('completed');
  expect(gateway.logs).not.toMatch(/"level":[56]0/);
});
afterAll(() => stack.stop());

const arrive = () => Visitor.arrive(gateway, {}, ADMIN_KEY);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const list = (item, count) => `[${Array(count).fill(item)}]`;
const refusal = (cause) => ({ code: 'invalid_request', message: expect.stringContaining(cause) });
/** One character beyond Latin-1 doubles what a string takes of the heap. */
const wide = (length) => `語${'x'.repeat(length)}`;

async function visitorWithHistory(turns, characters) {
  stack.model.script((reply) => reply.text(wide(characters)));
  const visitor = await arrive();
  const socket = await visitor.socket();
  for (let turn = 0; turn < turns; turn++) await socket.ask('go on');
  socket.ws.close();
  return visitor;
}

describe('a body', () => {
  test.each([
    ['POST', '/v1/responses', 401],
    ['POST', '/v1/conversations', 401],
    ['PATCH', '/v1/conversations/any', 401],
    ['POST', '/token', 401],
    ['POST', '/nothing', 404],
  ])('without a token is not waited for at %s %s', async (method, path, status) => {
    const upload = httpRequest(gateway.url + path, { method, headers: { 'content-length': 1_000_000 } });
    upload.flushHeaders();
    const [response] = await once(upload, 'response');
    expect(response.statusCode).toBe(status);
    expect(await json(response)).toHaveProperty('error.code');
    upload.destroy();
  });

  test.each([
    ['too many values', list('{}', 340_000), '50000 values'],
    ['too many keys', JSON.stringify({ ...Array(2501).fill(0) }), '2500 keys'],
    ['too deep a nest', '['.repeat(20_000) + ']'.repeat(20_000), 'depth of 128'],
  ])('or a frame with %s is refused by name', async (_name, content, cause) => {
    const body = `{"type":"send","input":[{"role":"user","content":${content}}]}`;
    for (const path of ['/v1/responses', `${ada.path}/messages`, '/refresh_token'])
      expect(await ada.http('POST', path, body)).toMatchObject({
        status: 400,
        body: { error: refusal(cause) },
      });
    const socket = await ada.socket();
    socket.send(body);
    expect(await socket.event('error')).toMatchObject(refusal(cause));
  });

  test('with as many faults as fit is refused for the first, many times at once', async () => {
    const body = `{"input":[{"role":"user","content":${list('{}', 49_000)}}]}`;
    for (const answer of await times(50, () => ada.http('POST', '/v1/responses', body)))
      expect(answer).toMatchObject({ status: 400, body: { error: { param: 'input[0].content[0].type' } } });
  });

  test.each([
    [{ input: Array(2049).fill({ role: 'user', content: 'hi' }) }, '2048'],
    [{ text: { format: { type: 'json_schema', name: 'big', schema: { title: wide(262_144) } } } }, '262144'],
  ])('for a response that is past a limit is told the limit (%#)', async (fields, limit) => {
    expect((await ada.http('POST', '/v1/responses', { input: 'hi', ...fields })).body.error).toMatchObject(
      refusal(limit),
    );
  });

  test("that never comes holds up no other owner's", async () => {
    const headers = { authorization: `Bearer ${(await arrive()).token}`, 'content-length': 1_000_000 };
    const stalled = await times(40, async () => {
      const upload = httpRequest(`${gateway.url}/v1/responses`, { method: 'POST', headers }).on(
        'error',
        () => {},
      );
      await new Promise((sent) => upload.write('{', sent));
      return upload;
    });
    expect((await (await arrive()).post('x'.repeat(MAX_PROMPT_BYTES))).status).toBe(202);
    for (const upload of stalled) upload.destroy();
    const again = { authorization: headers.authorization };
    const answer = await request(`${gateway.url}/v1/conversations`, 'POST', '{}'.padEnd(100_000), again);
    expect(answer.status).toBe(201);
  });

  test('is not kept while its response waits for a worker', async () => {
    const lonely = await stack.addGateway({
      REDIS_PREFIX: 'no-workers',
      NODE_OPTIONS: '--max-old-space-size=128',
    });
    const instructions = wide(1_000_000);
    const messages = [
      { role: 'system', content: instructions },
      { role: 'user', content: 'hi' },
    ];
    const bodies = {
      responses: JSON.stringify({ input: 'hi', instructions }),
      'chat/completions': JSON.stringify({ messages }),
    };
    const headers = { authorization: `Bearer ${ADMIN_KEY}` };
    const waiting = await times(100, (index) => {
      const [path, body] = Object.entries(bodies)[index % 2];
      return httpRequest(`${lonely.url}/v1/${path}`, { method: 'POST', headers })
        .on('error', () => {})
        .end(body);
    });
    const queued = async () => Number(await stack.redis.call('HLEN', 'no-workers:{0}:places'));
    await expect.poll(queued, { timeout: 100_000, interval: 100 }).toBe(100);
    expect((await request(`${lonely.url}/readyz`)).status).toBe(200);
    lonely.kill('SIGKILL');
    for (const upload of waiting) upload.destroy();
  });
});

describe('a long history', () => {
  test('is not kept for idle sockets, which may all come at once', async () => {
    const visitor = await visitorWithHistory(1, 105_000);
    const sockets = await times(2000, async () => {
      const socket = new WebSocket(visitor.socketUrl().replace('http', 'ws'), { skipUTF8Validation: true });
      const [snapshot] = await once(socket, 'message');
      expect(snapshot.length).toBeGreaterThan(105_000);
      return socket;
    });
    expect(sockets.filter(({ readyState }) => readyState === WebSocket.OPEN)).toHaveLength(2000);
    for (const socket of sockets) socket.terminate();
  });

  test("in pages that nobody reads holds up no other owner's", async () => {
    const { url, path, token } = await visitorWithHistory(8, 490_000);
    const headers = { authorization: `Bearer ${token}` };
    const unread = await times(40, () =>
      get(`${url}${path}/messages`, { headers }, () => {}).on('error', () => {}),
    );
    await Promise.any(unread.map((download) => once(download, 'response')));
    expect(await (await arrive()).history()).toEqual([]);
    for (const download of unread) download.destroy();
    const page = await request(`${url}${path}/messages`, 'GET', undefined, headers);
    expect(page.headers.get('content-type')).toMatch(/^application\/json/);
    expect(page.body.messages.map(({ text }) => text.length)).toEqual(Array(8).fill([5, 490_001]).flat());
  });
});

test('requests that are pipelined too deep are refused, and each is answered', async () => {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(gateway.url).port) });
  let answers = '';
  socket.on('data', (data) => {
    answers += data;
  });
  socket.write('GET /readyz HTTP/1.1\r\nHost: gateway\r\n\r\n'.repeat(1000));
  await expect.poll(() => answers.match(/HTTP\/1.1 \d+/g)?.length).toBe(1000);
  expect(answers).toContain('128 unanswered requests');
  socket.destroy();
});

test('a ping is answered, and an event stream tells proxies to leave it as it is', async () => {
  const { ws } = await ada.socket();
  ws.ping('there?');
  expect(String((await once(ws, 'pong'))[0])).toBe('there?');
  const events = await ada.events();
  expect(events.response.headers.get('cache-control')).toBe('no-store, no-transform');
  events.close();
});
