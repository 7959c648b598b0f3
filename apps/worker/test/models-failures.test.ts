import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createGate, echo, type Script } from '../../../e2e/support/scripted-model.ts';
import { chunk, setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();
const spare = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, ...config } });
const pair = (config = {}) =>
  setUp({ main: { baseURL: server.url, fallback: ['spare'], ...config }, spare: { baseURL: spare.url } });

const http =
  (status: number, body: unknown = '', headers = {}): Script =>
  (reply) =>
    reply.respond(status, body, headers);
const raw =
  (body: string): Script =>
  (reply) => {
    reply.raw(body);
    reply.end();
  };
const event = (data: object) => raw(`data: ${JSON.stringify(data)}\n\ndata: [DONE]\n\n`);
const halfway: Script = (reply) => {
  reply.reasoning('Hm');
  reply.text('Half');
  reply.cut();
};

describe('a failure', () => {
  test.each([
    ['401', http(401), 'model_auth', 1],
    [
      'a bad key as 400',
      http(400, [{ error: { code: 400, message: 'API key not valid.' } }]),
      'model_auth',
      1,
    ],
    ['402', http(402), 'model_quota', 1],
    ['a quota 429', http(429, { error: { code: 'insufficient_quota' } }), 'model_quota', 1],
    ['429', http(429), 'model_rate_limited', 4],
    ['400', http(400, { error: { message: "Unsupported value: 'temperature'" } }), 'model_rejected', 1],
    ['404', http(404, '404 page not found'), 'model_rejected', 1],
    ['a redirect', http(307, '', { location: '/elsewhere' }), 'model_rejected', 1],
    ['500', http(500, 'null'), 'model_unavailable', 4],
    ['an unheard-of status', http(999), 'model_unavailable', 4],
    ['504', http(504), 'model_timeout', 2],
    ['an HTML 502', http(502, '<html><title>Bad Gateway</title></html>'), 'model_unavailable', 4],
    ['an HTML 200', http(200, '<!doctype html><p>Sign in'), 'model_unavailable', 4],
    ['an endless error body', http(500, 'x'.repeat(1e6)), 'model_unavailable', 4],
    ['an error as a 200 body', http(200, { error: { code: 401, message: 'No' } }), 'model_auth', 1],
    ['an error in the stream', event({ error: { message: 'Overloaded' } }), 'model_unavailable', 4],
    ['a rate limit in the stream', event({ error: { type: 'rate_limit_error' } }), 'model_rate_limited', 4],
    ['vLLM’s error object', event({ object: 'error', code: 400, message: 'No' }), 'model_rejected', 1],
    ['an error in a choice', event({ choices: [{ error: { code: 402 } }] }), 'model_quota', 1],
    ['an error as finish reason', event(chunk({ content: 'x' }, 'error')), 'model_unavailable', 4],
    ['an error event', raw('event: error\ndata: boom\n\ndata: [DONE]\n\n'), 'model_unavailable', 4],
    ['an error field', raw('error: {"code":400}\n\ndata: [DONE]\n\n'), 'model_rejected', 1],
    ['an unframed error', raw(': hi\n\n{"error":{"code":403}}'), 'model_auth', 1],
    ['broken JSON', raw('data: {"choices":[{"del\n\ndata: [DONE]\n\n'), 'model_unavailable', 4],
    ['a chunk of the wrong shape', event(chunk({ content: 7 })), 'model_unavailable', 4],
    [
      'a stream without an end',
      raw(`data: ${JSON.stringify(chunk({ content: 'x' }))}\n\n`),
      'model_unavailable',
      4,
    ],
    ['a cut connection', halfway, 'model_unavailable', 4],
    ['an empty body', raw(''), 'model_unavailable', 4],
    ['an empty reply', event(chunk({ content: '\n' }, 'stop')), 'empty_reply', 2],
    ['a filtered reply', event(chunk({}, 'content_filter')), 'content_filtered', 1],
    ['a filtered prompt', http(400, { error: { code: 'content_filter' } }), 'content_filtered', 1],
  ])(
    'by %s has its code and its number of tries, and the next prompt works',
    async (_, script, code, tries) => {
      const { ask, logged } = single();
      server.script(script);
      await expect(ask()).rejects.toMatchObject({ name: 'ModelError', code });
      expect([server.requests.filter(({ prompt }) => prompt).length, logged.length]).toEqual([tries, tries]);
      server.script();
      expect((await ask()).text).toBe('Echo: Hello');
    },
  );

  test('to connect is logged with its cause', async () => {
    const { ask, logged } = single({ attempts: 1 });
    await server.close();
    await expect(ask()).rejects.toMatchObject({ code: 'model_unavailable' });
    expect(logged[0].cause).toContain('ECONNREFUSED');
  });

  test('that passes is retried, and restarts the reply only where it had begun', async () => {
    server.script(http(503), halfway, echo);
    expect(await single().ask()).toMatchObject({ text: 'Echo: Hello', reasoning: '', restarts: ['main'] });
  });

  test('that stays leaves the text so far', async () => {
    server.script(halfway);
    const { seen, result } = single().start();
    await expect(result).rejects.toThrow();
    expect(seen.text).toBe('Half');
  });

  test('shows no key and no chat text, to users or in the log', async () => {
    const [key, header, prompt] = [
      'Zq81hhT0aLmm47PxW',
      'tenant-9f8e7d6c',
      'my "diagnosis"\nis a private matter',
    ];
    const message = `Bad ${key}, ${key.slice(0, 10)}***, ${header}, sk-ab***yz for ${JSON.stringify(prompt)} after question 1`;
    server.script(http(400, { error: { message }, input: 'unrelated' }, { 'x-request-id': 'req_1' }));
    const { ask, logged } = single({ apiKey: key, headers: { 'x-tenant': header } });
    const error = await ask({ history: turns(1, 5), messages: [user(prompt)] }).catch((thrown) => thrown);
    expect(inspect(error)).not.toContain('Bad');
    const cause = 'Bad [redacted], [redacted]***, [redacted], [redacted] for "[redacted]" after [redacted]';
    expect(logged).toEqual([
      { model: 'main', code: 'model_rejected', kind: 'unexplained', status: 400, requestId: 'req_1', cause },
    ]);
  });
});

describe('deadlines', () => {
  const every =
    (write: Script, times = Infinity): Script =>
    async (reply, request) => {
      for (let count = 0; count < times && !request.aborted; count++) {
        write(reply, request);
        await sleep(25);
      }
      reply.text('Done');
    };
  const keepAlive: Script = (reply) =>
    reply.raw(`: ping\n\ndata: ${JSON.stringify(chunk({ content: '' }))}\n\n`);

  test.each([
    ['no headers', { idleTimeoutMs: 200 }, (_, { closed }) => closed],
    ['no more bytes', { idleTimeoutMs: 200 }, (reply, { closed }) => reply.text('Hi') ?? closed],
    ['keep-alives alone', { progressTimeoutMs: 200 }, every(keepAlive)],
  ])('end a request with %s', async (_, config, script) => {
    server.script(script);
    await expect(single({ ...config, attempts: 1 }).ask()).rejects.toMatchObject({ code: 'model_timeout' });
    await expect.poll(() => server.requests[0].aborted).toBe(true);
  });

  test('spare a model that thinks for longer than they last', async () => {
    server.script(every((reply) => reply.reasoning('.'), 60));
    expect((await single({ idleTimeoutMs: 1000, progressTimeoutMs: 1000, attempts: 1 }).ask()).text).toBe(
      'Done',
    );
  });
});

describe('an abort rejects with its reason', () => {
  test.each([
    ['before the headers', (_, { closed }) => closed, 0],
    ['in mid-stream', (reply, { closed }) => reply.text('Hi') ?? closed, 0],
    ['in a back-off', http(500), 1],
    ['under a rate limit', http(429), 1],
  ])('%s', async (_, script, failures) => {
    server.script(script);
    const { start, logged } = single({ retryDelayMs: 50_000 });
    const { controller, result } = start();
    await expect.poll(() => [server.requests.length, logged.length]).toEqual([1, failures]);
    controller.abort('cancelled');
    await expect(result).rejects.toBe('cancelled');
    await server.requests[0].closed;
    expect([server.requests.length, logged.length]).toEqual([1, failures]);
  });

  test('before the request, which is then never sent', async () => {
    const { start, ask } = single();
    const { controller, result } = start('Never');
    controller.abort('cancelled');
    await expect(result).rejects.toBe('cancelled');
    await ask();
    expect(server.requests.map(({ prompt }) => prompt)).toEqual(['Hello']);
  });
});

describe('a fallback', () => {
  test.each([
    ['in mid-stream', halfway],
    ['from a bad key', http(401)],
    ['from a long rate limit', http(429, '', { 'retry-after': '50' })],
    ['from a context that is too small', http(413)],
  ])('takes over %s', async (_, script) => {
    server.script(script);
    expect(await pair({ retryDelayMs: 50_000 }).ask()).toMatchObject({
      model: 'spare',
      text: 'Echo: Hello',
      reasoning: '',
      restarts: ['spare'],
    });
  });

  test('that fails too hands back to the first model', async () => {
    // On a real clock, a stall could outlast the first model's pause, and the spare would never be asked.
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    server.script(http(500), echo);
    spare.script(http(401));
    expect(await pair({ retryDelayMs: 50 }).ask()).toMatchObject({
      model: 'main',
      restarts: ['spare', 'main'],
    });
  });

  test('is no way around a content filter', async () => {
    server.script(event(chunk({}, 'content_filter')));
    await expect(pair().ask()).rejects.toMatchObject({ code: 'content_filtered' });
    expect(spare.requests).toEqual([]);
  });

  test('serves alone while a failing model rests, and then one turn tries that again', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    server.script(http(500));
    const { ask } = pair();
    for (let turn = 0; turn < 6; turn++) await ask();
    expect(server.requests).toHaveLength(3);

    server.script();
    vi.advanceTimersByTime(30_001);
    expect((await Promise.all([ask(), ask()])).map(({ model }) => model)).toEqual(['main', 'spare']);
    expect((await ask()).model).toBe('main');
  });

  test('does not displace a model for requests that were themselves at fault', async () => {
    server.script(http(400));
    const { ask } = pair();
    for (let turn = 0; turn < 5; turn++) await ask();
    expect(server.requests).toHaveLength(5);
  });
});

describe('a rate limit', () => {
  test.each([
    [429, { 'retry-after': '0.3' }],
    [429, { 'retry-after-ms': '300' }],
    [503, { 'retry-after': '0.3' }],
  ])('of %i with %j is waited out', async (status, headers) => {
    const times: number[] = [];
    server.script((reply) =>
      times.push(Date.now()) === 1 ? reply.respond(status, '', headers) : reply.text('ok'),
    );
    await single().ask();
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(295);
  });

  test('that outlasts the patience fails this turn and the next, with one request', async () => {
    server.script(http(429, '', { 'retry-after': new Date(Date.now() + 300_000).toUTCString() }));
    const { ask } = single();
    await expect(ask()).rejects.toMatchObject({ code: 'model_rate_limited' });
    await expect(ask()).rejects.toMatchObject({ code: 'model_rate_limited' });
    expect(server.requests).toHaveLength(1);
  });

  test('holds back turns that wait, instead of using up their attempts', async () => {
    const lifted = createGate();
    server.script(async (reply, request) => {
      if (server.requests.length <= 24) return reply.fail(429);
      await lifted.opened;
      echo(reply, request);
    });
    const { ask } = single({ attempts: 2, retryDelayMs: 50 });
    const replies = Promise.all(Array.from({ length: 20 }, (_, turn) => ask(`${turn}`)));
    await expect.poll(() => server.requests.length).toBe(44);
    lifted.open();
    expect((await replies).map(({ text }) => text)).toEqual(
      Array.from({ length: 20 }, (_, turn) => `Echo: ${turn}`),
    );
  });

  test('costs no attempts while the model serves others', async () => {
    const done = createGate();
    server.script((reply) => done.opened.then(() => reply.text('ok')), http(429));
    const { ask } = single({ attempts: 1 });
    const first = ask();
    await expect.poll(() => server.requests.length).toBe(1);
    const second = ask();
    await expect.poll(() => server.requests.length).toBeGreaterThan(6);
    server.script();
    done.open();
    expect([(await first).text, (await second).text]).toEqual(['ok', 'Echo: Hello']);
  });
});
