import { describe, expect, test } from 'vitest';
import { echo } from '../../../e2e/support/scripted-model.ts';
import { providerError } from '../src/models/errors/classify.ts';
import { chunk, setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();
const spare = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, ...config } });
const pair = () =>
  setUp({ main: { baseURL: server.url, fallback: ['spare'] }, spare: { baseURL: spare.url } });
const sentTurns = () => server.requests.map(({ body }) => (body.messages.length - 1) / 2);

const routed = (raw: object) => ({
  message: 'Provider returned error',
  metadata: { raw: JSON.stringify({ error: raw }) },
});
const gemini = (quotaId: string) => ({
  message: 'You exceeded your current quota, please check your plan and billing details.',
  details: [{ violations: [{ quotaId }] }, { retryDelay: '12s' }],
});
const FLAGGED = {
  message: 'The model requires moderation. Your input was flagged for "harassment".',
  metadata: { reasons: ['harassment'], flagged_input: 'insufficient_quota' },
};

describe('an error', () => {
  test.each([
    [400, 'input exceeds the max input token limit', 'context_too_long'],
    [422, 'Too many tokens in the conversation', 'context_too_long'],
    [429, 'Request too large on tokens per min (TPM): Limit 800, Requested 1100', 'context_too_long'],
    [429, 'Rate limit reached (TPM): Limit 800, Requested 1100', 'context_too_long'],
    [400, routed({ message: 'prompt is too long: 9 tokens > 8 maximum' }), 'context_too_long'],
    [429, 'Rate limit reached (TPM): Limit 800, Requested 1,100', 'context_too_long'],
    [429, 'Rate limit reached (TPM): Limit 30,000, Requested 900', 'model_rate_limited'],
    [429, 'Rate limit reached (RPM): Limit 0, Requested 1', 'model_rate_limited'],
    [undefined, { code: 'rate_limit_exceeded', message: 'Request too large (TPM)' }, 'context_too_long'],
    [400, 'Input length exceeds the maximum supported length', 'context_too_long'],
    [400, 'prompt tokens plus max_tokens exceed the limit', 'context_too_long'],
    [400, 'Total tokens of messages and tools exceed the limit', 'context_too_long'],
    [500, 'input exceeds the max input token limit', 'context_too_long'],
    [500, 'The request took too long', 'model_unavailable'],
    [503, 'Total tokens in flight exceed our capacity', 'model_unavailable'],
    [400, "Invalid 'input[1].call_id': string too long. Expected maximum length 64", 'model_rejected'],
    [400, "Invalid 'messages[1].tool_calls[0].id': string too long", 'model_rejected'],
    [400, 'max_tokens is too large: 100000', 'model_rejected'],
    [400, 'Billing hard limit has been reached', 'model_quota'],
    [429, 'Credit limit reached', 'model_quota'],
    [403, 'Your balance is not enough', 'model_quota'],
    [403, 'The request was blocked by our safety system', 'content_filtered'],
    [400, 'Input data may contain inappropriate content.', 'content_filtered'],
    [502, routed({ code: 'invalid_prompt' }), 'content_filtered'],
    [503, 'The moderation service is down', 'model_unavailable'],
    [
      429,
      'Rate limit reached (TPM): Limit 800, Used 700, Requested 200. See /settings/billing',
      'model_rate_limited',
    ],
    [429, gemini('GenerateRequestsPerMinutePerProject'), 'model_rate_limited'],
    [429, 'Resource has been exhausted (e.g. check quota).', 'model_rate_limited'],
    [429, 'Rate limit reached on tokens per day (TPD). Please try again in 4.5s.', 'model_rate_limited'],
    [429, 'Rate limit reached on tokens per day (TPD). Please try again in 7m4.5s.', 'model_quota'],
    [429, gemini('GenerateRequestsPerDayPerProject'), 'model_quota'],
    [429, 'Rate limit exceeded: free-models-per-day', 'model_quota'],
    [429, 'You exceeded your current quota, please check your plan and billing details.', 'model_quota'],
    [429, 'Your team has used all available credits or reached its monthly spending limit.', 'model_quota'],
    [429, 'Insufficient balance or no resource package.', 'model_quota'],
    [403, 'Key limit exceeded (total limit).', 'model_quota'],
    [400, 'You have reached your specified API usage limits.', 'model_quota'],
    [400, 'Budget has been exceeded! Current cost: 11, Max budget: 10', 'model_quota'],
    [403, FLAGGED, 'content_filtered'],
    [403, { message: 'Blocked', metadata: { reasons: ['violence'] } }, 'content_filtered'],
    [400, routed({ code: 'content_filter' }), 'content_filtered'],
    [400, { code: 'data_inspection_failed' }, 'content_filtered'],
    [403, 'Forbidden', 'model_auth'],
    [400, { code: 'tool_use_failed', failed_generation: 'context_length_exceeded' }, 'model_unavailable'],
  ])('of %i with %j is %s', (status, error, code) => {
    expect(providerError(JSON.stringify({ error }), status).code).toBe(code);
  });

  test.each([
    [gemini('PerMinute'), 12_000],
    ['Please try again in 1m2.5s.', 62_500],
    ['Please try again in 20ms.', 20],
    ['Please retry after 7 seconds.', 7000],
  ])('with %j asks for a wait of %i ms', (error, ms) => {
    expect(providerError([{ error }], 429).circumstances.retryAfterMs).toBe(ms);
  });

  test('is found in Groq’s own field of a chunk', async () => {
    server.script(
      (reply) => reply.event({ ...chunk({ content: 'Half' }, 'stop'), x_groq: { error: 'over capacity' } }),
      echo,
    );
    expect(await single().ask()).toMatchObject({ text: 'Echo: Hello', restarts: ['main'] });
  });
});

describe('a request that is too long', () => {
  test('for the whole rate limit is shrunk, and pauses nobody', async () => {
    const message = 'Request too large (TPM): Limit 800, Requested 1100';
    server.script((reply) => reply.fail(429, { message }, { 'retry-after': '500' }), echo);
    const { ask } = single();
    await ask({ history: turns(4, 10) });
    await ask();
    expect(sentTurns()).toEqual([4, 2, 0]);
  });

  test.each([
    { message: 'Eingabe zu lang' },
    { code: 'invalid_parameter_error', message: 'Range of input length should be [1, 30720]' },
    { message: 'This model supports at most 4096 tokens' },
  ])('in the unknown words of %j is found out by a shorter one', async (error) => {
    server.script((reply, { body }) =>
      body.messages.length > 5 ? reply.fail(400, error) : reply.text('ok'),
    );
    await single().ask({ history: turns(8, 100) });
    expect(sentTurns()).toEqual([8, 4, 2]);
  });

  test('is not suspected where the refusal names another cause, nor blamed where shrinking does not help', async () => {
    const { ask } = single();
    for (const message of ["Unsupported value: 'temperature'", 'No']) {
      server.script((reply) => reply.fail(400, { message }));
      await expect(ask({ history: turns(4, 100) })).rejects.toMatchObject({ code: 'model_rejected' });
    }
    expect(sentTurns()).toEqual([4, 4, 2, 1]);
  });

  test.each([
    ['contextTokens', { contextTokens: 2000 }],
    ['a refusal', {}],
  ])('by one big turn has that turn shortened, after %s', async (_, config) => {
    const calls = [{ id: 'a', name: 'save', arguments: JSON.stringify({ text: 'word '.repeat(3000) }) }];
    const messages = [
      user('word '.repeat(3000)),
      { role: 'assistant', text: '', calls },
      { role: 'tool', callId: 'a', text: 'word '.repeat(3000) },
      { role: 'assistant', text: 'Saved.' },
    ];
    server.script((reply, { body }) =>
      JSON.stringify(body).length > 9000 ? reply.fail(413) : reply.text('ok'),
    );
    await single(config).ask({ history: [...turns(1, 10), { messages, tokens: 9020 }] });
    const sent = server.requests.at(-1).body.messages;
    const cut = expect.stringContaining('cut for length');
    expect(sent.map(({ content }) => content)).toEqual([
      'question 1',
      'answer 1',
      cut,
      null,
      cut,
      'Saved.',
      'Hello',
    ]);
    expect(JSON.parse(sent[3].tool_calls[0].function.arguments)).toBeTypeOf('object');
  });
});

describe('a server that is loading or full', () => {
  const FULL = { code: 500, message: 'Context size has been exceeded.' };

  test.each([
    ['loading', (reply) => reply.fail(503, { type: 'unavailable_error', message: 'Loading model' })],
    ['full', (reply) => reply.fail(500, FULL)],
    ['full in mid-stream', (reply) => reply.text('Half') ?? reply.event({ error: FULL })],
  ])('is waited for when %s, with the whole history and no attempt used', async (_, busy) => {
    server.script(busy, busy, echo);
    expect((await single({ attempts: 1 }).ask({ history: turns(4, 100) })).text).toBe('Echo: Hello');
    expect(sentTurns()).toEqual([4, 4, 4]);
  });

  test('is not one that has failed to load', async () => {
    server.script((reply) => reply.fail(500, { message: 'error loading model: out of memory' }));
    await expect(single({ attempts: 2 }).ask()).rejects.toMatchObject({ code: 'model_unavailable' });
    expect(server.requests).toHaveLength(2);
  });

  test('is given up when the patience ends', async () => {
    server.script((reply) => reply.fail(500, FULL));
    await expect(single({ rateLimitWaitMs: 200 }).ask()).rejects.toMatchObject({ code: 'model_unavailable' });
  });
});

test.each([
  ['is flagged', (reply) => reply.fail(403, FLAGGED)],
  ['a firewall blocks', (reply) => reply.respond(403, '<html><title>Blocked</title>')],
  ['is quoted back', (reply, { prompt }) => reply.fail(400, { message: `Cannot read ${prompt}` })],
  ['garbles a call', (reply) => reply.fail(400, { code: 'tool_use_failed' })],
  ['garbles the ending', (reply) => reply.event(chunk({}, 'MALFORMED_FUNCTION_CALL'))],
])('a prompt that %s rests no model', async (_, script) => {
  server.script(script);
  const { ask } = pair();
  for (let turn = 0; turn < 4; turn++) await ask('insufficient_quota').catch(() => {});
  server.script();
  expect((await ask()).model).toBe('main');
});

describe('an ending', () => {
  const ending = (choice: object) => (reply) => {
    reply.event({ choices: [{ delta: { content: 'Half' }, ...choice }] });
    reply.end();
  };

  test.each([
    ['end_turn', 'stop'],
    ['STOP', 'stop'],
    ['eos', 'stop'],
    ['model_length', 'length'],
    ['sensitive', 'content_filter'],
  ])('of %s is %s', async (finish_reason, finishReason) => {
    server.script(ending({ finish_reason }));
    expect(await single().ask()).toMatchObject({ finishReason });
  });

  test.each([
    ['chat', ending({ finish_reason: 'network_error' })],
    ['chat', ending({ finish_reason: 'never heard of' })],
    ['chat', ending({ finish_reason: 'stop', native_finish_reason: 'network_error' })],
    [
      'responses',
      (reply) => reply.text('Half') ?? reply.event({ type: 'response.incomplete', response: {} }),
    ],
    ['responses', (reply) => reply.respond(200, { status: 'cancelled', output: [] })],
  ])('on %s that is not known to be good is tried again (%#)', async (api, script) => {
    server.script(script, echo);
    expect(await single({ api, attempts: 2 }).ask()).toMatchObject({
      text: 'Echo: Hello',
      finishReason: 'stop',
    });
  });
});
