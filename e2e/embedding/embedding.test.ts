import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import websocket from '@fastify/websocket';
import { restoreSession } from '@turnwire/client';
import Fastify from 'fastify';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { pausedReply } from '../support/scripted-model.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { runTurnwire, type TurnwireProcess } from '../support/turnwire-process.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

// Through Node's own loader, since Vitest would spend seconds on transforming the bundle.
const { startWorker, turnwire } = createRequire(import.meta.url)('../../dist/server/server.js');
const ADMIN_KEY = 'admin-key';
let stack: Stack;
let host: TurnwireProcess;
let origin: string;
let url: string;

beforeAll(async () => {
  stack = await startStack({ gateways: 0, workers: 0 });
  const settings = {
    REDIS_URL: stack.redis.url,
    OPENAI_BASE_URL: stack.model.url,
    MODEL: 'scripted',
    ADMIN_KEY,
  };
  // Neither may be read.
  writeFileSync(join(stack.dir, '.env'), 'WEB_UI=false');
  const env = { SETTINGS: JSON.stringify(settings), WEB_UI: false };
  host = runTurnwire([], stack.dir, env, join(import.meta.dirname, 'host.mjs'));
  origin = (await host.ready).url;
  url = `${origin}/api/v1/chat`;
});
afterAll(() => {
  host?.kill('SIGKILL');
  return stack?.stop();
});

const as = (user: string, more = {}) => ({ cookie: `user=${user}`, ...more });
const session = (headers = {}) => request(`${url}/v1/session`, 'GET', undefined, headers);

async function socketOf(headers) {
  const { body } = await session({ cookie: headers.cookie });
  return new Socket(`${url}/v1/conversations/${body.conversation_id}/socket`, { headers });
}

async function expectEcho(base: string) {
  const socket = await Socket.open(`${base}/echo`);
  socket.send({ type: 'echo' });
  await socket.event('echo');
  socket.ws.terminate();
}

test("the host's login names the user, on routes and sockets", async () => {
  const socket = await socketOf(as('ada'));
  await socket.event('snapshot');
  expect(await socket.ask('Hello')).toMatchObject({ text: 'Echo: Hello' });
  expect(JSON.stringify(stack.model.requests.at(-1))).toContain('From code.');

  const byToken = await Visitor.arrive({ url }, { user_id: 'ada' }, ADMIN_KEY);
  expect((await (await byToken.socket()).event('snapshot')).messages).toHaveLength(2);
  await expect.poll(() => host.logs).toMatch(/\/socket".*\/socket"/s);
  expect(host.logs).not.toContain(byToken.token);

  await request(`${url}/v1/session`, 'DELETE', undefined, as('ada'));
  expect(await socket.closed).toMatchObject({ code: 1008 });
  expect((await session(as('ada'))).body.user_id).toBe('ada');

  expect(await session()).toMatchObject({ status: 401, body: { error: { code: 'unauthorized' } } });
  expect(await new Socket(`${url}/chat`).closed).toMatchObject({ code: 1008 });
  expect((await session(as('unlucky'))).status).toBe(500);
  expect(await (await socketOf(as('unlucky'))).closed).toMatchObject({ code: 1013 });
  expect((await session(as('banned'))).status).toBe(418);
  await expect(Socket.open(`${url}/chat`, { headers: as('banned') })).rejects.toThrow('418');
});

test('another site cannot use the cookie, unless it is allowed to', async () => {
  const foreign = as('bob', { origin: 'https://other.example' });
  expect((await request(`${url}/v1/conversations`, 'POST', {}, foreign)).status).toBe(403);
  expect((await (await socketOf(foreign)).closed).reason).toContain('origin_not_allowed');
  for (const allowed of [origin, 'https://friend.example']) {
    const { status, headers } = await session(as('bob', { origin: allowed }));
    expect([status, headers.get('access-control-allow-origin')]).toEqual([200, allowed]);
  }
});

test('each keeps its own parsers, limits, errors and sockets', async () => {
  const form = new FormData();
  form.set('file', new Blob(['Notes. '.repeat(100)]), 'notes.txt');
  const uploaded = await fetch(`${url}/v1/files`, { method: 'POST', body: form, headers: as('cy') });
  expect(await uploaded.json()).toMatchObject({ filename: 'notes.txt', bytes: 700 });
  expect((await request(`${url}/v1/conversations`, 'POST', '{', as('cy'))).body.error.code).toBe(
    'invalid_json',
  );
  expect((await request(`${url}/v1/nothing`)).body.error.code).toBe('not_found');

  const asJson = { 'content-type': 'application/json' };
  expect((await request(`${origin}/echo`, 'POST', { a: 1 }, asJson)).body).toEqual({ wrapped: { a: 1 } });
  expect((await request(`${origin}/echo`, 'POST', '{', asJson)).status).toBe(418);
  expect((await request(`${origin}/nothing`)).body).toEqual({ wrapped: { host: 'not found' } });
  await expectEcho(origin);
});

test('the page and the reference work under the prefix', async () => {
  for (const path of ['', '/', '/docs', '/docs/']) {
    const page = await fetch(url + path);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
    const { headers } = await fetch(new URL(script, page.url), { method: 'HEAD' });
    expect(headers.get('content-type'), path).toContain('javascript');
  }
  const { body } = await request(`${url}/openapi.json`);
  expect(body).toMatchObject({ servers: [{ url: '/api/v1/chat' }], paths: { '/v1/session': {} } });
});

const echo = (socket) => socket.on('message', (data) => socket.send(String(data)));
const SOCKETS = {
  async '@fastify/websocket'(app) {
    await app.register(websocket);
    app.get('/echo', { websocket: true }, echo);
  },
  ws: (app) => new WebSocketServer({ server: app.server, path: '/echo' }).on('connection', echo),
};

const quiet = () => ({ REDIS_URL: stack.redis.url, DRAIN_SECONDS: 0, LOG_LEVEL: 'error' });

async function mount(prefix: string, addOwn) {
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(turnwire, {
    prefix,
    settings: quiet(),
  });
  await addOwn(app);
  const base = await app.listen({ host: '127.0.0.1', port: 0 });
  const socket = await (await Visitor.arrive({ url: base + prefix })).socket();
  expect(await socket.ask('Hi')).toMatchObject({ text: 'Echo: Hi' });
  return base;
}

test.each(Object.keys(SOCKETS))('%s may be added after it', async (library) => {
  await expectEcho(await mount('/chat', SOCKETS[library]));
});

test('a host may have two gateways', async () => {
  const base = await mount('/one', (app) => app.register(turnwire, { prefix: '/two', settings: quiet() }));
  expect(await (await (await Visitor.arrive({ url: `${base}/two` })).socket()).ask('Hi')).toMatchObject({
    text: 'Echo: Hi',
  });
});

test('a host without sockets or a prefix keeps its paths, and still ignores an offer of HTTP/2', async () => {
  const base = await mount('', (app) => app.post('/', async ({ body }) => body));
  expect((await request(`${base}/nothing`)).body.statusCode).toBe(404);
  await expect(Socket.open(`${base}/echo`)).rejects.toThrow('404');
  const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
  for (const path of ['/', '/token']) {
    const [response] = await once(
      httpRequest(base + path, { method: 'POST', headers }).end('{"name":"Ada"}'),
      'response',
    );
    expect(await json(response)).toMatchObject({ name: 'Ada' });
  }
});

test("the client renews a token that the host's own hook refuses", async () => {
  let good = 'first';
  const app = Fastify();
  onTestFinished(() => app.close());
  app.addHook('onRequest', async ({ headers, query }, reply) => {
    if ((query.token ?? headers.authorization?.slice(7)) !== good) return reply.code(401).send('Sign in');
  });
  await app.register(turnwire, { settings: quiet(), authenticate: () => ({ userId: 'eve' }) });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const session = await restoreSession({ url, token: () => good });

  good = 'second';
  const chat = session.open();
  onTestFinished(() => chat.close());
  expect(await chat.send('Hi').finished).toMatchObject({ text: 'Echo: Hi' });
  await expect(restoreSession({ url })).rejects.toMatchObject({ code: 'unauthorized' });
});

test("a host's tests may inject requests, and its logger may take the log", async () => {
  const lines = [];
  const app = Fastify({ logger: { level: 'silent', stream: { write: (line) => lines.push(line) } } });
  onTestFinished(() => app.close());
  await app.register(turnwire, {
    settings: quiet(),
    logger: app.log,
    authenticate: ({ query }) => (query.broken ? { id: 'fay' } : { userId: 'fay' }),
  });
  expect((await app.inject('/v1/export')).statusCode).toBe(200);
  expect((await app.inject('/v1/export?broken=1')).statusCode).toBe(500);
  expect(lines.join()).toContain('authenticate() returned no valid user');
});

test('a mistake in the settings or the config is named', async () => {
  await expect(Fastify().register(turnwire, { settings: {} }).ready()).rejects.toThrow(
    'REDIS_URL is not set',
  );
  const starting = startWorker({
    settings: quiet(),
    config: { agent: {} },
  });
  await expect(starting).rejects.toThrow('agent: is not a known field');
});

test('closing lets a reply end, and leaves nothing that keeps the process alive', async () => {
  const paused = pausedReply('First half');
  stack.model.script(paused.script);
  const visitor = await Visitor.arrive({ url }, { user_id: 'dee' }, ADMIN_KEY);
  const [socket, events] = await Promise.all([visitor.socket(), visitor.events()]);
  const response = visitor.http('POST', '/v1/responses', { input: 'Last words' });
  await expect.poll(() => stack.model.requests.at(-1).prompt).toBe('Last words');

  host.kill('SIGUSR2');
  expect(await socket.closed).toMatchObject({ code: 1012 });
  await events.ended;
  paused.open();
  expect(JSON.stringify((await response).body.output)).toContain('First half and the rest');
  expect(await host.exited).toBe(0);
});
