import { describe, expect, test } from 'vitest';
import { agentOutput, outputFor } from '../src/agents/schemas/output.ts';
import { compileSchema } from '../src/agents/schemas/schema.ts';
import { unfenced } from '../src/models/reply/unfenced.ts';
import { chunk, setUp, user, useServer } from './support/models.ts';

const server = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, attempts: 1, ...config } });
const sent = (pick) => server.requests.map(({ body, path }) => pick(body, path));
/** Refuses with the message that `rule` returns for a request. */
const refusing = (rule) =>
  server.script((reply, { body, path }) => {
    const message = rule(body, path);
    return message ? reply.fail(400, { message }) : reply.text('ok');
  });

const tools = ['f', 'g'].map((name) => ({ name, parameters: { type: 'object' } }));
const output = { name: 'out', schema: { type: 'object' }, strict: true };
const afterCall = (step) => ({
  messages: [
    user('Hi'),
    { role: 'assistant', text: '', ...step },
    { role: 'tool', callId: step.calls[0].id, text: '1' },
  ],
});

describe('tools with reasoning on Chat Completions', () => {
  const REFUSAL = 'Function tools with reasoning_effort are not supported in /v1/chat/completions.';
  const forms = () => sent((body, path) => `${path} ${body.reasoning_effort ?? body.reasoning?.effort}`);

  test('go to the Responses API from the first refusal on', async () => {
    refusing((body) => body.tools && body.reasoning_effort && REFUSAL);
    const { ask } = single({ reasoningEffort: 'high' });
    for (const request of [{ tools }, { tools }, {}]) await ask(request);
    const [chat, responses] = ['/v1/chat/completions high', '/v1/responses high'];
    expect(forms()).toEqual([chat, responses, responses, chat]);
  });

  test.each(['none', undefined])('get the effort %s where nothing else works', async (effort) => {
    refusing((body, path) =>
      path.includes('responses') ? 'No such route' : body.reasoning_effort !== effort && REFUSAL,
    );
    const { ask } = single({ reasoningEffort: 'high' });
    await ask({ tools });
    server.requests.length = 0;
    await ask({ tools });
    expect(forms()).toEqual([`/v1/chat/completions ${effort}`]);
  });

  test('stay away from a Responses API that is not implemented', async () => {
    server.script((reply, { body, path }) => {
      if (path.includes('responses')) reply.fail(501);
      else if (body.reasoning_effort === 'none') reply.text('ok');
      else reply.fail(400, { message: REFUSAL });
    });
    const { ask } = single({ reasoningEffort: 'high' });
    await ask({ tools });
    await ask({ tools });
    expect(forms().slice(2)).toEqual(Array(2).fill('/v1/chat/completions none'));
  });
});

describe('an output format', () => {
  const formats = () => sent((body) => body.response_format?.type);

  test('that is refused gives way to a lesser one, for good', async () => {
    refusing((body) => body.response_format && 'This response_format type is unavailable now');
    const { ask } = single();
    await ask({ output });
    await ask({ output });
    expect(formats()).toEqual(['json_schema', 'json_object', undefined, undefined]);
    expect(server.requests[3].body.messages[0].content).toContain('{"type":"object"}');
  });

  test('gives way where a stream refuses it, with no status or type', async () => {
    server.script((reply, { body }) =>
      body.response_format.json_schema
        ? reply.event({ error: 'json_schema is not supported' })
        : reply.text('{}'),
    );
    await single().ask({ output });
    expect(formats()).toEqual(['json_schema', 'json_object']);
  });

  test('is not given up for all because of one schema', async () => {
    refusing(
      (body) =>
        body.response_format.json_schema?.schema.not &&
        "Invalid schema for response_format 'out': 'not' is not supported",
    );
    const { ask } = single();
    await ask({ output: { ...output, schema: { not: {} } } });
    await ask({ output });
    expect(formats()).toEqual(['json_schema', 'json_object', 'json_schema']);
  });

  test('keeps its schema for others on a server that takes no other JSON', async () => {
    refusing(({ response_format: format }) => {
      if (format?.type === 'json_object') return "'response_format.type' must be 'json_schema' or 'text'";
      return format?.json_schema.schema.not && 'Invalid schema';
    });
    const { ask } = single();
    for (const schema of [undefined, { not: {} }, output.schema])
      await ask({ output: { name: 'out', schema } });
    expect(formats().at(-1)).toBe('json_schema');
  });

  test.each([
    [1000, 4, true],
    [1200, 4, false],
    [300, 60, false],
    [200, 700, false],
  ])('with %i enum values of %i characters has strict: %s', (length, width, strict) => {
    const values = Array.from({ length }, (_, at) => String(at).padStart(width, 'x'));
    const properties = { a: { type: 'string', enum: values } };
    const schema = { type: 'object', properties, required: ['a'], additionalProperties: false };
    expect(agentOutput(compileSchema(schema)).format.strict).toBe(strict);
    if (width < 100) expect(outputFor({ name: 'out', schema, strict: true }).format.strict).toBe(strict);
  });
});

test.each([
  "Invalid schema for function 'g': array schema is missing items",
  'tools[0].function_declarations[1].parameters.properties: should be non-empty',
  'tools.1.custom.input_schema: JSON schema is invalid',
])('a tool that is refused with %j costs no other', async (message) => {
  refusing((body) => body.tools.length === 2 && message);
  const { ask, logged } = single();
  await ask({ tools });
  await ask({ tools });
  expect(sent((body) => body.tools.map((tool) => tool.function.name).join())).toEqual(['f,g', 'f', 'f']);
  expect(logged).toEqual([{ model: 'main', tools: ['g'] }]);
});

test.each([
  ['```javascript\n{"a":1}\n```', '{"a":1}'],
  ['```json\n{"a":1}', '{"a":1}'],
  ['```\ntrue\n```', 'true'],
  ['{"a":"```b```"}', '{"a":"```b```"}'],
  ['Type ``` to begin', 'Type ``` to begin'],
])('%j without its code fence is %j', (text, json) => {
  expect(unfenced(text)).toBe(json);
});

test('a form that does not help is not remembered', async () => {
  server.script((reply, { prompt }) =>
    /role/.test(prompt) ? reply.fail(400, { message: prompt }) : reply.text('ok'),
  );
  const { ask } = single();
  await expect(ask({ instructions: 'Hi', messages: [user('system role not supported')] })).rejects.toThrow();
  await ask({ instructions: 'Hi' });
  expect(server.requests.at(-1).body.messages[0].role).toBe('system');
});

describe('what a model gave with a call', () => {
  const item = { type: 'reasoning', summary: [], encrypted_content: 'sealed' };
  const types = () => sent((body) => body.input.map(({ type }) => type).includes('reasoning'));

  test.each([
    ['reasoning', 'Hm'],
    ['reasoning_content', 'Hm'],
    ['reasoning_content', ''],
  ])('goes back in %s, as %j', async (field, thought) => {
    server.script((reply) => reply.event(chunk({ [field]: thought })) ?? reply.toolCall('f'));
    const { ask } = single();
    const { calls, carry } = await ask();
    await ask(afterCall({ calls, carry }));
    const { role, content, tool_calls, ...rest } = server.requests[1].body.messages[1];
    expect(rest).toEqual({ [field]: thought });
    // A format-1 worker would send it, and could not learn from Groq's refusal.
    expect(carry.value?.reasoning).toBeUndefined();
  });

  test('is blanked where an error quotes it', async () => {
    const thought = 'the user seems to be unwell';
    server.script((reply) => reply.reasoning(thought) ?? reply.toolCall('f'));
    const { ask, logged } = single();
    const { calls, carry } = await ask();
    refusing(() => `Cannot read ${thought}`);
    await expect(ask(afterCall({ calls, carry }))).rejects.toThrow();
    expect(logged).toMatchObject([{ cause: 'Cannot read [redacted]' }]);
  });

  test('stays behind where its entry is pointed elsewhere', async () => {
    server.script((reply) => reply.event({ type: 'response.output_item.done', item }) ?? reply.toolCall('f'));
    const { calls, carry } = await single({ api: 'responses' }).ask();
    for (const moved of [{}, { model: 'other' }, { baseURL: `${server.url}/other` }])
      await single({ api: 'responses', ...moved }).ask(afterCall({ calls, carry }));
    expect(types()).toEqual([false, true, false, false]);
    // What a format-1 worker looks for.
    expect(carry).toMatchObject({ from: 'responses:main', value: [item] });
  });

  test('is read from a format-1 checkpoint, and left out of a request that is refused for it', async () => {
    const step = {
      calls: [{ id: 'a', name: 'f', arguments: '{}' }],
      carry: { from: 'responses:main', value: [item] },
    };
    const { ask } = single({ api: 'responses' });
    refusing((body) => body.input.length > 3 && 'The encrypted content could not be verified.');
    await ask(afterCall(step));
    server.script();
    await ask(afterCall(step));
    expect(types()).toEqual([true, false, true]);
  });

  test('is mended where its own server refuses the id, the name or the arguments', async () => {
    server.script((reply) => reply.toolCall('multi.call', '[1]', 'toolu_from_another_backend'));
    const { ask } = single();
    const { calls, carry } = await ask();
    refusing((body) => body.messages[2].tool_call_id.length !== 9 && 'Tool call id must have a length of 9.');
    await ask(afterCall({ calls, carry }));
    const [, step, result] = server.requests[2].body.messages;
    expect(step.tool_calls).toMatchObject([
      { id: result.tool_call_id, function: { name: 'multi_call', arguments: '{}' } },
    ]);
  });
});
