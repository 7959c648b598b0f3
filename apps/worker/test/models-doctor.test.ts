import { beforeEach, describe, expect, test } from 'vitest';
import { checkModels } from '../src/models/index.ts';
import { setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();
const KEY = 'the-right-key';

beforeEach(() => server.scriptListing());
beforeEach(() =>
  server.script((reply, { path, headers: { authorization }, body }) => {
    if (!['/v1/models', '/v1/chat/completions'].includes(path)) reply.respond(404, '404 page not found');
    else if (authorization !== `Bearer ${KEY}`) reply.fail(401, { message: `Refused ${authorization}` });
    else if (path === '/v1/models') reply.respond(200, { data: [{ id: 'gemma' }, { id: 'llama' }] });
    else if (body.model !== 'llama') reply.fail(404, { message: `model "${body.model}" not found` });
    else if (body.temperature) reply.fail(400, { message: 'This model does not support temperature' });
    else reply.text('OK');
  }),
);

function check(settings = {}, configs = {}, needs = []) {
  const { models, log } = setUp(configs, {
    OPENAI_BASE_URL: server.url,
    OPENAI_API_KEY: KEY,
    MODEL: 'llama',
    ...settings,
  });
  return checkModels(models, needs, log);
}

test('a model that answers passes, with one request', async () => {
  expect(await check({ TITLE_MODEL: 'demo' })).toMatchObject([
    { name: 'Model llama', ok: true },
    { name: 'Model demo', ok: true },
  ]);
  expect(server.requests).toHaveLength(1);
});

test.each(['', '/api', '/v1/v1', '/v1/chat/completions'])(
  'a base URL that ends in %j gets the right one',
  async (path) => {
    const [result] = await check({ OPENAI_BASE_URL: server.url.replace('/v1', path) });
    expect(result).toMatchObject({ ok: false, fix: `Set OPENAI_BASE_URL to ${server.url}` });
  },
);

test('a wrong model name gets the setting and the likeliest names', async () => {
  const results = await check({ MODEL: 'llama9', TITLE_MODEL: 'tiny' }, { mine: { model: 'nope' } });
  expect(results.map(({ fix }) => fix)).toEqual([
    'Set MODEL to a model that this server offers, such as: llama, gemma.',
    'Set models.mine.model to a model that this server offers, such as: gemma, llama.',
    'Set TITLE_MODEL to a model that this server offers, such as: gemma, llama.',
  ]);
});

test('a wrong key is named, and not shown', async () => {
  const results = await check({ OPENAI_API_KEY: 'wrong-key-1' }, { mine: { apiKey: 'wrong-key-2' } });
  expect(results.map(({ fix }) => fix?.split(' ')[1])).toEqual(['OPENAI_API_KEY', 'models.mine.apiKey']);
  expect(JSON.stringify(results)).not.toContain('wrong-key');
});

test.each([
  [{ api: 'responses' }, /another `api`/],
  [{ temperature: 1 }, /parameter/],
])('a model with %j is told so', async (config, fix) => {
  expect((await check({}, { llama: config }))[0].fix).toMatch(fix);
});

test('a server without TLS, a web page and a server that is down are told apart', async () => {
  expect((await check({ OPENAI_BASE_URL: server.url.replace('http', 'https') }))[0].fix).toMatch(
    /http:\/\/ in OPENAI_BASE_URL/,
  );
  server.script((reply) => reply.respond(200, '<html><title>Model hub</title></html>'));
  expect((await check())[0].fix).toMatch(/Check OPENAI_BASE_URL/);
  await server.close();
  expect((await check())[0].fix).toMatch(/server runs.*OPENAI_BASE_URL/);
});

test('thoughts before a lone </think> get the field that mends them', async () => {
  server.script((reply) => reply.text('The user wants', ' OK.', '</think>', 'OK'));
  expect((await check())[0]).toMatchObject({
    warning: true,
    fix: expect.stringContaining('startsInReasoning'),
  });
  expect((await check({}, { llama: { startsInReasoning: true } }))[0].fix).toBeUndefined();
});

test.each([
  ['a call', 'tools', (reply) => reply.toolCall('get_weather'), { ok: true, detail: 'It calls a tool' }],
  ['a call as text', 'tools', (reply) => reply.text('{"name":"get_weather"}'), { ok: false }],
  ['prose', 'tools', (reply) => reply.text('Sunny'), { ok: true, warning: true }],
  ['fenced JSON', 'output', (reply) => reply.text('```json\n{"city":"Oslo"}\n```'), { ok: true }],
  ['prose', 'output', (reply) => reply.text('Oslo'), { ok: false }],
])(
  '%s, where an agent needs %s of a model and its fallback, is judged',
  async (_, ability, script, finding) => {
    server.script(script);
    const configs = { llama: { fallback: ['spare'] }, spare: {}, unused: {} };
    const checks = await check({}, configs, [{ agent: 'shop', model: 'llama', [ability]: true }]);
    expect(checks.filter(({ name }) => name.endsWith('for shop'))).toMatchObject([finding, finding]);
  },
);

test('a base model is not asked for a tool call', async () => {
  server.script((reply) => reply.event({ choices: [{ text: 'OK' }] }));
  const checks = await check({}, { llama: { api: 'completions' } }, [
    { agent: 'shop', model: 'llama', tools: true },
  ]);
  expect(checks[1]).toMatchObject({ warning: true, detail: 'A base model is offered no tools' });
  expect(server.requests).toHaveLength(1);
});

describe('the log', () => {
  const single = (config = {}) => setUp({ llama: { baseURL: server.url, apiKey: KEY, ...config } });

  test.each([
    [{ apiKey: 'wrong' }, /Set models.llama.apiKey/],
    [{ model: 'llama9' }, /Set models.llama.model .* llama, gemma/],
  ])('gives the advice for %j once', async (config, fix) => {
    const { ask, advice } = single(config);
    for (let turn = 0; turn < 3; turn++) await expect(ask()).rejects.toThrow();
    await expect.poll(() => advice).toMatchObject([{ fix: expect.stringMatching(fix) }]);
  });

  test.each([
    [{ history: turns(20, 1000) }, 2048, 1],
    [{ messages: [user('word '.repeat(20_000))] }, 2048, 1],
    [{ history: turns(20, 1000) }, 16_000, 0],
    [{ messages: [user('word '.repeat(500))] }, 10, 0],
  ])('warns of a server that cuts in silence (%#)', async (request, input, warnings) => {
    server.script((reply) => reply.text('OK') ?? reply.finish('stop', { input }));
    const { ask, advice } = single();
    await ask(request);
    await ask(request);
    const warning = { read: input, fix: expect.stringContaining('models.llama.contextTokens') };
    expect(advice).toMatchObject(Array(warnings).fill(warning));
  });
});
