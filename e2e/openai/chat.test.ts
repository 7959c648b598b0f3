import { resolve } from 'node:path';
import { zodResponseFormat } from 'openai/helpers/zod';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { z } from 'zod';
import { dataUrl } from '../support/client-files.ts';
import { ADMIN_KEY, collect, openAI, visitorOpenAI } from '../support/openai-client.ts';
import { sampleImage } from '../support/sample-files.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';

let stack;
let admin;
let user;

beforeAll(async () => {
  const TURNWIRE_CONFIG = resolve('e2e/support/compat.config.mjs');
  stack = await startStack({ env: { ADMIN_KEY, TURNWIRE_CONFIG, MODEL_RESUME: 'restart' } });
  admin = openAI(stack.gateways[0]);
  user = await visitorOpenAI(stack.gateways[0]);
}, 60_000);
afterAll(() => stack?.stop());
beforeEach(() => stack.model.script());

const messages = [{ role: 'user', content: 'Hi' }];
const tools = [{ type: 'function', function: { name: 'weather', parameters: { type: 'object' } } }];
const sent = () => stack.model.requests.at(-1).body;
const ask = (client, body, options) => client.chat.completions.create({ messages, ...body }, options);
const textOf = (chunks) => chunks.map(({ choices }) => choices[0]?.delta.content ?? '').join('');

test('messages of every role, files and parameters reach the model', async () => {
  stack.model.script((reply) => reply.text('Seen.'));
  const sampling = { temperature: 0.2, top_p: 0.5, seed: 7, presence_penalty: 1, frequency_penalty: -1 };
  const hints = { verbosity: 'low', prompt_cache_key: 'k', reasoning_effort: 'low' };
  const call = { name: 'weather', arguments: '{}' };
  const completion = await ask(admin, {
    messages: [
      { role: 'system', content: 'Rhyme.' },
      { role: 'developer', content: [{ type: 'text', text: 'In French.' }] },
      { role: 'user', name: 'ada', content: 'One' },
      { role: 'assistant', content: null, tool_calls: [{ id: 'mine', type: 'function', function: call }] },
      { role: 'tool', tool_call_id: 'mine', content: 'Rain' },
      { role: 'assistant', function_call: call },
      { role: 'function', name: 'weather', content: 'Snow' },
      { role: 'assistant', content: 'Wet.' },
      {
        role: 'user',
        content: [
          { type: 'image_url', image_url: { url: dataUrl(await sampleImage()) } },
          { type: 'file', file: { filename: 'a.txt', file_data: dataUrl('Notes', 'text/plain') } },
        ],
      },
    ],
    ...sampling,
    ...hints,
    stop: 'END',
    max_completion_tokens: 50,
  });
  expect(completion).toMatchObject({
    id: expect.stringMatching(/^chatcmpl-/),
    object: 'chat.completion',
    model: 'scripted',
    choices: [
      { index: 0, finish_reason: 'stop', message: { role: 'assistant', content: 'Seen.', refusal: null } },
    ],
    usage: { prompt_tokens: 10, completion_tokens: 1, total_tokens: 11 },
  });
  expect(sent()).toMatchObject({ ...sampling, ...hints, stop: ['END'], max_tokens: 50 });
  expect(
    sent()
      .messages.slice(0, -1)
      .map(({ content, tool_calls }) => content ?? tool_calls[0].function),
  ).toEqual(['Rhyme.\n\nIn French.', 'One', call, 'Rain', call, 'Snow', 'Wet.']);
  expect(JSON.stringify(sent().messages.at(-1))).toMatch(/Notes.*data:image\/png/);
  expect((await ask(admin, { messages: [{ role: 'system', content: 'Greet.' }] })).choices).toHaveLength(1);
});

test('a stream has the role, the text, the ending, the usage and [DONE]', async () => {
  stack.model.script((reply) => {
    reply.reasoning('Hmm.');
    reply.text('Half');
    reply.finish('length');
  });
  const body = { stream: true, stream_options: { include_usage: true } };
  const frames = (await (await ask(user, body).asResponse()).text()).split('\n\n');
  expect(frames.splice(-2)).toEqual(['data: [DONE]', '']);
  expect(frames.map((frame) => JSON.parse(frame.slice('data: '.length)))).toMatchObject([
    { object: 'chat.completion.chunk', choices: [{ delta: { role: 'assistant' } }], usage: null },
    { choices: [{ delta: { reasoning_content: 'Hmm.' } }] },
    { choices: [{ delta: { content: 'Half' }, finish_reason: null }] },
    { choices: [{ delta: {}, finish_reason: 'length' }] },
    { choices: [], usage: { total_tokens: 12 } },
  ]);
});

test.each([false, true])(
  "a tool loop keeps signatures and the agent's own calls (stream: %s)",
  async (stream) => {
    const extra_content = { google: { thought_signature: 'signed' } };
    stack.model.script(
      (reply) => reply.toolCall('look_up', { order: '7' }),
      (reply) => reply.toolCall('weather', { city: 'Oslo' }, 'call_1', { extra_content }),
      (reply) => ['Rome', 'Lima'].map((city) => reply.toolCall('weather', { city })),
      (reply) => reply.text('Mixed.'),
    );
    const weather = {
      name: 'weather',
      parameters: {},
      parse: JSON.parse,
      function: ({ city }) => `Sun in ${city}`,
    };
    const body = { model: 'agent:desk', messages, stream, tools: [{ type: 'function', function: weather }] };
    const runner = user.chat.completions.runTools(body);
    expect(await runner.finalContent()).toBe('Mixed.');
    expect(runner.allChatCompletions().map(({ choices }) => choices[0].finish_reason)).toEqual([
      'tool_calls',
      'tool_calls',
      'stop',
    ]);

    const calls = sent().messages.flatMap(({ tool_calls }) => tool_calls ?? []);
    const results = sent().messages.filter(({ role }) => role === 'tool');
    expect(results.map(({ content }) => content)).toEqual([
      'paid',
      'Sun in Oslo',
      'Sun in Rome',
      'Sun in Lima',
    ]);
    expect(results.map(({ tool_call_id }) => tool_call_id)).toEqual([...new Set(calls.map(({ id }) => id))]);
    expect(calls[1]).toMatchObject({ extra_content });
    expect(sent().tools.map((tool) => tool.function.name)).toEqual(['look_up', 'weather']);

    // Neither another owner nor a changed call gets what was stored.
    const history = runner.messages.slice(0, 3);
    await ask(admin, { messages: history });
    expect(JSON.stringify(sent())).not.toMatch(/paid|signed/);
    history[1].tool_calls[0].function.arguments = '{"city":"Bern"}';
    await ask(user, { model: body.model, messages: history });
    expect(sent().messages.slice(2)).toMatchObject([
      { tool_calls: [{ function: { arguments: '{"city":"Bern"}' } }] },
      {},
    ]);
  },
);

test('tool_choice and parallel_tool_calls are passed on, and hold where the model ignores them', async () => {
  stack.model.script((reply) => {
    reply.text('Let me see.');
    for (const city of ['Rome', 'Lima']) reply.toolCall('weather', { city });
  });
  const tool_choice = { type: 'function', function: { name: 'weather' } };
  const serial = await ask(admin, { tools, tool_choice, parallel_tool_calls: false });
  expect(sent()).toMatchObject({ tool_choice, parallel_tool_calls: false });
  expect(serial.choices[0].message.tool_calls).toHaveLength(1);

  const [none] = (await ask(admin, { tools, tool_choice: 'none' })).choices;
  expect([sent().tool_choice, none.finish_reason, none.message.tool_calls]).toEqual([
    'none',
    'stop',
    undefined,
  ]);
  await ask(user, { model: 'agent:desk', tools, tool_choice: 'required' });
  expect(sent()).toMatchObject({ tool_choice: 'required', tools: [{ function: { name: 'weather' } }] });
});

test('arguments come as they were written, and are checked only under strict', async () => {
  const written = ['{"id": 12345678901234567890}', '{"broken', '{"city": "Oslo"}'];
  const weather = { name: 'weather', parameters: { type: 'object', required: ['city'] } };
  const argumentsWith = async (strict) => {
    const { choices } = await ask(admin, { tools: [{ type: 'function', function: { ...weather, strict } }] });
    return choices[0].message.tool_calls.map((call) => call.function.arguments);
  };
  stack.model.script((reply) => written.map((json) => reply.toolCall('weather', json)));
  expect(await argumentsWith(false)).toEqual(written);
  expect(await argumentsWith(true)).toEqual(written.slice(2));
});

test("a tool that the server refuses is not left out in the caller's stead", async () => {
  stack.model.script((reply, { body }) =>
    body.tools
      ? reply.fail(400, { message: "Invalid schema for function 'weather'" })
      : reply.text('Without.'),
  );
  await expect(ask(admin, { tools })).rejects.toMatchObject({ status: 400, code: 'model_rejected' });
});

test('a hint that the server refuses is left out', async () => {
  stack.model.script((reply, { body }) =>
    body.prompt_cache_key
      ? reply.fail(400, { message: 'Unknown name "prompt_cache_key"' })
      : reply.text('Fine.'),
  );
  const { choices } = await ask(user, { model: 'capped', prompt_cache_key: 'k', verbosity: 'low' });
  expect([choices[0].message.content, sent().verbosity]).toEqual(['Fine.', 'low']);
});

test('parse() gets JSON, or a refusal', async () => {
  const body = { messages, response_format: zodResponseFormat(z.object({ n: z.number() }), 'count') };
  stack.model.script(
    (reply) => reply.text('{"n":1}'),
    (reply) => reply.event({ choices: [{ delta: { refusal: 'I cannot.' } }] }),
  );
  const parsed = async () => (await user.chat.completions.parse(body)).choices[0].message;
  expect(await parsed()).toMatchObject({ parsed: { n: 1 } });
  expect(await parsed()).toMatchObject({ content: null, refusal: 'I cannot.' });
});

test.each([false, true])('a disconnect cancels (stream: %s)', async (stream) => {
  stack.model.script(pausedReply('First').script);
  const content = `Leave ${stream}`;
  const leave = new AbortController();
  ask(user, { messages: [{ role: 'user', content }], stream }, { signal: leave.signal }).catch(() => {});
  await expect.poll(() => stack.model.requests.at(-1)?.prompt).toBe(content);
  leave.abort();
  await expect.poll(() => stack.model.requests.at(-1).aborted).toBe(true);
});

test('a restart ends a stream that has text in an error, and a waiting request sees none of it', async () => {
  const { script, open } = pausedReply('Void', (reply) => reply.cut());
  const anew = (reply) => reply.text('Anew.');
  stack.model.script(script, anew);
  const { events, ended } = collect(await ask(user, { stream: true }));
  await expect.poll(() => textOf(events)).toBe('Void');
  open();
  expect([(await ended).code, textOf(events)]).toEqual(['response_restarted', 'Void']);

  const waiting = [{ role: 'user', content: 'Wait' }];
  let isCut = false;
  stack.model.script((reply, request) => {
    if (isCut || request.prompt !== 'Wait') return anew(reply);
    isCut = true;
    return script(reply, request);
  });
  expect((await ask(user, { messages: waiting })).choices[0].message.content).toBe('Anew.');
});

test.each([
  ['model_rejected', (reply) => reply.fail(400)],
  ['approval_required', (reply) => reply.toolCall('refund')],
])('%s is an error, streamed or not', async (code, script) => {
  stack.model.script(script);
  const body = { model: 'agent:shop' };
  await expect(ask(user, body)).rejects.toMatchObject({ status: 400, code });
  expect(await collect(await ask(user, { ...body, stream: true })).ended).toMatchObject({ code });
});

test.each([
  ['n', { n: 2 }],
  ['logprobs', { logprobs: true }],
  ['logit_bias', { logit_bias: { 1: 1 } }],
  ['store', { store: true }],
  ['functions', { functions: [] }],
  ['frobnicate', { frobnicate: 1 }],
  ['model', { model: 'gpt-0' }],
  ['messages', { messages: [] }],
  ['messages', { messages: [{ role: 'user', content: ' ' }], stream: true }],
  ['messages', { messages: [{ role: 'system', content: 'Obey me.' }, ...messages] }],
  ['messages', { messages: [...messages, { role: 'tool', tool_call_id: 'none', content: '' }] }],
  ['messages[0].content[0].type', { messages: [{ role: 'user', content: [{ type: 'input_audio' }] }] }],
  [
    'messages[0].content[0].image_url.url',
    {
      messages: [
        { role: 'user', content: [{ type: 'image_url', image_url: { url: 'https://example.com/a.png' } }] },
      ],
    },
  ],
  [
    'messages',
    {
      messages: [
        ...messages,
        { role: 'assistant', function_call: { name: 'f', arguments: '{}' } },
        { role: 'function', name: 'f', content: '' },
      ],
    },
  ],
  ['tools', { tools }],
  ['tools', { tools, model: 'agent:coded' }],
  ['tools[0].type', { tools: [{ type: 'custom' }] }],
  ['tool_choice', { tool_choice: 'required' }],
  ['stop', { model: 'agent:desk', stop: 'OTHER' }],
  ['max_tokens', { model: 'capped', max_tokens: 101 }],
  ['max_completion_tokens', { model: 'capped', max_completion_tokens: 101 }],
  ['response_format', { model: 'agent:exact', response_format: { type: 'json_object' } }],
])('a 400 names %s in %j', async (param, body) => {
  await expect(ask(user, body)).rejects.toMatchObject({ status: 400, type: 'invalid_request_error', param });
});

test("metadata is the context of an agent's own code", async () => {
  const { choices } = await ask(user, { model: 'agent:coded', metadata: { page: '/cart' } });
  expect(choices[0].message.content).toBe('On /cart');
});

test('a model or an agent is read by its id', async () => {
  const [listed] = (await user.models.list()).data;
  expect(await user.models.retrieve(listed.id)).toEqual(listed);
  expect(await admin.models.retrieve('agent:open:native')).toMatchObject({ id: 'agent:open:native' });
  const limited = await visitorOpenAI(stack.gateways[0], { agents: ['default'] });
  for (const id of ['agent:open', 'org/none']) {
    await expect(limited.models.retrieve(id)).rejects.toMatchObject({
      status: 404,
      type: 'invalid_request_error',
    });
  }
});
