import { tool as sdkTool, zodSchema } from 'ai';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { createAgents, outputFor } from '../src/agents/index.ts';
import { compileJsonSchema } from '../src/agents/json-schema/compile.ts';
import { toResult } from '../src/agents/tools/result.ts';
import { Config } from '../src/config/schema.ts';

const logged = [];
const record = (...line) => logged.push(line);
const log = { child: () => log, warn: record, error: record };

const context = {
  owner: { id: 'o', name: 'Ada' },
  conversationId: 'c',
  promptId: 'p',
  prompt: { text: 'Hi' },
  callId: 'call',
  timeZone: 'Asia/Tokyo',
  variables: {},
  signal: new AbortController().signal,
};
const never = () => new Promise(() => {});

const agentsOf = (agents, settings = {}) => createAgents(Config.parse({ agents }), settings, log);
const agentOf = async (agent, settings?) =>
  (await agentsOf({ default: agent }, settings)).byName.get('default');
const toolOf = async (t, limits?) => (await (await agentOf({ tools: { t }, limits })).tools()).get('t');

describe('agents', () => {
  test('SYSTEM_PROMPT serves the default agent alone, unless the config has instructions', async () => {
    const settings = { SYSTEM_PROMPT: 'Be kind to {{name}}.' };
    const { byName, parksTurns } = await agentsOf({ poet: {} }, settings);
    expect([...byName.values()].map((agent) => agent.instructions(context))).toEqual([
      'Be kind to Ada.',
      undefined,
    ]);
    expect(parksTurns).toBe(false);
    expect((await agentOf({ instructions: 'Own.' }, settings)).instructions(context)).toBe('Own.');
  });

  test('one tool that needs approval is enough for parksTurns', async () => {
    expect((await agentsOf({ a: { tools: { t: { needsApproval: true, execute() {} } } } })).parksTurns).toBe(
      true,
    );
  });

  test('variables are inserted once, as text', async () => {
    const agent = await agentOf({
      instructions: '{{ name }}|{{plan}}|{{time_zone}}|{{unset}}|{{constructor}}',
    });
    const owner = { id: 'o', name: '{{plan}} $& $1' };
    expect(agent.instructions({ ...context, owner, variables: { plan: 'gold' } })).toBe(
      '{{plan}} $& $1|gold|Asia/Tokyo||',
    );
  });
});

describe('tools', () => {
  test.each([
    ['zod', z.object({ n: z.number() })],
    ['zod/mini', mini.object({ n: mini.number() })],
    ["zod's JSON Schema", z.toJSONSchema(z.object({ n: z.number() }))],
    ['JSON Schema', { type: 'object', properties: { n: { type: 'number' } }, required: ['n'] }],
    [
      'attempt 7',
      z.toJSONSchema(z.object({ n: z.number(), t: z.tuple([z.int()]).optional() }), { target: 'attempt-7' }),
    ],
  ])('arguments are checked against %s before the tool runs', async (_kind, parameters) => {
    const execute = vi.fn(({ n }) => n * 2);
    const tool = await toolOf({ parameters, execute });
    expect(tool.spec.parameters).toMatchObject({ type: 'object', properties: { n: { type: 'number' } } });
    expect((await tool.check({ n: 'x' }, context)).problem).toMatch(/^Invalid arguments: n: .*number/);
    expect((await tool.run('{"n":', context)).status).toBe('failed');
    expect(execute).not.toHaveBeenCalled();
    expect(await tool.check({ n: 2 }, context)).toEqual({ needsApproval: false });
    expect(await tool.run({ n: 2 }, context)).toEqual({ status: 'completed', result: 4 });
  });

  test("zod's defaults, transforms and async refinements apply", async () => {
    const id = z.string().refine(async (text) => text !== 'x', 'no such id');
    const parameters = z.object({ id: id.transform((text) => text.length), unit: z.string().default('kg') });
    const tool = await toolOf({ parameters, execute: (args) => args });
    expect((await tool.check({ id: 'x' }, context)).problem).toContain('id: no such id');
    expect((await tool.run({ id: 'abc' }, context)).result).toEqual({ id: 3, unit: 'kg' });
  });

  const numbered = z.object({ n: z.number().default(1) });
  test.each([numbered, zodSchema(numbered), () => zodSchema(numbered)])(
    "the AI SDK's tool() keeps its schema and what it tells the model (%#)",
    async (inputSchema) => {
      const tool = await toolOf(
        sdkTool({
          inputSchema,
          execute: ({ n }, { experimental_context }) => ({ n, name: experimental_context.owner.name }),
          toModelOutput: ({ output }) => ({ type: 'text', value: `${output.name} ${output.n}` }),
        }),
      );
      expect(tool.spec.parameters.properties).toMatchObject({ n: { type: 'number' } });
      expect((await tool.check({ n: 'x' }, context)).problem).toContain('number');
      expect(await tool.run({}, context)).toEqual({ status: 'completed', result: 'Ada 1' });
      expect((await toolOf(sdkTool({ inputSchema }))).run).toBeUndefined();
    },
  );

  test('a refinement that hangs does not hang the turn', async () => {
    const tool = await toolOf({ parameters: z.object({}).refine(never), timeoutMs: 20, execute() {} });
    expect((await tool.check({}, context)).problem).toContain('could not be checked within 20 ms');
  });

  test('a schema that JSON cannot express is refused at start', () => {
    expect(() => agentsOf({ a: { output: z.object({ at: z.date() }) } })).toThrow(
      'cannot be written as JSON Schema',
    );
  });

  test('a throw goes to the model, and its message stays out of the log', async () => {
    const tool = await toolOf({ execute: () => JSON.parse('private words') });
    expect(await tool.run({}, context)).toEqual({
      status: 'failed',
      result: { error: expect.stringContaining('private') },
    });
    expect(JSON.stringify(logged)).toMatch(/SyntaxError.*agents\.test\.ts/);
    expect(JSON.stringify(logged)).not.toContain('private');
    const silent = await toolOf({ execute: () => Promise.reject() });
    expect((await silent.run({}, context)).result).toEqual({ error: 'The tool failed.' });
  });

  test('a time-out or an abort ends a tool that ignores its signal', async () => {
    const execute = vi.fn(never);
    const slow = await toolOf({ timeoutMs: 20, execute });
    expect((await slow.run({}, context)).result.error).toContain('timed out after 20 ms');

    const turn = new AbortController();
    const tool = await toolOf({ execute });
    const outcome = tool.run({}, { ...context, signal: turn.signal });
    await expect.poll(() => execute.mock.calls).toHaveLength(2);
    turn.abort();
    expect((await outcome).status).toBe('failed');
    await tool.run({}, { ...context, signal: turn.signal });
    expect(execute.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true, true]);
  });

  test('any result becomes JSON within the limit', async () => {
    const resultOf = async (value) => {
      const { status, result } = await (await toolOf({ execute: () => value }, { resultChars: 200 })).run(
        {},
        context,
      );
      expect(status).toBe('completed');
      return result;
    };
    const loop = [];
    loop.push(loop);
    expect(await resultOf(undefined)).toBeNull();
    expect(await resultOf({ id: 1n, at: new Date(0) })).toEqual({ id: '1', at: '1970-01-01T00:00:00.000Z' });
    expect(await resultOf(loop)).toContain('cannot be written as JSON');
    for (const long of ['😀'.repeat(500), ['😀'.repeat(500)], `a${'😀'.repeat(500)}`]) {
      const result = await resultOf(long);
      expect([result.length, result.isWellFormed(), result.includes('[cut;')]).toEqual([200, true, true]);
    }
  });

  test('a result is its JSON where that fits, and else begins as its JSON does', () => {
    const note = '… [cut; the whole has more than 200 characters]';
    const values = fc.anything({ maxDepth: 3, withDate: true, withBoxedValues: true, withTypedArray: true });
    const property = fc.property(fc.array(values), (value) => {
      const json = JSON.stringify(value);
      const result = toResult(value, 200);
      if (json.length <= 200) expect(result).toEqual(JSON.parse(json));
      else expect(result).toBe(json.slice(0, 200 - note.length) + note);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('guards', () => {
  test('a guard refuses with its text, and passes with nothing', async () => {
    const agent = await agentOf({
      guard: (prompt, { owner }) => (prompt === 'bad' ? `No, ${owner.name}.` : undefined),
    });
    expect(await agent.guard('bad', context)).toBe('No, Ada.');
    expect(await agent.guard('good', context)).toBeUndefined();
  });

  test.each([
    ['throws', () => JSON.parse('')],
    ['hangs', never],
    ['returns a boolean', () => false],
  ])('one that %s lets nothing through', async (_fault, guard) => {
    const agent = await agentOf({ guard, limits: { guardMs: 20 } });
    expect(await agent.guard('hello', context)).toContain('could not be checked');
  });

  test('an aborted turn is no refusal', async () => {
    const agent = await agentOf({ guard: never });
    await expect(agent.guard('hello', { ...context, signal: AbortSignal.abort() })).rejects.toThrow(
      'aborted',
    );
  });
});

describe('structured output', () => {
  test.each([
    [true, z.object({ a: z.string().nullable(), list: z.array(z.object({ b: z.enum(['x', 'y']) })) })],
    [
      true,
      { type: 'object', properties: { a: { type: 'string' } }, required: ['a'], additionalProperties: false },
    ],
    [false, { type: 'object', properties: { a: { type: 'string' } }, required: ['a'] }],
    [false, z.object({ list: z.array(z.object({ b: z.string().optional() })) })],
    [false, z.object({ map: z.record(z.string(), z.number()) })],
    [false, z.object({ anything: z.unknown() })],
    [false, z.object({ link: z.url() })],
    [false, z.looseObject({ a: z.string() })],
    [false, z.array(z.string())],
  ])('strict is %s for schema %#', async (strict, output) => {
    const { format } = (await agentOf({ output })).output;
    expect(format.strict).toBe(strict);
    if (strict) expect(format.schema.additionalProperties).toBe(false);
  });

  test('an output can always be stored', async () => {
    const { parse } = (await agentOf({ output: z.object({ id: z.string().transform(BigInt) }) })).output;
    expect(await parse('{"id":"1"}')).toEqual({ value: { id: '1' } });
    expect((await parse('['.repeat(20_000) + ']'.repeat(20_000))).problem).toContain('deeper than 100');
  });

  test('a reply is parsed and checked', async () => {
    const { parse } = outputFor({
      name: 'x',
      schema: { type: 'object', properties: { a: { enum: [1, 2] } } },
    });
    expect(await parse(' {"a":1}\n')).toEqual({ value: { a: 1 } });
    expect(await parse('{"a":3}')).toEqual({
      problem: 'a: must be equal to one of the allowed values: [1,2]',
    });
    expect(await parse('{"a":')).toEqual({ problem: expect.stringContaining('not valid JSON') });
    expect(await outputFor({ name: 'any' }).parse('[]')).toEqual({ problem: 'must be object' });
  });

  test.each([
    [{ type: 'text' }, '#/type must be'],
    [{ $ref: '#/$defs/missing' }, "can't resolve reference"],
    [{ pattern: '(' }, 'Invalid regular expression'],
    [{ description: 'x'.repeat(40_000) }, 'longer than 32000'],
    [{ pattern: '\\p{L}'.repeat(501) }, 'more than 500 Unicode classes'],
    [{ enum: [] }, 'must not be empty'],
    [JSON.parse(`${'{"not":'.repeat(2000)}{}${'}'.repeat(2000)}`), 'deeper than 100 levels'],
    [{ '~standard': 1 }, 'The output schema'],
  ])("a client's faulty schema %# is refused", (schema, cause) => {
    const refusal = { code: 'invalid_request', message: expect.stringContaining(cause) };
    expect(() => outputFor({ name: 'x', schema })).toThrow(expect.objectContaining(refusal));
  });

  test("a client's schema cannot stall the worker, skip its check or meet another's", async () => {
    const parse = (schema, value) => outputFor({ name: 'x', schema }).parse(JSON.stringify(value));
    expect((await parse({ pattern: '^(a+)+$' }, `${'a'.repeat(60)}!`)).problem).toContain('takes more than');
    expect(await parse({ $async: true, type: 'number' }, 'a')).toHaveProperty('problem');
    expect(await parse({ $id: 'same', type: 'number' }, 1)).toEqual({ value: 1 });
    expect(await parse({ $id: 'same', type: 'string' }, 1)).toHaveProperty('problem');
  });

  test('a pause of the machine is not held against a schema or a value', () => {
    // Its first reader stands still, using no CPU, until the time limit wakes it.
    const pausingAt = (key, value) => {
      let reads = 0;
      const get = () => {
        if (reads++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10_000);
        return value;
      };
      return Object.defineProperty({}, key, { get, enumerable: true });
    };
    const schema = { $ref: '#/x/city', x: pausingAt('city', { required: ['name'] }) };
    const validate = compileJsonSchema(schema);
    expect(validate(pausingAt('name', 'Oslo'))).toEqual([]);
    expect(validate({})).toHaveLength(1);
  });
});
