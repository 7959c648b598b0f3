import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { APIS, calls, enter, resultsIn, says, startAgentStack } from '../support/agents.ts';
import { everythingOverStdio, startEverythingOverHttp } from './support/everything-server.ts';

let stack;
let http;
beforeAll(async () => {
  http = await startEverythingOverHttp('a-secret-key');
  const servers = {
    local: { ...everythingOverStdio, tools: ['get-sum'] },
    web: { ...http.entry, tools: ['echo'], needsApproval: ['echo'] },
    down: { command: '/no/such/program' },
  };
  stack = await startAgentStack({ TEST_MCP_SERVERS: JSON.stringify(servers), LOG_LEVEL: 'debug' });
});
afterAll(() => Promise.all([stack.stop(), http.stop()]));

const lastRequest = () => stack.model.requests.at(-1);
const statuses = (reply) => reply.tool_calls.map(({ status }) => status);
const containing = (...parts) => parts.map((part) => expect.stringContaining(part));

describe.each(APIS)('over %s', (model) => {
  test('a turn takes several steps, and later turns remember them', async () => {
    const { socket, visitor } = await enter(stack);
    stack.model.script(
      (reply) => {
        reply.text('Adding. ');
        reply.toolCall('add', { a: 2, b: 3 });
      },
      calls(['add', { a: 5, b: 5 }]),
      says('It is ', '10.'),
    );
    const reply = await socket.ask('sum', { model });

    expect(reply).toMatchObject({
      text: 'Adding. It is 10.',
      status: 'completed',
      usage: { input_tokens: 30 },
    });
    expect(reply.tool_calls).toMatchObject([
      {
        id: 'call_1',
        name: 'add',
        arguments: { a: 2, b: 3 },
        status: 'completed',
        result: 5,
        text_offset: 8,
      },
      { id: expect.not.stringMatching('call_1'), result: 10 },
    ]);
    const { path, body } = lastRequest();
    expect(path).toContain(model);
    expect(body.tools[0].function ?? body.tools[0]).toMatchObject({
      name: 'add',
      parameters: { required: ['a', 'b'] },
    });
    expect(await visitor.history()).toEqual(socket.messages);

    await socket.ask('and on the other API?', { model: APIS.find((api) => api !== model) });
    expect(resultsIn(lastRequest())).toEqual(['5', '10']);
  });

  test('parallel calls run side by side, and each is reported as it ends', async () => {
    const { socket, effects, release } = await enter(stack);
    stack.model.script(calls(...Array(12).fill('slow'), 'send'), says('Done.'));
    const finished = socket.ask('go', { model });
    expect((await socket.event('tool.finished')).call.name).toBe('send');
    await expect.poll(effects).toHaveLength(13);
    release();
    expect(statuses(await finished)).toEqual(Array(13).fill('completed'));
    expect(resultsIn(lastRequest()).slice(-2)).toEqual(['slow done', '{"did":"send"}']);
    expect(stack.workers[0].logs).not.toContain('MaxListeners');
  });

  test('whatever goes wrong with a call is its result', async () => {
    const { socket, effects } = await enter(stack);
    const deep = `{"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
    stack.model.script(
      calls(
        ['refund', { order: 7 }],
        ['send', '{"to":'],
        ['send', deep],
        'constructor',
        'broken',
        'late',
        'huge',
      ),
      says('Sorry.'),
    );
    const reply = await socket.ask('go', { model });

    expect(reply).toMatchObject({ status: 'completed', text: 'Sorry.' });
    expect(statuses(reply)).toEqual([...Array(6).fill('failed'), 'completed']);
    const results = resultsIn(lastRequest());
    expect(results).toEqual(
      containing(
        'order: ',
        'not valid JSON',
        'nested deeper',
        'no tool named',
        'warehouse',
        'timed out',
        '[cut;',
      ),
    );
    expect(results.at(-1)).toHaveLength(20_000);
    expect(effects()).toEqual(['late', 'late aborted']);
    expect(socket.ofType('approval.requested')).toEqual([]);
    expect(stack.workers[0].logs).not.toContain('warehouse');
  });

  test('calls and steps have limits, and the next turn is unharmed', async () => {
    const { socket, effects } = await enter(stack);
    const before = stack.model.requests.length;
    stack.model.script(calls('send', 'send'));
    const reply = await socket.ask('loop', { model, agent: 'frugal' });

    expect(reply).toMatchObject({
      status: 'failed',
      error: { code: 'too_many_steps' },
      usage: { input_tokens: 30 },
    });
    expect(stack.model.requests.length - before).toBe(3);
    expect(effects()).toEqual(['send', 'send']);
    expect(reply.tool_calls[3].arguments).toEqual({});
    stack.model.script();
    expect((await socket.ask('next', { model })).status).toBe('completed');
    expect(resultsIn(lastRequest())).toEqual(containing('did', 'did', 'used its 2', 'used its 2'));
  });

  test('cancel aborts running tools, and keeps what had finished', async () => {
    const { socket, effects } = await enter(stack);
    stack.model.script(calls('send', 'slow'), says('Fine.'));
    const finished = socket.ask('go', { model });
    await socket.event('tool.finished');
    await expect.poll(effects).toContain('slow');
    socket.send({ type: 'cancel' });

    expect(await finished).toMatchObject({
      status: 'cancelled',
      tool_calls: [{ status: 'completed' }, { status: 'cancelled' }],
    });
    await expect.poll(effects).toContain('slow aborted');
    await socket.ask('next', { model });
    expect(resultsIn(lastRequest())).toEqual(containing('did', 'outcome is unknown'));
  });

  test('a model call that breaks after a tool repeats no tool', async () => {
    const { socket, effects } = await enter(stack);
    stack.model.script(
      (reply) => {
        reply.text('Sending. ');
        reply.toolCall('send');
      },
      (reply) => {
        reply.text('Half a');
        reply.toolCall('send');
        reply.cut();
      },
      says('Sent.'),
    );
    expect((await socket.ask('go', { model })).text).toBe('Sending. Sent.');
    expect(effects()).toEqual(['send']);
  });

  test('MCP tools run over stdio and HTTP, with approval, beside a server that is down', async () => {
    const { socket } = await enter(stack);
    stack.model.script(
      calls(['local__get-sum', { a: 20, b: 22 }], ['web__echo', { message: 'hi' }]),
      says('Done.'),
    );
    const finished = socket.ask('go', { model, agent: 'connected' });
    const { call } = await socket.event('approval.requested');
    socket.send({ type: 'approve', call_id: call.id, approved: true });

    expect(statuses(await finished)).toEqual(['completed', 'completed']);
    expect(resultsIn(lastRequest())).toEqual(containing('42', 'Echo: hi'));
    expect(lastRequest().body.tools).toHaveLength(2);
  }, 60_000);

  describe('structured output', () => {
    const ask = (socket) => socket.ask('Four of us in Oslo', { model, agent: 'extractor' });
    const good = ['{"city":"Oslo",', '"people":4}'];

    test('is asked for, streams, and is returned, also after a tool', async () => {
      const { socket } = await enter(stack);
      const looks = (reply) => {
        reply.text('Looking. ');
        reply.toolCall('send');
      };
      stack.model.script(looks, says(...good));
      expect((await ask(socket)).output).toEqual({ city: 'Oslo', people: 4 });
      expect(
        socket
          .ofType('reply.delta')
          .map(({ text }) => text)
          .join(''),
      ).toBe(`Looking. ${good.join('')}`);
      const { body } = lastRequest();
      expect(body.instructions ?? body.messages[0].content).toContain('"required":["city","people"]');
    });

    test('waits for the tools on a server whose grammar rules them out, and shows only the JSON', async () => {
      const { socket, effects } = await enter(stack);
      const before = stack.model.requests.length;
      stack.model.script((reply, request) => {
        const results = resultsIn(request);
        if (request.body.response_format ?? request.body.text)
          reply.text(`{"city":"Oslo","people":${results[0] ?? 0}}`);
        else if (results.length === 0) reply.toolCall('add', { a: 1, b: 3 });
        else if (results.length === 1) reply.toolCall('send');
        else reply.text('There are ', 'four.');
      });
      expect(await ask(socket)).toMatchObject({ text: good.join(''), output: { people: 4 } });
      expect([effects(), socket.ofType('reply.restarted')]).toEqual([['send'], []]);
      expect(stack.model.requests.length - before).toBe(4);
      const { body } = lastRequest();
      expect(body.tools).toBeUndefined();
      expect(body.response_format?.json_schema ?? body.text.format).toMatchObject({
        strict: true,
        schema: { required: ['city', 'people'], additionalProperties: false },
      });
    });

    test.each([
      ['```json\n', '\n```'],
      ['Here it is:\n\n```\n', '```\nAnything else?'],
    ])('is taken out of %j with one call', async (opening, closing) => {
      const { socket } = await enter(stack);
      const before = stack.model.requests.length;
      stack.model.script(says(...opening, ...good, closing));
      expect(await ask(socket)).toMatchObject({ text: good.join(''), output: { people: 4 } });
      expect([stack.model.requests.length - before, socket.ofType('reply.restarted')]).toEqual([1, []]);
    });

    test('gets one repair, which leaves no trace in the history', async () => {
      const { socket } = await enter(stack);
      stack.model.script(says('{"city":"Oslo","people":"four"}'), says(...good));
      expect(await ask(socket)).toMatchObject({
        text: good.join(''),
        output: { people: 4 },
        usage: { input_tokens: 20 },
      });
      expect(lastRequest().prompt).toMatch(/people: .*number[\s\S]*"required"/);
      await ask(socket);
      expect(JSON.stringify(lastRequest().body)).not.toContain('four');
    });

    test('fails after that', async () => {
      const { socket } = await enter(stack);
      const before = stack.model.requests.length;
      stack.model.script(says('Oslo, four people'));
      const reply = await ask(socket);
      expect(reply).toMatchObject({
        status: 'failed',
        text: 'Oslo, four people',
        error: { code: 'invalid_output' },
      });
      expect(reply).not.toHaveProperty('output');
      expect(stack.model.requests.length - before).toBe(2);
    });
  });

  test('a prompt that the guard refuses, or fails on, never reaches the model', async () => {
    const { socket } = await enter(stack);
    const before = stack.model.requests.length;
    const ask = (text) => socket.ask(text, { model, agent: 'guarded' });
    stack.model.script();
    expect(await ask('my password')).toMatchObject({
      status: 'completed',
      finish_reason: 'guard',
      text: 'I cannot help with passwords.',
    });
    expect(await ask('crash')).toMatchObject({
      finish_reason: 'guard',
      text: expect.stringContaining('not be checked'),
    });
    expect((await ask('hello')).text).toBe('Echo: hello');
    expect(stack.model.requests.length - before).toBe(1);
    expect(JSON.stringify(lastRequest().body)).not.toMatch(/password|crash/);
  });
});

test("an agent brings its model, its parameters, and the session's variables", async () => {
  const { socket } = await enter(stack, { name: '{{plan}}', user_id: 'u1', variables: { plan: 'gold' } });
  stack.model.script();
  const reply = await socket.ask('hi', { agent: 'personal', time_zone: 'Asia/Tokyo' });
  expect(reply).toMatchObject({ agent: 'personal', model: 'responses' });
  expect(lastRequest().body).toMatchObject({
    instructions: 'Help {{plan}} (u1) in Asia/Tokyo on the gold plan.',
    temperature: 0.25,
  });
});

test('a tool learns whose call it is, and a key that no other call has', async () => {
  const whoami = async (user_id) => {
    const { socket, visitor } = await enter(stack, { user_id, variables: { plan: 'gold' } });
    stack.model.script(calls('whoami'), says('You.'));
    const [{ result }] = (await socket.ask('who', { id: 'p1', time_zone: 'Asia/Tokyo' })).tool_calls;
    expect(result).toMatchObject({
      owner: { name: 'Ada', userId: user_id },
      conversationId: visitor.conversationId,
      callId: 'call_1',
      timeZone: 'Asia/Tokyo',
      variables: { plan: 'gold' },
    });
    return result.idempotencyKey;
  };
  expect(await whoami('u2')).not.toBe(await whoami('u3'));
});

test('a conversation that is erased and made again under its id repeats no key', async () => {
  const chat = (await enter(stack)).visitor.in('order-7');
  const keys = new Set();
  for (let life = 0; life < 2; life++) {
    await chat.http('POST', '/v1/conversations', { id: 'order-7' });
    stack.model.script(calls('whoami'), says('You.'));
    keys.add((await (await chat.socket()).ask('who', { id: 'p1' })).tool_calls[0].result.idempotencyKey);
    await chat.http('DELETE', chat.path);
  }
  expect(keys.size).toBe(2);
});

const recordings = process.env.RECORDED_STREAMS_DIR;

test.skipIf(!recordings).each([
  ['chat-groq-tool-call.jsonl', [{ name: 'weather', arguments: {} }]],
  ['chat-mistral-tool-call.jsonl', [{ name: 'weather', arguments: { location: 'San Francisco' } }]],
  ['responses-azure-tool-call.jsonl', [{ name: 'weather', arguments: { location: 'San Francisco' } }]],
  [
    'chat-openai-two-tool-calls.sse',
    [
      { name: 'GetWeatherArgs', arguments: { city: 'Edinburgh' } },
      { name: 'get_stock_price', arguments: { ticker: 'AAPL' } },
    ],
  ],
])('the calls in %s are run and answered', async (file, expected) => {
  const recording = readFileSync(join(recordings, file), 'utf8');
  const replay = (reply) => {
    reply.raw(file.endsWith('.sse') ? recording : recording.replace(/^.+$/gm, 'data: $&\n\n'));
    reply.end();
  };
  const { socket, effects } = await enter(stack);
  stack.model.script(replay, says('Done.'));
  const reply = await socket.ask('go', { model: file.split('-')[0], agent: 'recorded' });

  expect(reply).toMatchObject({ status: 'completed', text: 'Done.', tool_calls: expected });
  expect(effects()).toEqual(expected.map(({ name }) => name));
  expect(resultsIn(lastRequest())).toEqual(reply.tool_calls.map(({ result }) => JSON.stringify(result)));
  for (const { id } of reply.tool_calls) expect(recording).toContain(`"${id}"`);
});

test('the example config shows both of its tools with the demo model', async () => {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('../../examples/turnwire.config.mjs', import.meta.url));
  const demo = await startAgentStack({ TURNWIRE_CONFIG, MODEL: 'demo' });
  onTestFinished(demo.stop);
  const { socket } = await enter(demo);

  const time = await socket.ask('What is the current time?', { time_zone: 'Asia/Tokyo' });
  const [{ result }] = time.tool_calls;
  const tokyoClock = new Date(Date.parse(result.utc) + 9 * 3_600_000).toISOString().slice(11, 19);
  expect(time.text).toContain(`${tokyoClock} GMT+9`);

  const finished = socket.ask('Please refund order 1042');
  const { call } = await socket.event('approval.requested');
  socket.send({ type: 'approve', call_id: call.id, approved: true });
  expect((await finished).tool_calls).toMatchObject([{ result: { order: '1042', refunded: true } }]);
});
