import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { setUp, user, useServer } from './support/models.ts';

const server = useServer();
const other = useServer();

describe('the default model', () => {
  test('comes from the settings, and other names are ids at its server', async () => {
    const { models, ask } = setUp({}, { OPENAI_BASE_URL: server.url, MODEL: 'llama', TITLE_MODEL: 'tiny' });
    await ask();
    await ask('Hi', 'tiny');
    expect(models.names).toEqual(['llama']);
    expect(server.requests.map(({ body }) => body.model)).toEqual(['llama', 'tiny']);
  });

  test('is MODEL, else `default`, else the first that is configured, else the demo', () => {
    const config = { baseURL: server.url };
    expect(setUp({ a: config, b: config }, { MODEL: 'b' }).models.names).toEqual(['b', 'a']);
    expect(setUp({ a: config, default: config }).models.defaultName).toBe('default');
    expect(setUp({ a: config, b: config }, {}, true).models.defaultName).toBe('a');
    expect(setUp({}, {}, true).models.defaultName).toBe('demo');
    expect(setUp({}, { MODEL: 'demo' }).models.defaultName).toBe('demo');
  });

  test('is what the fallback `default` means, unless that is the entry itself', () => {
    const claude = { baseURL: server.url, fallback: ['default'] };
    const fallbackWith = (settings) => setUp({ claude }, settings).models.require('claude', '').spec.fallback;
    expect([fallbackWith({ MODEL: 'demo' }), fallbackWith({})]).toEqual([['demo'], []]);
  });

  test.each([
    [{}, {}, /No model is configured.*MODEL=demo/],
    [{}, { MODEL: 'llama' }, /MODEL names the model "llama".*OPENAI_BASE_URL/],
    [{}, { MODEL: 'demo', TITLE_MODEL: 'tiny' }, /TITLE_MODEL names/],
    [{ a: {} }, {}, /models\.a .*baseURL/],
    [
      { a: { api: 'demo', fallback: ['c'] }, b: { api: 'demo' } },
      {},
      /models\.a\.fallback names "c".*one of: b/,
    ],
    [{ a: { api: 'demo', fallback: ['a'] } }, {}, /models\.a\.fallback/],
    [{ a: { apiKeyFile: 'no-such-file' } }, {}, /models\.a\.apiKeyFile cannot be read/],
    [{ a: { apiKey: 'one\ntwo' } }, {}, /line break/],
  ])('cannot be made from %j and %j', (configs, settings, message) => {
    expect(() => setUp(configs, settings)).toThrow(message);
  });

  test('does not stand in for one that this worker lacks', async () => {
    await expect(setUp({}, {}, true).ask('Hi', 'constructor')).rejects.toMatchObject({
      code: 'model_unavailable',
    });
  });
});

describe('keys', () => {
  test('from the settings go to their own server alone', async () => {
    const configs = { near: {}, far: { baseURL: other.url } };
    const { ask } = setUp(configs, { OPENAI_BASE_URL: server.url, OPENAI_API_KEY: 'secret' });
    await ask('Hi', 'near');
    await ask('Hi', 'far');
    expect(server.requests[0].headers.authorization).toBe('Bearer secret');
    expect(other.requests[0].headers.authorization).toBeUndefined();
  });

  test('come from a function for each request, and are fetched anew after a refusal, unlogged', async () => {
    let count = 0;
    server.script((reply, { headers: { authorization } }) =>
      count === 1 ? reply.fail(401, { message: `Refused ${authorization?.slice(7)}` }) : reply.text('ok'),
    );
    const { ask, logged } = setUp({
      main: { baseURL: server.url, apiKey: async () => `Zq81hhT0aL-${++count}\n` },
    });
    await ask();
    await ask();
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(
      [1, 2, 3].map((number) => `Bearer Zq81hhT0aL-${number}`),
    );
    expect(logged).toMatchObject([{ cause: 'Refused [redacted]' }]);
  });

  test.each([
    [() => Promise.reject(new Error('Zq81hhT0aL is sealed')), 'threw (Error)'],
    [() => undefined, 'must return a key: printable ASCII on one line'],
    [() => 'Zq81\nhhT0aL', 'must return a key: printable ASCII on one line'],
    [() => new Promise(() => {}), 'gave no key within 20 ms'],
  ])('from a function that fails (%#) name the field, and no request is sent', async (apiKey, fault) => {
    const { ask, logged } = setUp({ main: { baseURL: server.url, apiKey, idleTimeoutMs: 20 } });
    await expect(ask()).rejects.toMatchObject({ code: 'model_auth' });
    expect([logged[0].cause, server.requests]).toEqual([`models.main.apiKey ${fault}`, []]);
  });

  test('come from a file, or from the URL', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'turnwire-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'key'), '\ufefffrom-file\r\n');
    const { ask } = setUp({
      file: { baseURL: server.url, apiKeyFile: join(folder, 'key') },
      url: { baseURL: server.url.replace('//', '//me:p%40ss@') },
    });
    await ask('Hi', 'file');
    await ask('Hi', 'url');
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
      'Bearer from-file',
      `Basic ${btoa('me:p@ss')}`,
    ]);
  });
});

describe('a proxy', () => {
  afterEach(() => vi.unstubAllEnvs());
  const useProxy = (env: Record<string, string>) => {
    for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY']) {
      for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, env[spelling]);
    }
  };

  test('gets plain HTTP, except for NO_PROXY', async () => {
    useProxy({ http_proxy: new URL(other.url).host });
    expect((await setUp({ main: { baseURL: server.url } }).ask()).text).toBe('Echo: Hello');
    expect(other.requests.map(({ path }) => path)).toEqual([`${server.url}/chat/completions`]);

    useProxy({ HTTP_PROXY: other.url, NO_PROXY: '127.0.0.1' });
    await setUp({ main: { baseURL: server.url } }).ask();
    expect([server.requests.length, other.requests.length]).toEqual([1, 1]);
  });

  test('is asked for a tunnel to an HTTPS server, and never sees the key', async () => {
    const proxy = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void proxy.close());
    await once(proxy, 'listening');
    useProxy({ HTTPS_PROXY: `http://me:pass@127.0.0.1:${proxy.address().port}` });
    const { ask } = setUp({
      main: { baseURL: server.url.replace('http', 'https'), apiKey: 'secret', attempts: 1 },
    });
    const failed = expect(ask()).rejects.toMatchObject({ code: 'model_unavailable' });
    const [request, socket] = await once(proxy, 'connect');
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    await failed;
    expect(request.url).toBe(new URL(server.url).host);
    expect(request.headers['proxy-authorization']).toBe(`Basic ${btoa('me:pass')}`);
    expect(request.headers.authorization).toBeUndefined();
  });

  test('with a bad URL stops the start', () => {
    useProxy({ HTTPS_PROXY: 'ftp://127.0.0.1' });
    expect(() => setUp({}, {}, true)).toThrow(/HTTPS_PROXY must be/);
  });
});

describe('the demo model', () => {
  const demo = () => setUp({}, {}, true);
  const tools = [
    { name: 'current_time', parameters: z.toJSONSchema(z.object({ zone: z.string().optional() })) },
    { name: 'refund_order', parameters: z.toJSONSchema(z.object({ order: z.string(), amount: z.number() })) },
    { name: 'getWeather', parameters: z.toJSONSchema(z.object({ city: z.string() })) },
  ];

  test('says what it is, how to connect a model, and which tools there are', async () => {
    const { text, usage } = await demo().ask({ tools });
    expect(text).toMatch(/not a language model.*> Hello.*OPENAI_BASE_URL.*refund_order/s);
    // Pasted whole, one block would send OpenAI's key to another server.
    expect(text).toMatch(/```sh\nOPENAI_API_KEY=\S+\n```/);
    expect(usage.estimated).toBe(true);
  });

  test('streams, and stops when told to', async () => {
    const { seen, controller, result } = demo().start();
    await expect.poll(() => seen.text).not.toBe('');
    controller.abort('cancelled');
    await expect(result).rejects.toBe('cancelled');
    expect(seen.text).not.toContain('queue');
  });

  test.each([
    ['What time is it?', 'current_time', {}],
    ['Refund order A-42 for 9.50.', 'refund_order', { order: 'A-42', amount: 9.5 }],
    ['How is the weather in New York?', 'getWeather', { city: 'New York' }],
  ])('answers %j with a call, then with its result', async (question, name, args) => {
    const { ask } = demo();
    const { calls } = await ask({ messages: [user(question)], tools });
    expect(calls).toMatchObject([{ name, arguments: JSON.stringify(args) }]);
    const steps = [
      { role: 'assistant', text: '', calls },
      { role: 'tool', callId: calls[0].id, text: '{"ok":1}' },
    ];
    const { text, finishReason } = await ask({ messages: [user(question), ...steps], tools });
    expect([text.includes('{"ok":1}'), finishReason]).toEqual([true, 'stop']);
  });

  test('stays small for a schema that asks for too much', async () => {
    const schema = { type: 'array', minItems: 1e9, items: { $ref: '#' } };
    expect((await demo().ask({ output: { name: 'out', schema } })).text.length).toBeLessThan(20_000);
  });

  test('fits an output schema', async () => {
    const Place = z
      .object({ name: z.string().min(30).max(40), rank: z.int().positive() })
      .meta({ id: 'Place' });
    const Output = z.object({
      mood: z.enum(['sad', 'glad']),
      places: z.array(Place).min(1),
      at: z.iso.datetime(),
      ok: z.boolean().nullable(),
    });
    const { text } = await demo().ask({
      messages: [user('So glad')],
      output: { name: 'out', schema: z.toJSONSchema(Output) },
    });
    expect(Output.parse(JSON.parse(text)).mood).toBe('glad');
  });
});
