import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ChatOpenAI } from '@langchain/openai';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { calls, enter, says, startAgentStack } from '../support/agents.ts';
import { sampleImage, samplePdf } from '../support/sample-files.ts';
import { startScriptedMcp, textResult, toolsNamed } from '../support/scripted-mcp.ts';
import { uploaded } from '../support/uploads.ts';

let stack;
let mcp;
const closedSessions = [];
beforeAll(async () => {
  mcp = await startScriptedMcp({
    tools: toolsNamed('who'),
    transport: { onsessionclosed: (id) => void closedSessions.push(id) },
    call: (_name, _args, { requestInfo, sessionId }) =>
      textResult(`${requestInfo.headers['x-user']} ${sessionId}`),
  });
  const TURNWIRE_CONFIG = fileURLToPath(new URL('../support/own-code-config.mjs', import.meta.url));
  stack = await startAgentStack({
    TURNWIRE_CONFIG,
    TEST_MCP_URL: mcp.url,
    MAX_REPLY_CHARS: 50_000,
    LEASE_MS: 3000,
  });
});
afterAll(async () => {
  await stack.stop();
  mcp.stop();
});

const lastRequest = () => stack.model.requests.at(-1).body;
const ask = async (text, fields) => (await enter(stack)).socket.ask(text, fields);

describe('run', () => {
  test.each(['6', '7', 'chunks6', 'chunks7'])('the AI SDK comes through: %s', async (agent) => {
    const { socket, visitor } = await enter(stack);
    const ending = (reply) => reply.finish(undefined, { input: 10, output: 5 });
    stack.model.script(
      (reply) => {
        reply.reasoning('Sum.');
        reply.text('One moment. ');
        reply.toolCall('add', { a: 1, b: 2 });
        ending(reply);
      },
      (reply) => {
        reply.text('Three.');
        ending(reply);
      },
    );
    const reply = await socket.ask('1 + 2?', { agent });
    expect(reply).toMatchObject({
      status: 'completed',
      text: 'One moment. Three.',
      reasoning: 'Sum.',
      finish_reason: 'stop',
      tool_calls: [
        { name: 'add', arguments: { a: 1, b: 2 }, status: 'completed', result: 3, text_offset: 12 },
      ],
      usage: agent.startsWith('chunks') ? { estimated: true } : { input_tokens: 20, output_tokens: 10 },
    });
    expect((await visitor.history()).at(-1)).toEqual(reply);

    await socket.ask('Thanks', { agent });
    expect(lastRequest().messages).toEqual([
      { role: 'user', content: '1 + 2?' },
      { role: 'assistant', content: 'One moment. Three.' },
      { role: 'user', content: 'Thanks' },
    ]);
  });

  test('so does what generateText returns, from a step too, and a provider’s refusal keeps its code', async () => {
    const choices = [{ message: { role: 'assistant', content: 'Whole.' }, finish_reason: 'stop' }];
    const whole = (reply) =>
      reply.respond(200, { choices, usage: { prompt_tokens: 4, completion_tokens: 2 } });
    stack.model.script(whole, whole, (reply) => reply.fail(401, { message: 'Bad key sk-secret' }));
    for (const agent of ['whole', 'stored'])
      expect(await ask('Hi', { agent })).toMatchObject({ text: 'Whole.', usage: { total_tokens: 6 } });
    expect((await ask('Hi', { agent: '7' })).error.code).toBe('model_auth');
  });

  test('files in `messages` reach a model through the AI SDK and through LangChain', async () => {
    const { socket, visitor } = await enter(stack);
    const image = await uploaded(visitor, await sampleImage(), 'a.png');
    const pdf = await uploaded(visitor, await samplePdf(), 'b.pdf');
    const files = [image, pdf];
    const content = [
      { type: 'image_url', image_url: { url: expect.stringMatching(/^data:image\/\w+;base64,\w/) } },
      { type: 'text', text: expect.stringMatching(/4711.*Look$/s) },
    ];
    stack.model.script(says('Seen.'));
    const { messages, instructions } = JSON.parse(
      (await socket.ask('Look', { agent: 'mirror', files })).text,
    );
    expect(instructions).toBe('Help Ada.');
    const configuration = { baseURL: stack.model.url };
    await new ChatOpenAI({ model: 'own', apiKey: 'none', configuration }).stream(messages);
    expect(lastRequest().messages).toEqual([{ role: 'user', content }]);
    for (const agent of ['6', '7']) {
      expect((await socket.ask('Again', { agent })).text).toBe('Seen.');
      expect(lastRequest().messages[0]).toEqual({ role: 'user', content });
    }
  });

  const failed = (code, words = '') => ({
    status: 'failed',
    error: { code, message: expect.stringContaining(words) },
  });
  test.concurrent.each([
    ['odd', 'string', { status: 'completed', text: 'Plain.', usage: { estimated: true, output_tokens: 2 } }],
    ['odd', 'forgets', { status: 'completed', text: 'Alive.' }],
    ['odd', 'throws', failed('agent_failed')],
    ['odd', 'number', failed('agent_failed', 'neither text nor')],
    ['odd', 'response', failed('agent_failed', 'gave a Response')],
    ['odd', 'streams', failed('agent_failed', 'a stream')],
    ['odd', 'langchain', { status: 'completed', text: 'Chunk.' }],
    ['odd', 'bigint', failed('agent_failed', 'JSON')],
    ['odd', 'huge', failed('agent_failed', '1000000 characters')],
    ['odd', 'silent', failed('empty_reply')],
    ['odd', 'endless', failed('reply_too_long')],
    ['impatient', 'hangs', failed('agent_timeout', 'limits.idleMs')],
    ['impatient', 'spins', failed('agent_timeout')],
    ['json', '{"city":"Oslo"}', { output: { city: 'Oslo' } }],
    ['json', '{"town":"Oslo"}', failed('invalid_output', 'city')],
    [
      'odd',
      'parts',
      {
        text: 'Kept.',
        finish_reason: 'length',
        sources: [{ url: 'https://example.com/a', title: 'A' }],
        files: [{ media_type: 'image/png' }],
        tool_calls: [{ id: 'open', status: 'failed' }],
        usage: { input_tokens: 7, output_tokens: 3 },
      },
    ],
  ])('%s: %s', async (agent, text, expected) => {
    const reply = await ask(text, { agent });
    expect(reply).toMatchObject(expected);
    expect(JSON.stringify(reply)).not.toContain('secret');
  });

  test('a cancel ends an agent that hangs, and the next prompt is answered', async () => {
    const { socket } = await enter(stack);
    const replies = ['hangs', 'string'].map((text) => socket.ask(text, { agent: 'odd' }));
    await socket.event('reply.started');
    socket.send({ type: 'cancel' });
    expect((await Promise.all(replies)).map(({ status }) => status)).toEqual(['cancelled', 'completed']);
  });
});

describe('context', () => {
  test('it reaches a guard, and has a limit', async () => {
    expect((await ask('{}', { agent: 'json', context: { refusal: 'No.' } })).text).toBe('No.');
    const { body } = await (await enter(stack)).visitor.post('Hi', { context: 'x'.repeat(200_000) });
    expect(body.error).toMatchObject({
      code: 'prompt_too_large',
      message: expect.stringContaining('context'),
    });
  });

  test('instructions are written once for a turn, and an AI SDK tool asks for approval by its arguments', async () => {
    const { socket, effects } = await enter(stack);
    stack.model.script(calls(['refund', { euros: 5 }], ['refund', { euros: 500 }]), says('Done.'));
    const finished = socket.ask('Refund', { agent: 'retrieval', context: { page: '/orders' } });
    const { call } = await socket.event('approval.requested');
    await socket.event('tool.finished');
    socket.send({ type: 'approve', call_id: call.id, approved: true });

    const [small, large] = (await finished).tool_calls;
    expect([small.approved, large.approved]).toEqual([undefined, true]);
    expect(large.result).toEqual({ euros: 500, toolCallId: call.id, name: 'Ada', page: '/orders' });
    expect(lastRequest().messages[0].content).toMatch(/^\{\{name\}\} Ada asks "Refund" on \/orders/);
    expect(effects()).toEqual(['instructions']);
  });

  test.each([
    ['throws', 'agent_failed'],
    ['hangs', 'agent_timeout'],
  ])('instructions that %s end the turn', async (fault, code) => {
    const { error } = await ask('Hi', { agent: 'retrieval', context: { fault } });
    expect(error).toEqual({ code, message: expect.stringContaining('instructions') });
  });

  test('the cache tells answers apart by the instructions that were written', async () => {
    stack.model.script();
    const cached = [];
    for (const page of ['a', 'b', 'a'])
      cached.push((await ask('Hi', { agent: 'faq', context: { page } })).cached);
    expect(cached).toEqual([undefined, undefined, true]);
  });

  test('an MCP server gets each user’s headers, in a session that ends with the turn', async () => {
    stack.model.script((reply, { body }) =>
      body.tools && body.messages.length === 1 ? reply.toolCall('crm__who') : reply.text('Done.'),
    );
    const replies = await Promise.all(
      ['ann', 'bob', undefined].map(async (user_id) =>
        (await enter(stack, { user_id })).socket.ask('Who?', { agent: 'crm' }),
      ),
    );
    const [ann, bob, nobody] = replies.map(({ tool_calls }) => tool_calls?.[0].result.split(' '));
    expect([ann[0], bob[0], nobody]).toEqual(['ann', 'bob', undefined]);
    expect(ann[1]).not.toBe(bob[1]);
    await expect.poll(() => closedSessions.toSorted()).toEqual([ann[1], bob[1]].toSorted());
  });
});

test('after a kill, steps and instructions do not run again, and text goes on only where it is the same', async () => {
  const [same, other, model] = await Promise.all([enter(stack), enter(stack), enter(stack)]);
  stack.model.script(async (reply, request) => {
    reply.text('Begun');
    await request.closed;
  }, says('Done.'));
  const replies = Promise.all([
    same.socket.ask('Book', { agent: 'booking' }),
    other.socket.ask('Book', { agent: 'booking', context: { varies: true } }),
    model.socket.ask('Hi', { agent: 'retrieval' }),
  ]);
  await model.socket.event('reply.delta');
  const [before] = lastRequest().messages;
  for (const { effects } of [same, other]) await expect.poll(effects).toContain('wait');
  stack.workers[0].kill('SIGKILL');
  const { pid } = await stack.addWorker();
  for (const { effects, release } of [same, other]) {
    await expect.poll(effects).toEqual(['first', 'pay', 'second', 'wait', 'wait']);
    release();
  }

  const results = 'string 1970-01-01T00:00:00.000Z,undefined undefined,string Declined';
  expect(await replies).toMatchObject([
    { text: `${results} as ever.`, resumed: 1 },
    { text: `${results} from ${pid}.` },
    { status: 'completed' },
  ]);
  expect([same, other].map(({ socket }) => socket.ofType('reply.restarted').length)).toEqual([0, 1]);
  expect(other.socket.messages.at(-1).text).toBe(`${results} from ${pid}.`);
  expect(new Set([...same.records(), ...other.records()].map(({ key }) => key)).size).toBe(8);
  expect([lastRequest().messages[0], model.effects()]).toEqual([before, ['instructions']]);

  const redis = new Redis(stack.redis.url);
  const keys = await redis.keys(`*:c:${same.visitor.conversationId}`);
  expect(await Promise.all(keys.map((key) => redis.hexists(key, 'memo')))).not.toContain(1);
  redis.disconnect();
});

test('a worker whose agents all have `run` needs no model, and lets no stand-in answer', async () => {
  const TURNWIRE_CONFIG = join(stack.dir, 'no-model.mjs');
  writeFileSync(TURNWIRE_CONFIG, "export default { agents: { mine: { run: () => 'Mine.' } } };");
  for (const worker of stack.workers) worker.kill('SIGTERM');
  await Promise.all(stack.workers.map(({ exited }) => exited));
  const worker = await stack.addWorker({
    TURNWIRE_CONFIG,
    MODEL: '',
    OPENAI_BASE_URL: '',
    OPENAI_API_KEY: '',
  });

  expect((await ask('Hi', { agent: 'mine' })).text).toBe('Mine.');
  await expect.poll(() => worker.logs).toContain('turn finished');
  expect(worker.logs).not.toContain('"model":""');
  expect((await ask('Hi')).error).toEqual({
    code: 'unknown_agent',
    message: expect.stringContaining('from: mine'),
  });
  const { visitor } = await enter(stack);
  expect((await visitor.http('GET', '/v1/models')).body.data).toMatchObject([{ id: 'agent:mine' }]);
});
