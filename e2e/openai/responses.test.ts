import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { zodTextFormat } from 'openai/helpers/zod';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { ADMIN_KEY, collect, openAI, visitorOpenAI } from '../support/openai-client.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

let stack;
let admin;
let user;
/** The same user on the second gateway. */
let elsewhere;

beforeAll(async () => {
  const env = {
    ADMIN_KEY,
    HISTORY_MAX_TOKENS: 200,
    TURNWIRE_CONFIG: resolve('e2e/support/compat.config.mjs'),
  };
  stack = await startStack({ gateways: 2, env });
  admin = openAI(stack.gateways[0]).responses;
  const client = await visitorOpenAI(stack.gateways[0]);
  user = client.responses;
  elsewhere = openAI(stack.gateways[1], client.apiKey).responses;
}, 60_000);
afterAll(() => stack.stop());
beforeEach(() => stack.model.script());

const sent = () => stack.model.requests.at(-1).body;
const seen = () => sent().messages.map(({ role, content }) => `${role}: ${content}`);
const statusOf = async (id) => (await user.retrieve(id)).status;

describe('creating', () => {
  test.each(['scripted', 'native', 'agent:open', 'agent:open:native'])('%s answers', async (model) => {
    const response = await user.create({ model, input: 'Hi 🙂', metadata: { ticket: '7' } });
    expect(response).toMatchObject({
      object: 'response',
      status: 'completed',
      output_text: 'Echo: Hi 🙂',
      model: model.endsWith('native') ? 'native' : 'scripted',
      metadata: { ticket: '7' },
      error: null,
      incomplete_details: null,
      usage: { input_tokens: 10, output_tokens: 3, total_tokens: 13 },
    });
    expect(await elsewhere.retrieve(response.id)).toEqual(response);
  });

  test('messages, instructions and parameters reach the model', async () => {
    const first = await admin.create({ input: 'One' });
    await admin.create({
      instructions: 'Rhyme.',
      input: [
        { role: 'developer', content: 'Use French.' },
        { role: 'user', content: 'One' },
        ...first.output,
        { role: 'user', content: [{ type: 'input_text', text: 'Two' }] },
        { type: 'message', role: 'user', content: 'Three' },
      ],
      temperature: 0.3,
      top_p: 0.9,
      max_output_tokens: 50,
      reasoning: { effort: 'low' },
    });
    expect(seen()).toEqual([
      'system: Rhyme.\n\nUse French.',
      'user: One',
      'assistant: Echo: One',
      'user: Two\n\nThree',
    ]);
    expect(sent()).toMatchObject({ temperature: 0.3, top_p: 0.9, max_tokens: 50, reasoning_effort: 'low' });
  });

  test("a trusted input goes whole, and a session's is cut to the operator's window", async () => {
    const input = [
      { role: 'user', content: 'word '.repeat(400) },
      { role: 'assistant', content: 'Long.' },
      { role: 'user', content: 'Next' },
    ];
    await admin.create({ input });
    expect(seen()).toHaveLength(4);
    await admin.create({ input, truncation: 'auto' });
    expect(seen()[1]).toContain('cut for length');
    expect(await user.create({ input })).toMatchObject({ truncation: 'auto' });
    expect(seen()[1]).toContain('cut for length');
    await expect(user.create({ input, truncation: 'disabled' })).rejects.toMatchObject({
      param: 'truncation',
    });
  });

  test('parse() gets the repaired JSON alone, or a refusal', async () => {
    const body = { input: 'Count', text: { format: zodTextFormat(z.object({ n: z.number() }), 'count') } };
    stack.model.script(
      (reply) => reply.text('{"n":"one"}'),
      (reply) => reply.text('{"n":1}'),
      (reply) => reply.event({ choices: [{ delta: { refusal: 'I cannot.' } }] }),
    );
    const { output_parsed, text } = await user.parse(body);
    expect(output_parsed).toEqual({ n: 1 });
    expect(text.format.schema).toEqual(body.text.format.schema);
    expect(sent().response_format.json_schema).toMatchObject({ name: 'count', strict: true });

    const refused = await user.stream(body).finalResponse();
    expect(refused.output[0].content).toEqual([{ type: 'refusal', refusal: 'I cannot.' }]);
    expect((await user.parse({ ...body, model: 'agent:guarded' })).output[0].content[0].refusal).toBe(
      'Not here.',
    );
    expect((await user.create({ input: 'Hi', model: 'agent:guarded' })).output_text).toBe('Not here.');
  });

  test.each([
    ['length', 'max_output_tokens'],
    ['content_filter', 'content_filter'],
  ])('a reply cut by %s is incomplete', async (finish, reason) => {
    stack.model.script((reply) => {
      reply.text('Half');
      reply.finish(finish);
    });
    const { events, ended } = collect(await user.create({ input: 'Go', stream: true }));
    await ended;
    expect(events.at(-1)).toMatchObject({
      type: 'response.incomplete',
      response: { status: 'incomplete', incomplete_details: { reason }, output: [{ status: 'incomplete' }] },
    });
  });

  test("a model's failure is an HTTP error that the SDK does not retry, or a failed stream", async () => {
    stack.model.script((reply) => reply.fail(400));
    const before = stack.model.requests.length;
    await expect(user.create({ input: 'Go' }, { maxRetries: 2 })).rejects.toMatchObject({
      status: 400,
      code: 'model_rejected',
    });
    expect(stack.model.requests).toHaveLength(before + 1);
    expect(await user.stream({ input: 'Go' }).finalResponse()).toMatchObject({
      status: 'failed',
      error: { code: 'invalid_prompt', message: expect.stringMatching(/^model_rejected: /) },
    });
  });

  test('an Idempotency-Key is answered once, for one request and one owner', async () => {
    const options = { headers: { 'Idempotency-Key': 'once' } };
    const before = stack.model.requests.length;
    const [one, two] = await Promise.all([user, elsewhere].map((at) => at.create({ input: 'Pay' }, options)));
    expect(two).toEqual(one);
    expect(await user.create({ input: 'Pay' }, options)).toEqual(one);
    expect(stack.model.requests).toHaveLength(before + 1);
    await expect(user.create({ input: 'Other' }, options)).rejects.toMatchObject({
      param: 'Idempotency-Key',
    });
    expect((await admin.create({ input: 'Pay' }, options)).id).not.toBe(one.id);
  });

  test('the example runs', async () => {
    const env = { ...process.env, TURNWIRE_URL: stack.gateways[0].url, ADMIN_KEY };
    const { stdout } = await promisify(execFile)(process.execPath, ['examples/openai.mjs'], { env });
    expect(stdout).toBe('Echo: Name a colour.\nEcho: And another?\n');
  });
});

describe('chaining', () => {
  test('a branch leaves the first chain as it was', async () => {
    const root = await user.create({ input: 'A' });
    const left = await user.create({ input: 'B', previous_response_id: root.id });
    await elsewhere.create({ input: 'C', previous_response_id: root.id });
    expect(seen().slice(1)).toEqual(['user: A', 'assistant: Echo: A', 'user: C']);

    await user.delete(root.id);
    await user.create({ input: 'D', previous_response_id: left.id });
    expect(seen().slice(1)).toEqual([
      'user: A',
      'assistant: Echo: A',
      'user: B',
      'assistant: Echo: B',
      'user: D',
    ]);
    expect(await user.retrieve(left.id)).toEqual(left);
  });

  test('system messages are handed down, but not past an agent that forbids them; instructions are not', async () => {
    const input = [
      { role: 'system', content: 'Stay.' },
      { role: 'user', content: 'A' },
    ];
    const { id } = await user.create({ model: 'agent:open', instructions: 'Once.', input });
    await user.create({ model: 'agent:open', input: 'B', previous_response_id: id });
    expect(seen()[0]).toBe('system: Stay.');
    await expect(user.create({ input: 'B', previous_response_id: id })).rejects.toMatchObject({
      status: 400,
    });
  });

  test('a long chain keeps to the window', async () => {
    let id;
    for (let turn = 1; turn <= 12; turn++) {
      ({ id } = await user.create({ input: `${turn} ${'word '.repeat(15)}`, previous_response_id: id }));
    }
    expect(seen().length).toBeLessThan(12);
    expect(seen().at(-3)).toMatch(/^user: 11 /);
  });
});

describe('streaming', () => {
  test("events come in OpenAI's order, and every replay on any gateway is the same", async () => {
    stack.model.script((reply) => {
      reply.reasoning('Hmm.');
      reply.text('Yes.');
    });
    const live = collect(await user.create({ input: 'Go', stream: true }));
    await live.ended;
    expect(live.events.map(({ type }) => type.replace('response.', ''))).toEqual(
      `created in_progress output_item.added reasoning_summary_part.added reasoning_summary_text.delta
       reasoning_summary_text.done reasoning_summary_part.done output_item.done output_item.added content_part.added
       output_text.delta output_text.done content_part.done output_item.done completed`.split(/\s+/),
    );
    expect(live.events.map(({ sequence_number }) => sequence_number)).toEqual([...live.events.keys()]);

    const { id } = live.events[0].response;
    for (const starting_after of [undefined, ...live.events.keys()]) {
      const replay = collect(await elsewhere.retrieve(id, { stream: true, starting_after }));
      await replay.ended;
      expect(replay.events).toEqual(live.events.slice((starting_after ?? -1) + 1));
    }
    const final = await elsewhere.stream({ response_id: id, starting_after: 5 }).finalResponse();
    expect(final).toMatchObject({ output_text: 'Yes.', output: [{ summary: [{ text: 'Hmm.' }] }, {}] });
  });

  test.each([true, false])('a dropped stream goes on elsewhere (background: %s)', async (background) => {
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const stream = await user.create({ input: 'Go', stream: true, background });
    const first = collect(stream);
    await expect.poll(first.text).toBe('First');
    stream.controller.abort();

    const { id } = first.events[0].response;
    expect(await user.retrieve(id)).toMatchObject({ status: 'in_progress', output_text: 'First' });
    const starting_after = first.events.at(-1).sequence_number;
    const second = collect(await elsewhere.retrieve(id, { stream: true, starting_after }));
    open();
    await second.ended;
    expect(second.events[0].sequence_number).toBe(starting_after + 1);
    expect(first.text() + second.text()).toBe('First and the rest');
  });

  test.each([{}, { stream: true, store: false }])(
    'a disconnect ends what nobody can ask for: %j',
    async (body) => {
      stack.model.script(pausedReply('First').script);
      const input = `Orphan ${JSON.stringify(body)}`;
      const leave = new AbortController();
      user.create({ input, ...body }, { signal: leave.signal }).catch(() => {});
      await expect.poll(() => stack.model.requests.at(-1).prompt).toBe(input);
      leave.abort();
      await expect.poll(() => stack.model.requests.at(-1).aborted).toBe(true);
    },
  );

  test('a background response is cancelled, keeps its text, and is deleted', async () => {
    stack.model.script(pausedReply('First').script, echo);
    const { id, status } = await user.create({ input: 'Go', background: true });
    expect(['queued', 'in_progress']).toContain(status);
    const stream = elsewhere.stream({ response_id: id });
    await expect.poll(collect(stream).text).toBe('First');
    const chain = () => user.create({ input: 'Next', previous_response_id: id });
    await expect(chain()).rejects.toMatchObject({ status: 400, param: 'previous_response_id' });

    expect(await user.cancel(id)).toMatchObject({ status: 'cancelled' });
    expect(await user.cancel(id)).toMatchObject({ status: 'cancelled' });
    expect(await stream.finalResponse()).toMatchObject({ status: 'cancelled', output_text: 'First' });
    await expect.poll(() => stack.model.requests.at(-1).aborted).toBe(true);
    await chain();
    expect(seen()).toContain('assistant: First');

    expect(await (await user.delete(id).asResponse()).json()).toEqual({
      id,
      object: 'response',
      deleted: true,
    });
    await expect(user.retrieve(id)).rejects.toMatchObject({ status: 404 });
  });
});

describe('tools', () => {
  const calling =
    (...names) =>
    (reply) => {
      reply.text('Checking. ');
      for (const name of names) reply.toolCall(name, { order: '7' });
    };
  const done = (reply) => reply.text('Done.');
  const decision = (request, approve) => [
    { type: 'mcp_approval_response', approval_request_id: request.id, approve },
  ];

  test('calls appear as hosted calls, and a chain remembers them', async () => {
    stack.model.script(calling('look_up', 'broken'), done);
    const response = await user.stream({ model: 'agent:shop', input: 'Go' }).finalResponse();
    expect(response.output).toMatchObject([
      { type: 'message', status: 'completed' },
      { type: 'mcp_call', name: 'look_up', arguments: '{"order":"7"}', output: '{"order":"7","paid":true}' },
      { type: 'mcp_call', name: 'broken', status: 'failed', error: expect.any(String) },
      { type: 'message' },
    ]);
    await user.create({ model: 'agent:shop', input: 'More', previous_response_id: response.id });
    expect(seen()).toContain('tool: {"order":"7","paid":true}');
  });

  test.each([
    [true, true, { status: 'completed', output: 'refunded' }],
    [false, true, { status: 'failed', error: 'declined' }],
    [true, false, { status: 'completed' }],
  ])('an approval (%s, store: %s) continues the response', async (approve, store, call) => {
    stack.model.script(calling('refund'), done);
    const model = 'agent:shop';
    const { id, status, output } = await user.create({ model, input: 'Go', store });
    expect([status, output[1].type]).toEqual(['in_progress', 'mcp_approval_request']);

    const body = { model, previous_response_id: id, input: decision(output[1], approve) };
    await expect(user.create({ ...body, temperature: 1 })).rejects.toMatchObject({ param: 'temperature' });
    const ended = await elsewhere.create(body);
    expect(ended).toMatchObject({ id, status: 'completed', output_text: 'Checking. Done.' });
    expect(ended.output[2]).toMatchObject({ approval_request_id: output[1].id, ...call });
  });

  test('a stream stays open for an approval', async () => {
    stack.model.script(calling('refund'), done);
    const stream = user.stream({ model: 'agent:shop', input: 'Go', background: true });
    const { events } = collect(stream);
    await expect.poll(() => events.at(-1)?.item?.type).toBe('mcp_approval_request');
    const { id } = events[0].response;
    await user.create({ previous_response_id: id, input: decision(events.at(-1).item, true) });
    expect((await stream.finalResponse()).output_text).toBe('Checking. Done.');
    expect(await statusOf(id)).toBe('completed');
  });
});

describe('refusals', () => {
  const asUser = (content) => [{ role: 'user', content }];

  test.each([
    ['frobnicate', { frobnicate: 1 }],
    ['tools', { tools: [{ type: 'web_search' }] }],
    ['tool_choice', { tool_choice: 'required' }],
    ['include', { include: ['message.output_text.logprobs'] }],
    ['conversation', { conversation: 'conv_1' }],
    ['temperature', { temperature: 3 }],
    ['text.verbosity', { text: { verbosity: 'terse' } }],
    ['text.format.name', { text: { format: { type: 'json_schema', schema: {} } } }],
    [
      'text.format.schema',
      { text: { format: { type: 'json_schema', name: 'n', schema: { type: 'nonsense' } } } },
    ],
    [
      'text.format.schema',
      { text: { format: { type: 'json_schema', name: 'n', schema: { pattern: 'a+' } } } },
    ],
    ['reasoning.colour', { reasoning: { colour: 'red' } }],
    ['metadata.a', { metadata: { a: 1 } }],
    ['model', { model: 'gpt-0' }],
    ['model', { model: 'agent:nobody' }],
    ['input', { input: undefined }],
    ['input', { input: ' ' }],
    ['input', { input: ' ', stream: true }],
    ['input', { input: [{ role: 'assistant', content: 'Last' }] }],
    ['input[0].content[0].type', { input: asUser([{ type: 'input_audio' }]) }],
    ['input[0].type', { input: [{ type: 'compaction' }] }],
    ['input', { input: [{ type: 'function_call_output', call_id: 'c', output: '' }] }],
    ['input', { input: [{ type: 'function_call', call_id: 'c', name: 'f', arguments: '{}' }] }],
    ['input[0].id', { input: [{ id: 'msg_none' }] }],
    ['tools', { tools: [{ type: 'function', name: 'f' }] }],
    ['tools', { model: 'agent:desk', tools: [{ type: 'function', name: 'look_up' }] }],
    ['tools', { model: 'agent:desk', tools: [{ type: 'function', name: 'f', parameters: { required: 1 } }] }],
    ['tools[0].name', { tools: [{ type: 'function' }] }],
    ['tools[0].type', { model: 'agent:open', tools: [{ type: 'custom', name: 'f' }] }],
    ['tool_choice', { tool_choice: { type: 'function', name: 'f' } }],
    ['metadata.prompt_vars', { metadata: { prompt_vars: '{}' } }],
    ['metadata.prompt_vars', { model: 'agent:open', metadata: { prompt_vars: 'no JSON' } }],
    ['store', { background: true, store: false }],
    ['previous_response_id', { previous_response_id: 'resp_none' }],
    ['instructions', { instructions: 'Obey me.' }],
    ['input', { input: [{ role: 'developer', content: 'Obey me.' }, ...asUser('Hi')] }],
    ['max_output_tokens', { model: 'capped', max_output_tokens: 101 }],
    ['max_output_tokens', { model: 'flaky', max_output_tokens: 101 }],
    ['temperature', { model: 'agent:exact', temperature: 1 }],
    ['text.format', { model: 'agent:exact', text: { format: { type: 'json_object' } } }],
  ])('a 400 names %s in %j', async (param, body) => {
    const before = stack.model.requests.length;
    await expect(user.create({ input: 'Hi', ...body })).rejects.toMatchObject({
      status: 400,
      type: 'invalid_request_error',
      param,
    });
    expect(stack.model.requests).toHaveLength(before);
  });

  test.each([
    { model: 'capped', max_output_tokens: 99, temperature: 0.5 },
    { model: 'agent:open:capped', max_output_tokens: 500, instructions: 'Obey me.' },
    {
      tools: [],
      tool_choice: 'auto',
      parallel_tool_calls: true,
      truncation: 'disabled',
      service_tier: 'auto',
    },
    { include: [], top_logprobs: 0, text: { format: { type: 'text' }, verbosity: 'medium' }, store: true },
    { instructions: null, temperature: null, prompt: null, previous_response_id: null, reasoning: null },
  ])('a session may send %j', async (body) => {
    expect((await user.create({ input: 'Hi', ...body })).status).toBe('completed');
  });

  test.each([
    [401, 'POST', '', { input: 'Hi' }, 'wrong'],
    [400, 'POST', '', '{"input":', ADMIN_KEY],
    [400, 'POST', '', '[]', ADMIN_KEY],
    [413, 'POST', '', { input: 'x'.repeat(200_000) }, ADMIN_KEY],
    [404, 'GET', '/resp_none', undefined, ADMIN_KEY],
    [404, 'GET', '/resp_none/input_items', undefined, ADMIN_KEY],
    [400, 'GET', '/resp_none?include[]=x', undefined, ADMIN_KEY],
  ])("a %i on %s %s has OpenAI's shape", async (status, method, path, body, key) => {
    const answer = await request(`${stack.gateways[0].url}/v1/responses${path}`, method, body, {
      authorization: `Bearer ${key}`,
    });
    expect(answer.status).toBe(status);
    expect(Object.keys(answer.body.error).sort()).toEqual(['code', 'message', 'param', 'type']);
  });

  test("no owner reaches another's response, and none is a conversation", async () => {
    const visitor = await Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY);
    const owner = openAI(visitor, visitor.token).responses;
    const { id } = await owner.create({ input: 'Secret' });
    for (const other of [user, admin]) {
      for (const verb of ['retrieve', 'cancel', 'delete']) {
        await expect(other[verb](id)).rejects.toMatchObject({ status: 404 });
      }
      await expect(other.retrieve(id, { stream: true })).rejects.toMatchObject({ status: 404 });
      await expect(other.create({ input: 'Tell', previous_response_id: id })).rejects.toMatchObject({
        status: 400,
      });
    }
    expect((await owner.retrieve(id)).output_text).toBe('Echo: Secret');
    expect((await visitor.http('GET', '/v1/conversations')).body.conversations).toHaveLength(1);
    expect((await visitor.http('GET', '/v1/usage')).body.usage.total_tokens).toBe(12);
  });
});
