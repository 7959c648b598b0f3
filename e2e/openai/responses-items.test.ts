import { resolve } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { dataUrl } from '../support/client-files.ts';
import { ADMIN_KEY, collect, openAI } from '../support/openai-client.ts';
import { sampleImage } from '../support/sample-files.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';
import { ARCHIVE_ALWAYS, startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';
import { openResponsesJudge } from './support/open-responses.ts';

let stack;
let admin;
let visitor;
let openai;
let user;

beforeAll(async () => {
  const TURNWIRE_CONFIG = resolve('e2e/support/compat.config.mjs');
  stack = await startStack({ env: { ADMIN_KEY, TURNWIRE_CONFIG, REDIS_PARTITIONS: 2 } });
  admin = openAI(stack.gateways[0]).responses;
  visitor = await Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY);
  openai = openAI(visitor, visitor.token);
  user = openai.responses;
}, 60_000);
afterAll(() => stack?.stop());
beforeEach(() => stack.model.script());

const model = 'agent:desk';
const tools = [{ type: 'function', name: 'weather', parameters: { type: 'object' } }];
const sent = () => stack.model.requests.at(-1).body;
const seen = () =>
  sent()
    .messages.slice(1)
    .map(({ content, tool_calls }) => content ?? tool_calls[0].function.name);
const calling = (reply) => reply.toolCall('weather', { city: 'Oslo' });
const saying = (text) => (reply) => reply.text(text);
const outputFor = ({ output }, text) => ({
  type: 'function_call_output',
  call_id: output.at(-1).call_id,
  output: text,
});
const asUser = (content) => ({ role: 'user', content });

describe('function tools', () => {
  test('a chain takes their outputs, may branch there, and remembers them', async () => {
    stack.model.script(calling, calling, saying('Mixed.'), echo);
    const first = await user.stream({ model, tools, input: 'Weather?' }).finalResponse();
    expect(first).toMatchObject({
      status: 'completed',
      output: [{ type: 'function_call', name: 'weather', arguments: '{"city":"Oslo"}', status: 'completed' }],
    });
    const after = ({ id }, ...input) => user.create({ model, tools, previous_response_id: id, input });
    await expect(after(first, asUser('Well?'))).rejects.toMatchObject({ status: 400, param: 'input' });

    const second = await after(first, outputFor(first, 'Sun'));
    const third = await after(second, outputFor(second, 'Rain'));
    await after(third, asUser('Thanks'));
    expect(seen()).toEqual(['Weather?', 'weather', 'Sun', 'weather', 'Rain', 'Mixed.', 'Thanks']);

    const file = { type: 'input_file', filename: 'a.txt', file_data: dataUrl('Forecast', 'text/plain') };
    await after(first, outputFor(first, [{ type: 'input_text', text: 'Hail' }, file]), asUser('Oh'));
    expect(seen().join()).toMatch(/Forecast.*weather,Hail.*Oh$/s);
  });

  test('a request that stores nothing still gives the provider its reasoning back', async () => {
    const reasoning = { type: 'reasoning', summary: [], encrypted_content: 'sealed' };
    stack.model.script((reply) => {
      reply.event({ type: 'response.output_item.done', output_index: 9, item: reasoning });
      calling(reply);
    }, saying('Sunny.'));
    const body = { model: 'native', store: false, include: ['reasoning.encrypted_content'], user: 'a' };
    const strict = [{ ...tools[0], strict: true }];
    const first = await admin.create({ ...body, tools: strict, input: 'Weather?' });
    expect(sent().tools).toMatchObject(strict);
    await admin.create({ ...body, input: [asUser('Weather?'), ...first.output, outputFor(first, 'Sun')] });
    expect(sent().input).toMatchObject([
      {},
      reasoning,
      { call_id: 'call_1' },
      { call_id: 'call_1', output: 'Sun' },
    ]);
    await expect(admin.retrieve(first.id)).rejects.toMatchObject({ status: 404 });
  });

  test('max_tool_calls and allowed_tools narrow what the model may call', async () => {
    stack.model.script(
      (reply) => ['1', '2'].map((order) => reply.toolCall('look_up', { order })),
      saying('Done.'),
    );
    const tool_choice = {
      type: 'allowed_tools',
      mode: 'auto',
      tools: [{ type: 'function', name: 'weather' }],
    };
    const more = [...tools, { type: 'function', name: 'other' }];
    const { output } = await user.create({ model, input: 'Go', tools: more, tool_choice, max_tool_calls: 1 });
    expect(output.map(({ type }) => type)).toEqual(['mcp_call', 'message']);
    expect(sent()).toMatchObject({ tool_choice: 'none', tools: [{}, { function: { name: 'weather' } }] });
  });
});

test("a trusted caller's hosted tools, hints and prompt_vars are passed on", async () => {
  const hints = { prompt_cache_key: 'k', text: { verbosity: 'low' }, max_tool_calls: 2 };
  const passed = { ...hints, tools: [{ type: 'web_search', search_context_size: 'low' }] };
  for (const prompt_vars of [{ team: 'Sales' }, '{"team":"Sales"}']) {
    await admin.create({ model: 'agent:desk:native', input: 'Go', metadata: { prompt_vars }, ...passed });
    expect(sent()).toMatchObject({ ...hints, instructions: 'You serve Sales.' });
    expect(sent().tools.at(-1)).toEqual(passed.tools[0]);
  }
});

test("input items are listed in pages, and any item of the owner's can be referred to", async () => {
  const input = [asUser('A'), { role: 'assistant', content: 'B' }, asUser('C')];
  const first = await user.create({ input });
  const items = [];
  for await (const item of user.inputItems.list(first.id, { order: 'asc', limit: 2 })) items.push(item);
  expect(items).toMatchObject(input.map(({ role, content }) => ({ role, content: [{ text: content }] })));
  expect((await user.inputItems.list(first.id)).data).toEqual(items.toReversed());

  const references = [items[2], first.output[0]].map(({ id }) => ({ type: 'item_reference', id }));
  await user.create({ input: [...references, asUser('D')] });
  expect(seen()).toEqual(['C', 'Echo: C', 'D']);
  await expect(admin.create({ input: [...references, asUser('D')] })).rejects.toMatchObject({ status: 400 });
  await expect(admin.inputItems.list(first.id)).rejects.toMatchObject({ status: 404 });

  const plain = await user.create({ input: 'Plain' });
  const include = ['reasoning.encrypted_content'];
  expect((await user.inputItems.list(plain.id, { include })).data).toMatchObject([
    { content: [{ text: 'Plain' }] },
  ]);
  expect(await user.retrieve(plain.id, { include })).toEqual(plain);
});

test("an agent's own call may come back as a reference, or without its output", async () => {
  stack.model.script((reply) => [reply.text('Wait.'), reply.toolCall('look_up'), calling(reply)], echo);
  const first = await user.create({ model, input: 'Go', tools });
  const [said, own, call] = first.output;
  for (const [item, told] of [
    [{ id: own.id }, '[Called look_up with {}: paid]'],
    [{ ...own, output: undefined }, '[Called look_up with {}]'],
  ]) {
    const turn = [asUser('Go'), { id: said.id }, item, call, outputFor(first, 'Sunny')];
    await user.create({ model, input: [...turn, asUser('Thanks')] });
    expect(seen()).toContain(`Wait.\n\n${told}`);
  }
});

describe('a conversation', () => {
  const historyOf = async (id) =>
    (await visitor.http('GET', `/v1/conversations/${id}/messages`)).body.messages.map(({ text }) => text);

  test('holds the turns, tool loops too, and its responses outlast its log', async () => {
    const { id } = await openai.conversations.create({});
    const body = { model, tools, conversation: { id } };
    stack.model.script(echo, calling, saying('Sunny.'), echo);
    const first = await user.create({ ...body, input: 'Hi' });
    const call = await user.stream({ ...body, input: 'Weather?' }).finalResponse();
    await user.create({ ...body, input: [outputFor(call, 'Sun')] });
    await user.create({ conversation: id, input: 'Thanks' });
    expect(seen()).toEqual(['Hi', 'Echo: Hi', 'Weather?', 'weather', 'Sun', 'Sunny.', 'Thanks']);
    expect((await historyOf(id)).filter(Boolean)).toEqual([
      'Hi',
      'Echo: Hi',
      'Weather?',
      'Sunny.',
      'Thanks',
      'Echo: Thanks',
    ]);
    expect(first.conversation).toEqual({ id });

    for (const key of await stack.redis.call('KEYS', `*:c:${id}:log`)) await stack.redis.call('DEL', key);
    expect((await user.retrieve(first.id)).output).toEqual(first.output);
    expect((await user.retrieve(call.id)).output).toMatchObject([{ call_id: call.output[0].call_id }]);
    // An archive may have had the log just then.
    if (!ARCHIVE_ALWAYS)
      await expect(user.retrieve(first.id, { stream: true })).rejects.toMatchObject({ param: 'stream' });

    const stranger = await Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY);
    for (const other of [admin, openAI(stranger, stranger.token).responses]) {
      await expect(other.create({ conversation: id, input: 'Tell' })).rejects.toMatchObject({
        param: 'conversation',
      });
    }
  });

  test('is not made with items, which would be lost', async () => {
    await expect(openai.conversations.create({ items: [asUser('Hi')] })).rejects.toThrow(/^400 items: /);
    expect(await openai.conversations.create({ items: [] })).toHaveProperty('id');
  });

  test('takes responses in order, and each is followed and cancelled alone', async () => {
    const { id: conversation } = await openai.conversations.create({});
    const { script, open } = pausedReply('First');
    stack.model.script(script, echo);
    const running = user.stream({ conversation, input: 'One' });
    await expect.poll(collect(running).text).toBe('First');
    const queued = await user.create({ conversation, input: 'Two', background: true });
    const last = await user.create({ conversation, input: 'Three', stream: true });
    expect(await user.cancel(queued.id)).toMatchObject({ status: 'cancelled' });
    open();
    const { text, ended } = collect(last);
    await ended;
    expect([(await running.finalResponse()).output_text, text()]).toEqual([
      'First and the rest',
      'Echo: Three',
    ]);
    expect(await user.retrieve(queued.id)).toMatchObject({ status: 'cancelled' });
  });
});

test('objects and events fit the Open Responses specification', async ({ skip }) => {
  const faultsIn = openResponsesJudge();
  skip(!faultsIn, 'OUTSIDE_DATA_DIR is not set.');
  const citation = { url_citation: { url: 'https://example.com/' } };
  const rich = (reply) => {
    reply.reasoning('Hmm.');
    reply.text('{}');
    reply.event({ choices: [{ delta: { annotations: [citation] } }] });
  };
  const image = { type: 'input_image', image_url: dataUrl(await sampleImage()) };
  const history = [
    { type: 'message', role: 'system', content: 'Be a pirate.' },
    { type: 'message', role: 'assistant', phase: 'commentary', content: 'Ahoy.' },
    { type: 'message', role: 'user', content: [{ type: 'input_text', text: 'What is this?' }, image] },
  ];
  const cases = [
    ['completed', rich, { input: history, background: true }],
    ['completed', rich, { text: { format: { type: 'json_schema', name: 'n', schema: { type: 'object' } } } }],
    ['completed', calling, { tools, tool_choice: { type: 'function', name: 'weather' } }],
    ['incomplete', (reply) => [rich(reply), reply.finish('length')], {}],
    ['failed', (reply) => reply.fail(400), {}],
  ];
  for (const [status, script, body] of cases) {
    stack.model.script(script);
    const raw = await (await admin.create({ input: 'Go', stream: true, ...body }).asResponse()).text();
    const events = raw.match(/(?<=^data: ).*/gm).map((json) => JSON.parse(json));
    const { response } = events.at(-1);
    const items = (await admin.inputItems.list(response.id)).data;
    expect(response.status).toBe(status);
    expect([...events, await admin.retrieve(response.id)].flatMap((value) => faultsIn(value))).toEqual([]);
    expect(items.flatMap((item) => faultsIn(item, 'ItemField'))).toEqual([]);
  }
});
