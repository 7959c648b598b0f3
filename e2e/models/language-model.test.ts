import { describe, expect, test } from 'vitest';
import { checkModels, ModelConfig } from '../../apps/worker/src/models/index.ts';
import { setUp, turns, user, useServer } from '../../apps/worker/test/support/models.ts';
import { echo } from '../support/scripted-model.ts';
import { blocks, message, sends } from './support/anthropic.ts';
import { anthropicAt, KEY } from './support/language-model-config.mjs';

const server = useServer();
const claude = (config = {}) => ({ languageModel: anthropicAt(server.url)('claude-sonnet-4-5'), ...config });
const single = (config) => setUp({ claude: claude(config) });
const says = (text, ...rest) => sends(message([blocks.text(text)], ...rest));
const refuses = (status, type, message, headers?) => (reply) =>
  reply.respond(status, { type: 'error', error: { type, message } }, headers);
const sent = () => server.requests.at(-1).body;
const tools = [{ name: 'add', parameters: { type: 'object', properties: {} } }];

/** The next request's messages, after a step. */
const after = ({ text, calls, carry }) => [
  user('Hello'),
  { role: 'assistant', text, calls, carry },
  ...calls.map(({ id }) => ({ role: 'tool', callId: id, text: '3' })),
];

test('a request has its instructions, sampling, files, format and cache marks', async () => {
  server.script(says('{}', 'end_turn', { cache_read_input_tokens: 80, cache_creation_input_tokens: 10 }));
  const cache_control = { type: 'ephemeral' };
  const { ask, logged } = single({
    cachePoint: { anthropic: { cacheControl: cache_control } },
    providerOptions: { anthropic: { metadata: { userId: 'ada' } } },
    headers: { 'x-team': 'chat' },
    prices: { input: 1e6, cachedInput: 0, cacheWrite: 2e6, output: 0 },
  });
  const files = ['image/png', 'application/pdf'].map((type) => ({
    id: type,
    filename: 'Q3.pdf',
    media_type: type,
    bytes: 2,
  }));
  const schema = { type: 'object', properties: {}, additionalProperties: false };
  const { usage } = await ask({
    instructions: 'Be brief.',
    history: turns(1, 5),
    messages: [{ ...user('Look'), files }],
    files: { documentTokens: 50_000, bytes: async () => Buffer.from('hi') },
    output: { name: 'answer', schema },
    params: { temperature: 0.5, maxOutputTokens: 99, stop: ['END'], seed: 1 },
  });

  expect(usage).toMatchObject({ input_tokens: 100, cached_tokens: 80, output_tokens: 5, cost: 30 });
  expect(server.requests[0].headers).toMatchObject({ 'x-api-key': KEY, 'x-team': 'chat' });
  expect(sent()).toMatchObject({
    temperature: 0.5,
    max_tokens: 99,
    stop_sequences: ['END'],
    metadata: { user_id: 'ada' },
    output_config: { format: { schema } },
    system: [{ text: expect.stringMatching(/^Be brief\./), cache_control }],
  });
  expect(sent().messages.at(-1).content).toMatchObject([
    { text: 'Look' },
    { type: 'image', source: { media_type: 'image/png', data: btoa('hi') } },
    { type: 'document', title: 'Q3.pdf', source: { data: btoa('hi') }, cache_control },
  ]);
  expect(JSON.stringify(sent()).match(/cache_control/g)).toHaveLength(2);
  expect(JSON.stringify(logged)).toContain('seed');
});

test('a step goes back to its own model as it came, and to another without what is sealed', async () => {
  const found = {
    type: 'web_search_result',
    url: 'https://example.com/',
    title: 'E',
    encrypted_content: 'x',
  };
  const step = [
    blocks.thinking('First', 'one'),
    blocks.text('Searching.'),
    blocks.call('srvtoolu_1', 'web_search', { query: 'sums' }, 'server_tool_use'),
    [{ type: 'web_search_tool_result', tool_use_id: 'srvtoolu_1', content: [found] }],
    [{ type: 'redacted_thinking', data: 'hidden' }],
    blocks.thinking('Second', 'two'),
    blocks.text(' '),
    blocks.text('Adding.'),
    blocks.call('toolu_1', 'add', { a: 1 }),
    blocks.call('toolu_2', 'add', { a: 2 }),
  ];
  server.script(sends(message(step, 'tool_use')), says('Done'));
  const { ask } = setUp({ claude: claude(), other: claude() });
  const hostedTools = [anthropicAt().tools.webSearch_20250305({ maxUses: 2 }), { type: 'web_search' }];
  const first = await ask({ tools, hostedTools, toolChoice: 'required', parallelToolCalls: false });
  expect(sent().tools).toMatchObject([{ name: 'add' }, { type: 'web_search_20250305', max_uses: 2 }]);
  expect(sent().tool_choice).toEqual({ type: 'any', disable_parallel_tool_use: true });
  expect(first).toMatchObject({
    text: 'Searching. Adding.',
    reasoning: 'First\n\nSecond',
    sources: [{ url: found.url, title: 'E' }],
    calls: [{ arguments: '{"a":1}' }, { arguments: '{"a":2}' }],
  });

  const next = { tools, hostedTools, messages: JSON.parse(JSON.stringify(after(first))) };
  await ask(next);
  expect(sent().messages.slice(1)).toMatchObject([
    {
      content: [
        { thinking: 'First', signature: 'one' },
        { text: 'Searching.' },
        { type: 'server_tool_use', input: { query: 'sums' } },
        { content: [found] },
        { data: 'hidden' },
        { thinking: 'Second', signature: 'two' },
        { text: ' Adding.' },
        { id: 'toolu_1' },
        { id: 'toolu_2' },
      ],
    },
    { content: [{ tool_use_id: 'toolu_1' }, { tool_use_id: 'toolu_2' }] },
  ]);

  const plain = [{ text: 'Searching. Adding.' }, { type: 'tool_use' }, { type: 'tool_use' }];
  await ask(next, 'other');
  expect(sent().messages[1].content).toMatchObject(plain);

  server.script(refuses(400, 'invalid_request_error', 'Invalid `signature` in `thinking` block'), says('OK'));
  await ask(next);
  expect(sent().messages[1].content).toMatchObject(plain);
});

test.each([
  ['max_tokens', 'length'],
  ['stop_sequence', 'stop'],
  ['refusal', 'refusal'],
])('the ending %s is %s', async (given, finishReason) => {
  server.script(says('Some', given));
  expect(await single().ask()).toMatchObject({ text: 'Some', finishReason });
});

describe('a failure', () => {
  const begun = message([blocks.text('The start')]).slice(0, 3);
  const breaksWith = (type) => sends([...begun, { type: 'error', error: { type, message: 'No' } }]);

  test.each([
    ['model_auth', 1, refuses(401, 'authentication_error', `invalid x-api-key ${KEY}`)],
    ['model_quota', 1, refuses(400, 'invalid_request_error', 'Your credit balance is too low')],
    ['model_rejected', 1, refuses(404, 'not_found_error', 'model: claude-sonnet-4-5')],
    ['model_rate_limited', 1, refuses(429, 'rate_limit_error', 'Slow down', { 'retry-after': '100' })],
    ['model_rate_limited', 2, breaksWith('rate_limit_error')],
    ['model_unavailable', 2, refuses(529, 'overloaded_error', 'Overloaded')],
    ['model_unavailable', 2, (reply) => reply.respond(502, '<html><title>Bad gateway</title>')],
    ['model_unavailable', 2, (reply) => reply.cut()],
    ['empty_reply', 2, sends(message([]))],
  ])('is %s after %i tries (%#)', async (code, tries, script) => {
    server.script(script);
    const { ask, logged } = single({ attempts: 2 });
    await expect(ask()).rejects.toMatchObject({ code });
    expect(server.requests).toHaveLength(tries);
    expect(JSON.stringify(logged)).not.toContain(KEY);
  });

  test('for the prompt’s length is mended with less history', async () => {
    server.script(refuses(400, 'invalid_request_error', 'prompt is too long: 9 tokens > 8'), says('OK'));
    await single().ask({ history: turns(4, 100) });
    expect(server.requests.map(({ body }) => body.messages.length)).toEqual([9, 5]);
  });

  test.each([
    ['an error', breaksWith('overloaded_error')],
    ['an early end', sends(begun)],
    ['a pause', says('The start', 'pause_turn')],
  ])('in mid-stream, by %s, is continued', async (_, script) => {
    server.script(script, says('The start and the end'));
    const reply = await single().goOn('');
    expect(reply).toMatchObject({ text: 'The start and the end', restarts: [], tries: ['ask continued'] });
  });

  test('is continued from a prefill where the operator says so', async () => {
    server.script(says(' and the end'));
    expect(await single({ resume: 'prefill' }).goOn('The start')).toMatchObject({
      text: 'The start and the end',
    });
    expect(sent().messages.at(-1)).toMatchObject({ role: 'assistant', content: [{ text: 'The start' }] });
  });

  test('gives way to a fallback of any kind', async () => {
    server.script(refuses(529, 'overloaded_error', 'Overloaded'), echo);
    const { ask } = setUp({ claude: claude({ fallback: ['chat'] }), chat: { baseURL: server.url } });
    expect(await ask()).toMatchObject({ model: 'chat', text: 'Echo: Hello' });
  });

  test('is explained by doctor', async () => {
    server.script(refuses(401, 'authentication_error', 'invalid x-api-key'), says('OK'));
    const { models, log } = single();
    const fix = expect.stringContaining('credentials of models.claude.languageModel');
    expect(await checkModels(models, [], log)).toMatchObject([{ ok: false, fix }]);
    expect(await checkModels(models, [], log)).toMatchObject([{ ok: true }]);
  });
});

test('a cancel hangs up', async () => {
  server.script(sends(message([blocks.text('Hi')]).slice(0, 3), 'stalls'));
  const { seen, controller, result } = single().start();
  await expect.poll(() => seen.text).toBe('Hi');
  controller.abort('cancelled');
  await expect(result).rejects.toBe('cancelled');
  await server.requests[0].closed;
});

describe('a model of one’s own', () => {
  const own = (doStream, config = {}, specificationVersion = 'v3') => {
    const languageModel = { specificationVersion, provider: 'own', modelId: 'own', doStream };
    return setUp({ own: { languageModel, attempts: 1, ...config } });
  };
  const streaming = (source) => async () => ({ stream: new ReadableStream(source) });
  const png = Buffer.from('89504e470d0a1a0a', 'hex');

  test.each([
    ['never answers', () => new Promise(() => {}), { idleTimeoutMs: 20 }],
    ['never streams', streaming({ cancel: () => new Promise(() => {}) }), { idleTimeoutMs: 20 }],
    ['only pings', streaming({ pull: (to) => to.enqueue({ type: 'raw' }) }), { progressTimeoutMs: 20 }],
  ])('that ignores its signal and %s times out', async (_, doStream, config) => {
    await expect(own(doStream, config).ask()).rejects.toMatchObject({ code: 'model_timeout' });
  });

  const nested = { inputTokens: { total: 9, cacheRead: 2 }, outputTokens: { total: 4, reasoning: 3 } };
  test.each([
    ['v2', png, 'stop', { inputTokens: 9, cachedInputTokens: 2, outputTokens: 4, reasoningTokens: 3 }],
    ['v3', png.toString('base64'), { unified: 'stop' }, nested],
    ['v4', { type: 'data', data: png }, { unified: 'stop' }, nested],
  ])('of %s draws, and reports its usage', async (version, data, finishReason, usage) => {
    const start = (to) => {
      to.enqueue({ type: 'file', mediaType: 'image/png', data });
      to.enqueue({ type: 'finish', finishReason, usage });
    };
    expect(await own(streaming({ start }), {}, version).ask()).toMatchObject({
      images: [{ data: png, mediaType: 'image/png' }],
      usage: { input_tokens: 9, cached_tokens: 2, output_tokens: 4, reasoning_tokens: 3 },
    });
  });
});

test.each([
  [{ languageModel: 'anthropic/claude' }, 'languageModel', /not its name/],
  [{ languageModel: anthropicAt() }, 'languageModel', /Call the provider/],
  [{ languageModel: null }, 'languageModel', /must be an AI SDK language model/],
  [{ languageModel: { specificationVersion: 'v3', doEmbed() {} } }, 'languageModel', /embeddings/],
  [{ languageModel: { specificationVersion: 'v1', doStream() {} } }, 'languageModel', /specification v1/],
  [claude({ baseURL: 'http://127.0.0.1:1' }), 'baseURL', /beside languageModel/],
  [claude({ providerOptions: { effort: 'low' } }), 'providerOptions', /provider’s name/],
  [{ providerOptions: {} }, 'providerOptions', /needs a languageModel/],
])('a wrong entry is refused with its cause (%#)', (config, field, cause) => {
  const { issues } = ModelConfig.safeParse(config).error;
  expect(issues.map(({ path, message }) => [path[0], message])).toEqual([
    [field, expect.stringMatching(cause)],
  ]);
});
