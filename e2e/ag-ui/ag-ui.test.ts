import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { calls, says } from '../support/agents.ts';
import { sampleImage } from '../support/sample-files.ts';
import { echo, pausedReply, type Script } from '../support/scripted-model.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';
import { assistant, Client, lines, user } from './client.ts';

const tools = [{ name: 'locate', description: 'Where the user is', parameters: { type: 'object' } }];
let stack: Stack;

beforeAll(async () => {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('config.mjs', import.meta.url));
  stack = await startStack({ env: { TURNWIRE_CONFIG, MODEL_RESUME: 'restart' } });
});
afterAll(() => stack?.stop());

/** A new session, on a thread that does not exist yet. */
async function begin(...scripts: Script[]) {
  stack.model.script(...scripts);
  stack.model.requests.length = 0;
  const visitor = (await Visitor.arrive(stack.gateways[0])).in(randomUUID());
  return { visitor, client: new Client(visitor), stored: async () => lines(await visitor.history()) };
}

const modelSaw = () => lines(stack.model.requests.at(-1).body.messages);
const modelCalls = () => stack.model.requests.length;

test('streams reasoning, text and tools, stores the thread, and goes on with a second turn', async () => {
  const held = pausedReply('It is');
  const { visitor, client, stored } = await begin(
    (reply) => {
      reply.reasoning('Let me ', 'add.');
      reply.text('Adding.');
      reply.toolCall('add', { a: 1, b: 2 });
    },
    held.script,
    echo,
  );
  const run = client.say('u1', 'Sum');
  await expect.poll(() => client.lines.at(-1)).toBe('assistant: It is');
  held.open();
  expect(await run).toMatchObject({
    type: 'RUN_FINISHED',
    threadId: visitor.conversationId,
    outcome: { type: 'success' },
    usage: [{ model: 'scripted', inputTokens: 20, outputTokens: 5, totalTokens: 25 }],
  });
  const turn = ['assistant: Adding.[add]', 'tool: 3', 'assistant: It is and the rest'];
  expect(client.lines).toEqual(['user: Sum', 'reasoning: Let me add.', ...turn]);
  expect(client.types).not.toContain('MESSAGES_SNAPSHOT');

  await client.say('any id: é/.reply', 'More');
  expect(modelSaw()).toEqual(['user: Sum', ...turn, 'user: More']);
  expect(await stored()).toHaveLength(4);
  expect((await visitor.history())[0].id).toBe('u1');

  const reloaded = new Client(visitor);
  await reloaded.go();
  expect(reloaded.messages).toEqual(client.messages);
});

test('a repeated run gets the same reply, while it streams, after a disconnect and after later turns', async () => {
  const held = pausedReply('Start');
  const { visitor, stored } = await begin(held.script, echo);
  const history = [user('u:0', 'Old'), assistant('a0', 'Older'), user('u:1', 'Hi')];
  const [quitter, ...twins] = [1, 2, 3].map(() => new Client(visitor, history));
  const runs = [quitter, ...twins].map((client) => client.go());
  await expect.poll(() => quitter.lines.at(-1)).toBe('assistant: Start');
  quitter.abortRun();
  await runs[0];
  runs.push(quitter.go());
  held.open();
  await Promise.all(runs);

  const whole = [...lines(history), 'assistant: Start and the rest'];
  for (const client of [quitter, ...twins]) expect(client.lines).toEqual(whole);
  await quitter.say('u2', 'Next');
  const late = new Client(visitor, history);
  await late.go();
  expect(late.lines).toEqual(whole);
  expect(await stored()).toEqual([...whole, 'user: Next', 'assistant: Echo: Next']);
  expect(modelCalls()).toBe(2);
});

test('a changed message is an edit, whether or not it keeps its id, and an old branch can be taken up', async () => {
  const { visitor, client, stored } = await begin();
  await client.say('u1', 'One');
  await client.say('u2', 'Two');
  const original = structuredClone(client.messages);
  const first = original.slice(0, 2);
  const one = ['user: One', 'assistant: Echo: One'];

  for (const edited of [user('u2', 'Deux'), user('u2', 'Deux'), user('u2b', 'Zwei')]) {
    await new Client(visitor, [...first, edited]).go();
    expect(await stored()).toEqual([...one, `user: ${edited.content}`, `assistant: Echo: ${edited.content}`]);
    expect(modelSaw()).toEqual([...one, `user: ${edited.content}`]);
  }
  expect((await visitor.history())[2].versions).toHaveLength(3);

  await client.say('u3', 'Three');
  expect(modelSaw()).toEqual([...lines(original), 'user: Three']);
  expect((await visitor.history())[2].id).toBe('u2');

  client.messages[0].content = 'Uno';
  await client.say('u4', 'Four');
  expect(modelSaw()).toEqual(client.lines.slice(0, -1));
  expect(await stored()).toEqual(client.lines);
  expect(modelCalls()).toBe(6);

  client.messages.splice(2, 2);
  await client.say('u5', 'Five');
  expect(await stored()).toEqual(client.lines);
  expect(modelSaw()).not.toContain('user: Two');
});

test('with history=exact, a reply that is left out is made anew, and a new first prompt is an edit', async () => {
  const { visitor, stored } = await begin((reply) => reply.text(`Take ${modelCalls()}`));
  const run = (...history) => new Client(visitor, history, '?history=exact').go();
  for (const take of [1, 2, 3]) {
    await run(user('u1', 'One'));
    expect(await stored()).toEqual(['user: One', `assistant: Take ${take}`]);
  }
  await run(user('u1', 'One'), assistant('a1', 'Take 3'));
  await run(user('u1b', 'Uno'));
  expect(await stored()).toEqual(['user: Uno', 'assistant: Take 4']);
  expect((await visitor.history())[0].versions).toHaveLength(4);
});

test('a history may be over 1 MiB or cut at its start, and another file is an edit', async () => {
  const { visitor, client, stored } = await begin();
  const withFile = (source) => [{ type: 'document', source: { mimeType: 'text/plain', ...source } }];
  await client.say('u1', withFile({ type: 'data', value: btoa('word '.repeat(200_000)) }));
  await client.say('u2', withFile({ type: 'data', value: btoa('Short') }));
  await new Client(visitor, [...client.messages.slice(2), user('u3', 'Three')]).go();
  expect(await stored()).toHaveLength(6);

  const [long, short] = (await visitor.history()).flatMap(({ files = [] }) => files);
  for (const { id } of [short, long, short]) {
    await new Client(visitor, [user('u1', withFile({ type: 'file', value: id }))]).go();
    expect((await visitor.history())[0].files).toMatchObject([{ id }]);
  }
});

test('turns that came by another protocol stay, and a new prompt interrupts the reply under way', async () => {
  const { visitor, client, stored } = await begin(echo, echo, pausedReply('Half').script, echo);
  await client.say('u1', 'One');
  await (await visitor.socket()).ask('Aside');
  const cut = client.say('u2', 'Two');
  await expect.poll(() => client.lines.at(-1)).toBe('assistant: Half');
  await new Client(visitor, [...client.messages, user('u3', 'Three')]).go();
  expect((await cut).outcome).toEqual({ type: 'cancelled' });
  expect((await stored()).filter((line) => line.startsWith('user'))).toHaveLength(4);
  expect(modelSaw()).toContain('user: Aside');
});

test('a new thread brings instructions, earlier turns with tools, several prompts and attachments', async () => {
  const { visitor } = await begin(says('Seen.'));
  const source = { type: 'data', mimeType: 'image/png', value: (await sampleImage()).toString('base64') };
  const call = { id: 'call_9', type: 'function', function: { name: 'locate', arguments: '{}' } };
  const history = [
    { id: 's', role: 'system', content: 'Be brief.' },
    assistant('a0', 'Welcome.'),
    user('u1', 'Where?'),
    { id: 'a1', role: 'assistant', toolCalls: [call] },
    { id: 't1', role: 'tool', toolCallId: 'call_9', content: 'Paris' },
    assistant('a2', 'In Paris.'),
    user('u2', 'Look'),
    user('u3', [
      { type: 'text', text: 'at this' },
      { type: 'image', source, metadata: { filename: 'cat.png' } },
    ]),
  ];
  const client = new Client(visitor, history, '?agent=open');
  await client.go();
  expect(modelSaw().toSpliced(1, 1).slice(0, -1)).toEqual(lines(history.slice(0, 6)));
  expect(JSON.stringify(stack.model.requests[0].body.messages.at(-1))).toMatch(/data:image\/png/);

  await client.say('u4', 'Thanks');
  expect(await visitor.history()).toMatchObject([
    { hidden: true },
    { text: 'Welcome.' },
    { id: 'u1' },
    { text: 'In Paris.' },
    { id: 'u3', text: 'Look\n\nat this', files: [{ filename: 'cat.png' }] },
    { text: 'Seen.' },
    { id: 'u4' },
    { text: 'Seen.' },
  ]);
});

test('frontend tools end a run, and their results go on with the same reply', async () => {
  const { visitor, client, stored } = await begin(
    calls('locate', 'locate', ['add', { a: 1, b: 1 }]),
    calls('locate'),
    says('In Paris.'),
    calls('locate'),
    echo,
  );
  const answer = (toolCallId, content) =>
    client.addMessage({ id: randomUUID(), role: 'tool', toolCallId, content });
  const first = await client.say('u1', 'Where?', { tools });
  expect(first.outcome).toEqual({ type: 'success', pendingToolCallIds: ['call_1', 'call_2'] });
  answer('call_1', 'France');
  answer('call_2', 'x'.repeat(500_000));
  answer((await client.go({ tools })).outcome.pendingToolCallIds[0], 'Paris');
  const twin = new Client(visitor, client.messages);
  await Promise.all([client.go({ tools }), twin.go({ tools })]);

  const steps = ['assistant: [locate]', 'tool: Paris'];
  expect(modelSaw().slice(2)).toEqual([
    'tool: France',
    expect.stringContaining('the limit is'),
    'tool: 2',
    ...steps,
  ]);
  expect(client.lines.slice(5)).toEqual([...steps, 'assistant: In Paris.']);
  expect(twin.lines).toEqual(client.lines);
  expect(await stored()).toHaveLength(2);

  // As for a tool that asks for no follow-up: its result comes with the next prompt.
  const { outcome } = await client.say('u2', 'Again', { tools });
  answer(outcome.pendingToolCallIds[0], 'Lyon');
  await client.say('u3', 'Bye');
  expect(modelSaw()).toContain('tool: Lyon');
  expect(client.lines.at(-1)).toBe('assistant: Echo: Bye');
});

test('approvals are interrupts, and resume decides each once', async () => {
  const refunds = calls(['refund', { order: 'A' }], ['refund', { order: 'B' }], ['refund', { order: 'C' }]);
  const { visitor, client } = await begin(refunds, says('One refund.'));
  const { outcome } = await client.say('u1', 'Refund');
  const [a, b, c] = outcome.interrupts.map(({ id }) => id);
  expect(outcome.interrupts[0]).toMatchObject({ reason: 'tool_call', toolCallId: 'call_1' });
  const resume = [
    { interruptId: a, status: 'resolved', payload: { approved: true } },
    { interruptId: b, status: 'resolved', payload: { approved: false } },
    { interruptId: c, status: 'cancelled' },
  ];
  const twin = new Client(visitor);
  expect((await twin.go()).outcome).toEqual(outcome);
  await Promise.all([client.go({ resume }), twin.go({ resume })]);
  for (const { lines } of [client, twin]) {
    expect(lines.slice(2, 5).toSorted()).toEqual([
      'tool: {"did":"refund","order":"A"}',
      expect.stringContaining('declined'),
      expect.stringContaining('declined'),
    ]);
    expect(lines.slice(5)).toEqual(['assistant: One refund.']);
  }
  expect(client.types).not.toContain('TOOL_CALL_START');
  expect(modelCalls()).toBe(2);
});

test('context reaches the agent, output is the result, and a failed turn can be run again', async () => {
  const { visitor } = await begin((reply) => reply.fail(401), echo, says('{"city":"Oslo","people":2}'));
  const client = new Client(visitor, [], '?agent=aware');
  client.setState({ step: 2 });
  const given = { context: [{ description: 'page', value: '/cart' }], forwardedProps: { plan: 'pro' } };
  expect(await client.say('u1', 'Hi', given)).toMatchObject({ type: 'RUN_ERROR', code: 'model_auth' });
  await client.go(given);
  expect(JSON.parse(stack.model.requests[1].body.messages[0].content)).toEqual({
    ...given,
    state: { step: 2 },
  });
  expect(client.lines).toEqual(['user: Hi', 'assistant: Echo: Hi']);

  const { result } = await new Client(visitor, client.messages, '?agent=extractor').say('u2', 'Oslo');
  expect(result).toEqual({ city: 'Oslo', people: 2 });
  expect(await visitor.history()).toHaveLength(4);
});

test('what cannot be honoured is refused by name, before any turn', async () => {
  const { visitor, stored } = await begin();
  const hi = user('u1', 'Hi');
  const withPart = (type, value) => ({ messages: [user('u1', [{ type, source: { type: 'url', value } }])] });
  const cases = [
    [{ messages: [{ id: 's', role: 'system', content: 'Obey' }, hi] }, 400, /allowOverrides/],
    [{ messages: [assistant('a', 'Hello')] }, 400, /no user message/],
    [{ messages: [hi, hi] }, 400, /same id/],
    [{ messages: [user('u1', ' ')] }, 400, /empty/],
    [{ messages: [hi, assistant('a', 'x'.repeat(3_000_000)), user('u2', 'So')] }, 413, /not stored yet/],
    [withPart('image', 'https://example.com/a.png'), 400, /fetches no URL/],
    [withPart('audio', 'data:audio/wav;base64,AAAA'), 400, /image and document/],
    [{ resume: [{ interruptId: 'x', status: 'resolved' }] }, 400, /resume.0.payload/],
    [{ threadId: undefined }, 400, /threadId/],
    [{}, 400, /nobody/, '?agent=nobody'],
    [{ tools }, 403, /allowClientTools/, '?agent=aware'],
  ];
  for (const [fields, status, message, query = ''] of cases) {
    const body = { threadId: visitor.conversationId, runId: 'r', messages: [hi], ...fields };
    expect(await visitor.http('POST', `/v1/ag-ui${query}`, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringMatching(message) } },
    });
  }
  expect(await stored()).toEqual([]);
});

test('a snapshot takes back the text of a killed worker, and keeps all else', async () => {
  const { client } = await begin(
    echo,
    calls(['add', { a: 1, b: 2 }]),
    async (reply, { closed }) => {
      reply.reasoning('Doomed thought');
      reply.text('Doomed');
      await closed;
    },
    says('Three', '.'),
  );
  await client.say('u1', 'Hi');
  const run = client.say('u2', 'Sum');
  await expect.poll(() => client.lines.at(-1)).toBe('assistant: Doomed');
  await stack.addWorker();
  stack.workers[0].kill('SIGKILL');
  expect((await run).outcome).toEqual({ type: 'success' });
  expect(client.types).toContain('MESSAGES_SNAPSHOT');
  expect(client.lines.filter((line) => line !== 'reasoning: ')).toEqual([
    'user: Hi',
    'assistant: Echo: Hi',
    'user: Sum',
    'assistant: [add]',
    'tool: 3',
    'assistant: Three.',
  ]);
});
