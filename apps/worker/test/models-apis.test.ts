import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();
const model = (api: string, config = {}) =>
  setUp({ main: { api, baseURL: server.url, attempts: 1, ...config } });
const events = (...list: object[]) =>
  server.script((reply) => {
    for (const event of list) reply.event(event);
    reply.end();
  });

describe('the Responses API', () => {
  const tools = [{ name: 'f', parameters: { type: 'object' } }];
  const thought = { type: 'reasoning', id: 'rs_1', summary: [], encrypted_content: 'sealed' };

  test('gets only what was set', async () => {
    expect(await model('responses').ask()).toMatchObject({
      text: 'Echo: Hello',
      usage: { total_tokens: 12 },
    });
    expect(server.requests[0].path).toBe('/v1/responses');
    expect(server.requests[0].body).toEqual({
      model: 'main',
      input: [{ type: 'message', role: 'user', content: 'Hello' }],
      stream: true,
      store: false,
    });
  });

  test('streams summaries, and gets its reasoning back with a call’s result', async () => {
    server.script((reply) => {
      for (const part of ['One', 'Two']) {
        reply.event({ type: 'response.reasoning_summary_part.added' });
        reply.reasoning(part);
      }
      reply.event({ type: 'response.output_item.done', item: thought });
      reply.toolCall('f', { x: 1 });
    });
    const { ask } = model('responses', { reasoningEffort: 'low', maxOutputTokens: 5 });
    const { reasoning, calls, carry, finishReason } = await ask({ tools });
    expect([reasoning, finishReason]).toEqual(['One\n\nTwo', 'tool_calls']);

    const messages = [
      user('Hi'),
      { role: 'assistant', text: '', calls, carry },
      { role: 'tool', callId: 'call_1', text: '2' },
    ];
    await ask({ instructions: 'Be brief.', messages, tools });
    expect(server.requests[1].body).toMatchObject({
      instructions: 'Be brief.',
      input: [
        { role: 'user', content: 'Hi' },
        thought,
        { type: 'function_call', call_id: 'call_1', name: 'f', arguments: '{"x":1}' },
        { type: 'function_call_output', call_id: 'call_1', output: '2' },
      ],
      reasoning: { effort: 'low', summary: 'auto' },
      include: ['reasoning.encrypted_content'],
      tools: [{ type: 'function', name: 'f', strict: false }],
      max_output_tokens: 16,
    });
    await ask({ output: { name: 'out', schema: {} } });
    expect(server.requests[2].body.text).toMatchObject({ format: { type: 'json_schema', name: 'out' } });
  });

  test.each(['length', 'content_filter'])('may end early for %s', async (reason) => {
    server.script((reply) => reply.text('So') ?? reply.finish(reason));
    expect(await model('responses').ask()).toMatchObject({ text: 'So', finishReason: reason });
  });

  test('has reached the cap where its usage says so, whatever its status', async () => {
    server.script((reply) => reply.text('So') ?? reply.finish('stop', { output: 16 }));
    expect((await model('responses', { maxOutputTokens: 16 }).ask()).finishReason).toBe('length');
    expect((await model('responses', { maxOutputTokens: 17 }).ask()).finishReason).toBe('stop');
  });

  test('gets earlier replies as typed items', async () => {
    await model('responses').ask({ history: turns(1, 5) });
    expect(server.requests[0].body.input[1]).toEqual({
      type: 'message',
      role: 'assistant',
      content: 'answer 1',
    });
  });

  test('may refuse, or answer whole', async () => {
    const { ask } = model('responses');
    server.script((reply) => reply.event({ type: 'response.refusal.delta', delta: 'No.' }));
    expect(await ask()).toMatchObject({ text: 'No.', finishReason: 'refusal' });
    const output = [
      { type: 'reasoning', summary: [{ text: 'Hm' }] },
      { type: 'message', content: [{ type: 'output_text', text: 'Whole' }] },
    ];
    server.script((reply) => reply.respond(200, { status: 'completed', error: null, output }));
    expect(await ask()).toMatchObject({ text: 'Whole', reasoning: 'Hm', usage: { estimated: true } });
  });

  test.each([
    [{ type: 'response.failed', response: { error: { code: 'server_error' } } }, 'model_unavailable'],
    [{ type: 'error', code: 'context_length_exceeded' }, 'context_too_long'],
    [{ type: 'response.output_text.delta', delta: 'Cut' }, 'model_unavailable'],
  ])('fails after %j', async (event, code) => {
    events(event);
    await expect(model('responses').ask()).rejects.toMatchObject({ code });
  });

  test('has its stop sequences applied here', async () => {
    server.script((reply) => reply.text('one E', 'two E', 'ND three'));
    expect(await model('responses', { stop: ['END'] }).ask()).toMatchObject({
      text: 'one Etwo ',
      finishReason: 'stop',
    });
  });
});

test.each([
  ['responses', false, '<think>Hm</think>Hi'],
  ['responses', true, 'Hm</think>Hi'],
  ['completions', false, ' <think>Hm</think> Hi'],
  ['completions', true, 'Hm</think>Hi'],
])(
  'thoughts in tags stay out of the text on %s (starting in them: %s)',
  async (api, startsInReasoning, text) => {
    server.script((reply) =>
      api === 'responses' ? reply.text(...text) : reply.event({ choices: [{ text }] }),
    );
    expect(await model(api, { startsInReasoning }).ask()).toMatchObject({ reasoning: 'Hm', text: 'Hi' });
  },
);

describe('a base model', () => {
  const TRANSCRIPT = 'Be kind.\n\nHuman: question 1\nBot: answer 1\nHuman: Hello\nBot:';
  const request = { instructions: 'Be kind.', history: turns(1, 5) };
  const completion = (text: string, finish_reason: string | null = null) => ({
    choices: [{ text, finish_reason }],
  });
  const token = (text: string, rest = {}) => ({
    token: { text, special: text === '</s>' },
    generated_text: null,
    ...rest,
  });

  test('continues a transcript at /completions', async () => {
    events(completion(' Hi'), completion(' Hum', 'length'), {
      choices: [],
      usage: { prompt_tokens: 9, completion_tokens: 2 },
    });
    expect(await model('completions').ask(request)).toMatchObject({
      text: 'Hi Hum',
      finishReason: 'length',
      usage: { total_tokens: 11 },
    });
    expect(server.requests[0]).toMatchObject({
      path: '/v1/completions',
      body: { prompt: TRANSCRIPT, stop: ['\nHuman:'], max_tokens: 512 },
    });
  });

  test.each(['completions', 'text-generation'])(
    'at %s is cut at the next Human:, however it is split',
    async (api) => {
      const text = ' Hi.\n\nHumans: hm \n\nHuman: and more\nBot: no';
      const { ask } = model(api);
      const property = fc.asyncProperty(
        fc.uniqueArray(fc.nat(text.length), { maxLength: 30 }),
        async (points) => {
          const cuts = [0, ...points.sort((a, b) => a - b)];
          const pieces = cuts.map((start, index) => text.slice(start, cuts[index + 1]));
          server.script((reply, { closed }) => {
            for (const piece of pieces) reply.event(api === 'completions' ? completion(piece) : token(piece));
            return closed;
          });
          expect(await ask()).toMatchObject({ text: 'Hi.\n\nHumans: hm', finishReason: 'stop' });
        },
      );
      await fc.assert(property, { seed: 5, numRuns: 25 });
      await expect.poll(() => server.requests.every(({ aborted }) => aborted)).toBe(true);
    },
  );

  test('speaks text-generation, without the values that it refuses', async () => {
    const details = { finish_reason: 'eos_token', generated_tokens: 2, input_length: 9 };
    events(token(' Hi'), token('</s>', { generated_text: ' Hi', details }));
    const { ask } = model('text-generation', {
      baseURL: new URL(server.url).origin,
      temperature: 0,
      topP: 1,
      maxOutputTokens: 40,
    });
    const { text, finishReason, usage } = await ask(request);
    expect([text, finishReason, usage]).toEqual([
      'Hi',
      'stop',
      { input_tokens: 9, output_tokens: 2, total_tokens: 11 },
    ]);
    await ask({ params: { temperature: 0.5 } });
    const always = { max_new_tokens: 40, stop: ['\nHuman:'], return_full_text: false, details: true };
    expect(server.requests[0].path).toBe('/generate_stream');
    expect(server.requests[0].body).toEqual({
      inputs: TRANSCRIPT,
      parameters: { ...always, do_sample: false },
    });
    expect(server.requests[1].body.parameters).toEqual({ ...always, do_sample: true, temperature: 0.5 });
  });

  test('may answer whole in text-generation', async () => {
    server.script((reply) => reply.respond(200, [{ generated_text: ' Hi\nHuman: more' }]));
    expect(await model('text-generation').ask()).toMatchObject({ text: 'Hi', usage: { estimated: true } });
  });

  test.each([
    [{ error: 'Out of memory', error_type: 'generation' }, 'model_unavailable'],
    [{ error: '`top_p` must be < 1.0', error_type: 'validation' }, 'model_rejected'],
    [{ error: 'Model is overloaded', error_type: 'overloaded' }, 'model_rate_limited'],
    [token('Cut'), 'model_unavailable'],
  ])('fails in text-generation after %j', async (event, code) => {
    events(event);
    await expect(model('text-generation').ask()).rejects.toMatchObject({ code });
  });
});
