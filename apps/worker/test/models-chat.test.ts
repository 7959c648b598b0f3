import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunk, setUp, user, useServer } from './support/models.ts';

const server = useServer();
const chat = (config = {}) => setUp({ main: { baseURL: server.url, attempts: 1, ...config } });
const stream = (...events: object[]) =>
  server.script((reply) => {
    for (const event of events) reply.event(event);
    reply.raw('data: [DONE]\n\n');
    reply.end();
  });
const calls = (...fragments: object[]) => fragments.map((fragment) => chunk({ tool_calls: [fragment] }));

describe('requests', () => {
  test('hold only what was set', async () => {
    expect(await chat().ask({ instructions: 'Be brief.' })).toMatchObject({
      model: 'main',
      text: 'Echo: Hello',
      finishReason: 'stop',
      usage: { input_tokens: 10, output_tokens: 2, total_tokens: 12 },
    });
    expect(server.requests[0].path).toBe('/v1/chat/completions');
    expect(server.requests[0].headers.authorization).toBeUndefined();
    expect(server.requests[0].body).toEqual({
      model: 'main',
      messages: [
        { role: 'system', content: 'Be brief.' },
        { role: 'user', content: 'Hello' },
      ],
      stream: true,
      stream_options: { include_usage: true },
    });
  });

  test('carry every setting, and a request’s parameters win', async () => {
    const { ask } = chat({
      baseURL: `${server.url}/?api-version=1`,
      ...{
        apiKey: 'key',
        model: 'id',
        temperature: 1,
        topP: 0.5,
        frequencyPenalty: 0.1,
        presencePenalty: 0.2,
      },
      ...{ stop: ['END'], seed: 7, maxOutputTokens: 50, reasoningEffort: 'low' },
      ...{ headers: { 'X-Title': 'Shop' }, query: { a: 'b' }, body: { top_k: 4, stream_options: null } },
    });
    const schema = { type: 'object' };
    await ask({ params: { temperature: 0, seed: undefined }, output: { name: 'out', schema } });
    const [{ path, headers, body }] = server.requests;
    expect(path).toBe('/v1/chat/completions?api-version=1&a=b');
    expect(headers).toMatchObject({ authorization: 'Bearer key', 'x-title': 'Shop' });
    expect(body).toEqual({
      ...{
        model: 'id',
        messages: [
          { role: 'system', content: 'Answer with only JSON for this schema: {"type":"object"}' },
          { role: 'user', content: 'Hello' },
        ],
        stream: true,
        temperature: 0,
        top_p: 0.5,
      },
      ...{ frequency_penalty: 0.1, presence_penalty: 0.2, stop: ['END'], seed: 7, max_tokens: 50, top_k: 4 },
      reasoning_effort: 'low',
      response_format: { type: 'json_schema', json_schema: { name: 'out', schema } },
    });
  });

  test.each([
    [{ model: 'gpt-5-mini' }, 'max_completion_tokens'],
    [{ model: 'llama3.2' }, 'max_tokens'],
    [{ model: 'llama3.2', maxTokensField: 'max_completion_tokens' }, 'max_completion_tokens'],
  ])('of %o cap the output with %s', async (config, field) => {
    await chat({ ...config, maxOutputTokens: 9 }).ask();
    expect(Object.keys(server.requests[0].body).filter((key) => key.startsWith('max_'))).toEqual([field]);
  });

  test('change the cap’s field when told to, and remember', async () => {
    const message =
      "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.";
    server.script((reply, { body }) => (body.max_tokens ? reply.fail(400, { message }) : reply.text('ok')));
    const { ask } = chat({ maxOutputTokens: 9 });
    await ask();
    await ask();
    expect(server.requests.map(({ body }) => body.max_completion_tokens)).toEqual([undefined, 9, 9]);
  });

  test.each([
    [400, { error: { message: 'Unrecognized request argument supplied: stream_options' } }],
    [422, { message: { detail: [{ loc: ['body', 'stream_options'], msg: 'Not permitted' }] } }],
  ])('go without stream_options after a %i, with estimated usage', async (status, refusal) => {
    server.script((reply, { body }) => {
      if (body.stream_options) return reply.respond(status, refusal);
      reply.event(chunk({ content: 'one two three' }, 'stop'));
      reply.end();
    });
    const { ask } = chat();
    expect((await ask()).usage).toEqual({
      input_tokens: 5,
      output_tokens: 3,
      total_tokens: 8,
      estimated: true,
    });
    await ask();
    expect(server.requests.map(({ body }) => 'stream_options' in body)).toEqual([true, false, false]);
  });

  test('put the instructions into the first prompt where the system role is refused', async () => {
    const refusal = { detail: 'system and developer messages are not allowed' };
    server.script((reply, { body }) =>
      body.messages[0].role === 'system' ? reply.respond(400, refusal) : reply.text('ok'),
    );
    await chat().ask({ instructions: 'Be brief.' });
    expect(server.requests[1].body.messages).toEqual([{ role: 'user', content: 'Be brief.\n\nHello' }]);
  });

  test('reuse a connection', async () => {
    const { ask } = chat();
    for (let turn = 0; turn < 10; turn++) await ask();
    expect(new Set(server.requests.map(({ port }) => port)).size).toBeLessThan(5);
  });
});

describe('streams', () => {
  test('may use any legal framing, split at any byte', async () => {
    const pieces = ['é', ' 😀\n', '\0data: x', '日本語'];
    const events = [...pieces.map((content) => chunk({ content })), chunk({}, 'length')];
    const { ask } = chat();
    const framing = fc.record({
      eol: fc.constantFrom('\n', '\r\n', '\r'),
      field: fc.constantFrom('data:', 'data: '),
      start: fc.constantFrom('', '\ufeff', '\n'),
      noise: fc.subarray([': keep-alive', 'id: 1', 'retry: 5', 'event: message', 'unknown']),
      indent: fc.constantFrom(0, 1),
      lastBlankLine: fc.boolean(),
      size: fc.oneof(fc.constant(1), fc.integer({ min: 2, max: 200 })),
    });
    const property = fc.asyncProperty(
      framing,
      async ({ eol, field, start, noise, indent, lastBlankLine, size }) => {
        const lines = (event: object) =>
          JSON.stringify(event, null, indent)
            .split('\n')
            .map((line) => field + line);
        const frames = events.map((event) => [...noise, ...lines(event)].join(eol));
        const bytes = Buffer.from(start + frames.join(eol + eol) + (lastBlankLine ? eol + eol : ''));
        server.script((reply) => {
          // Each write is an HTTP chunk, which the client gets on its own.
          for (let at = 0; at < bytes.length; at += size) reply.raw(bytes.subarray(at, at + size));
          reply.end();
        });
        expect(await ask()).toMatchObject({ text: pieces.join(''), finishReason: 'length' });
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test('may have chunks without choices or delta, and usage after the finish', async () => {
    const usage = {
      prompt_tokens: 1000,
      completion_tokens: 100,
      prompt_tokens_details: { cached_tokens: 400 },
    };
    server.script(async (reply) => {
      for (const event of [
        {},
        { choices: null },
        { choices: [{}] },
        { choices: [{ delta: null }], error: null },
      ]) {
        reply.event(event);
      }
      reply.raw('event: ping\ndata: ping\n\ndata:\n\n');
      reply.event(chunk({ content: 'Hi' }, 'stop'));
      await nextTurn();
      reply.event({ choices: [], usage });
      reply.end();
    });
    const result = await chat({ prices: { input: 2, cachedInput: 1, output: 10 } }).ask();
    expect(result.text).toBe('Hi');
    expect(result.usage).toEqual({
      input_tokens: 1000,
      output_tokens: 100,
      total_tokens: 1100,
      cached_tokens: 400,
      cost: 0.0026,
    });
  });

  test.each([
    ['[DONE] alone', 'data: [DONE]\n\n'],
    ['a finish reason alone', `data: ${JSON.stringify(chunk({}, 'stop'))}\n\n`],
  ])('end with %s, whatever the connection does next', async (_, ending) => {
    const ends = (['end', 'cut', 'stall'] as const).map((how) => async (reply, { closed }) => {
      reply.text('Hi');
      reply.raw(ending);
      await (how === 'stall' ? closed : reply[how]());
    });
    server.script(...ends);
    const { ask } = chat();
    for (const _ of ends) expect(await ask()).toMatchObject({ text: 'Hi', finishReason: 'stop' });
  });

  test('may be one whole JSON answer', async () => {
    const message = {
      content: 'Whole',
      reasoning: 'Hm',
      tool_calls: [{ id: 'a', function: { name: 'f', arguments: { x: 1 } } }],
    };
    server.script((reply) => reply.respond(200, `\n ${JSON.stringify({ choices: [{ message }] }, null, 2)}`));
    expect(await chat().ask()).toMatchObject({
      text: 'Whole',
      reasoning: 'Hm',
      calls: [{ id: 'a', name: 'f', arguments: '{"x":1}' }],
    });
  });

  test.each([
    ['reasoning', [{ reasoning: 'Hm' }, { content: 'Hi' }]],
    ['reasoning_content', [{ reasoning_content: 'Hm' }, { content: 'Hi' }]],
    ['both fields', [{ reasoning_content: 'Hm', reasoning: 'Hm' }, { content: 'Hi' }]],
    [
      'parts',
      [
        {
          content: [
            { type: 'thinking', thinking: 'Hm' },
            { type: 'text', text: 'Hi' },
          ],
        },
      ],
    ],
    ['Gemini’s tags', [{ content: '<thought>Hm' }, { content: '</thought>Hi' }]],
    ['tags', [...'\n<think>Hm</think>\n\nHi'].map((content) => ({ content }))],
  ])('may give reasoning in %s', async (_, deltas) => {
    stream(...deltas.map((delta) => chunk(delta)));
    expect(await chat().ask()).toMatchObject({ reasoning: 'Hm', text: 'Hi' });
  });

  test.each(['<thin', ' <b>bold</b>', 'Use <think>tags</think>'])('keep %j as text', async (text) => {
    server.script((reply) => reply.text(...text));
    expect(await chat().ask()).toMatchObject({ reasoning: '', text });
  });

  test.each([
    [[{ content: 'Hm</th' }, { content: 'ink>\n\nHi' }], 'Hm'],
    [[{ content: '<think>Hm</think>Hi' }], 'Hm'],
    [[{ reasoning: 'Hm' }, { content: 'Hi' }], 'Hm'],
    [[{ content: 'Hi' }], 'Hi'],
  ])('of a model that starts in reasoning may be %j', async (deltas, reasoning) => {
    stream(...deltas.map((delta) => chunk(delta)));
    expect(await chat({ startsInReasoning: true }).ask()).toMatchObject({ reasoning, text: 'Hi' });
  });

  test('keep a refusal, and the text before a filter', async () => {
    const { ask } = chat();
    stream(chunk({ refusal: 'No.' }, 'stop'));
    expect(await ask()).toMatchObject({ text: 'No.', finishReason: 'refusal' });
    stream(chunk({ content: 'Well' }), chunk({}, 'content_filter'));
    expect(await ask()).toMatchObject({ text: 'Well', finishReason: 'content_filter' });
  });

  test('are capped here where the server ignores the cap', async () => {
    server.script((reply, { closed }) => {
      reply.text(...Array(100).fill(' word'));
      return closed;
    });
    expect(await chat({ maxOutputTokens: 5 }).ask()).toMatchObject({
      text: ' word'.repeat(5),
      finishReason: 'length',
    });
    await expect.poll(() => server.requests[0].aborted).toBe(true);
  });

  test('are not capped for coming in pieces smaller than tokens', async () => {
    server.script((reply) => reply.text(...'one two three four'));
    expect(await chat({ maxOutputTokens: 5 }).ask()).toMatchObject({
      text: 'one two three four',
      finishReason: 'stop',
    });
  });
});

describe('tool calls', () => {
  const fn = (name: string | undefined, args: string) => ({ function: { name, arguments: args } });

  test.each([
    [
      'interleaved',
      [
        { index: 0, id: 'a', ...fn('f', '{"x"') },
        { index: 1, id: 'b', ...fn('g', '') },
        { index: 0, ...fn(undefined, ':1}') },
      ],
    ],
    [
      'all at index 0',
      [
        { index: 0, id: 'a', ...fn('f', '{"x":1}') },
        { index: 0, id: 'b', ...fn('g', '{}') },
      ],
    ],
    [
      'without an index',
      [{ id: 'a', ...fn('f', '{"x"') }, fn(undefined, ':1}'), { id: 'b', ...fn('g', '{}') }],
    ],
    [
      'without index or id',
      [
        { id: '', ...fn('f', '{"x":1}') },
        { id: '', ...fn('g', '{}') },
      ],
    ],
    [
      'under one id',
      [
        { index: 0, id: 'a', ...fn('f', '{"x":1}') },
        { index: 1, id: 'a', ...fn('g', '{}') },
      ],
    ],
    [
      'with id and name repeated',
      [
        { index: 0, id: 'a', ...fn('f', '{"x"') },
        { index: 0, id: 'a', ...fn('f', ':1}') },
        { index: 1, id: 'b', ...fn('g', '') },
      ],
    ],
    [
      'with a new id on each fragment',
      [
        { index: 0, id: 'a', ...fn('f', '') },
        { index: 0, id: 'b', ...fn(undefined, '{"x"') },
        { index: 1, id: 'c', ...fn(undefined, ':1}') },
        { index: 2, id: 'd', ...fn('g', '') },
      ],
    ],
    [
      'with a new id and the name on each fragment',
      [
        { index: 0, id: 'a', ...fn('f', '') },
        { index: 0, id: 'b', ...fn('f', '{"x"') },
        { index: 0, id: 'c', ...fn('f', ':1}') },
        { index: 1, id: 'd', ...fn('g', '') },
      ],
    ],
    ...['a', 'b'].map((id) => [
      `with {} before the real arguments, which have the id ${id}`,
      [
        { index: 0, id: 'a', ...fn('f', '{}') },
        { index: 0, id, ...fn(undefined, '{"x":1}') },
        { index: 1, id: 'c', ...fn('g', '{}') },
      ],
    ]),
    [
      'twice, under two indexes',
      [
        { index: 0, id: 'a', ...fn('f', '') },
        { index: 1, id: 'a', ...fn('f', '{"x":1}') },
        { index: 2, id: 'a', ...fn('f', '{"x":1}') },
        { index: 3, id: 'b', ...fn('g', '{}') },
      ],
    ],
  ])('may come %s, and end with stop', async (_, fragments) => {
    stream(...calls(...fragments), chunk({}, 'stop'));
    const result = await chat().ask();
    expect(result).toMatchObject({
      finishReason: 'tool_calls',
      calls: [
        { name: 'f', arguments: '{"x":1}' },
        { name: 'g', arguments: '{}' },
      ],
    });
    expect(new Set(result.calls.map(({ id }) => id).filter(Boolean)).size).toBe(2);
  });

  test('go back with what their own model wants, and to no other', async () => {
    const extra_content = { google: { thought_signature: 'abc' } };
    stream(chunk({ reasoning_content: 'Hm' }), ...calls({ id: 'a', ...fn('f', '{}'), extra_content }));
    const { ask } = setUp({ main: { baseURL: server.url }, other: { baseURL: server.url } });
    const { calls: made, carry } = JSON.parse(JSON.stringify(await ask()));
    const messages = [
      user('Hi'),
      { role: 'assistant', text: '', calls: made, carry },
      { role: 'tool', callId: 'a', text: '1' },
    ];
    server.script();
    await ask({ messages });
    await ask({ messages }, 'other');
    const call = { id: 'a', type: 'function', ...fn('f', '{}') };
    expect(server.requests[1].body.messages.slice(1)).toEqual([
      { role: 'assistant', content: null, reasoning_content: 'Hm', tool_calls: [{ ...call, extra_content }] },
      { role: 'tool', tool_call_id: 'a', content: '1' },
    ]);
    expect(server.requests[2].body.messages[1]).toEqual({
      role: 'assistant',
      content: null,
      tool_calls: [{ ...call, id: expect.stringMatching(/^[a-z\d]{9}$/) }],
    });
  });

  test('keep OpenRouter’s reasoning details whole', async () => {
    const detail = (fields: object) =>
      chunk({ reasoning_details: [{ type: 'reasoning.text', index: 0, ...fields }] });
    stream(
      detail({ text: 'H' }),
      detail({ text: 'm' }),
      detail({ signature: 's' }),
      ...calls({ id: 'a', ...fn('f', '{}') }),
    );
    expect((await chat().ask()).carry).toMatchObject({
      value: { reasoning_details: [{ text: 'Hm', signature: 's' }] },
    });
  });

  test('are dropped where the cap cut into them', async () => {
    stream(chunk({ content: 'Let me' }), ...calls({ id: 'a', ...fn('f', '{"x') }), chunk({}, 'length'));
    expect(await chat().ask()).toMatchObject({ calls: [], finishReason: 'length' });
  });
});
