import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shorten } from '../src/models/history/shorten.ts';
import { ModelError } from '../src/models/index.ts';
import { depthOf } from '../src/models/reply/json-nesting.ts';
import { ThinkTags } from '../src/models/reply/think-tags.ts';
import { ToolCalls } from '../src/models/reply/tool-calls.ts';
import { promptTokens } from '../src/models/usage/tokens.ts';
import { chunk, setUp, user, useServer } from './support/models.ts';

const server = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, attempts: 1, ...config } });
const cuts = fc.array(fc.nat(60), { maxLength: 8 });
const split = (text: string, points: number[]) =>
  [0, ...points.toSorted((a, b) => a - b)].map((start, at, all) => text.slice(start, all[at + 1]));

describe('an answer fails at once, and names the bound, with', () => {
  const event = (data: object) => `data: ${JSON.stringify(data)}\n\n`;
  const call = (fields: object) => event(chunk({ tool_calls: [{ index: 0, ...fields }] }));
  const long = 'x'.repeat(10_000);
  const item = { type: 'reasoning', encrypted_content: long };

  test.each([
    ['a whole body', 'chat', '{"a":"', long, 'characters in one event'],
    ['comments', 'chat', '', `: ${long}\n`, 'characters in one event'],
    ['nesting', 'chat', `data: {"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}\n\n`, long, 'levels'],
    ['a name', 'chat', '', call({ function: { name: long } }), 'tool’s name'],
    ['empty fragments', 'chat', '', event(chunk({ tool_calls: Array(1000).fill({}) })), 'fragments'],
    ['signatures', 'chat', '', call({ extra_content: long }), 'provider state'],
    [
      'reasoning details',
      'chat',
      '',
      event(chunk({ reasoning_details: [{ text: long }] })),
      'provider state',
    ],
    [
      'arguments',
      'responses',
      '',
      event({ type: 'response.function_call_arguments.delta', delta: long }),
      'tool calls',
    ],
    ['items', 'responses', '', event({ type: 'response.output_item.done', item }), 'provider state'],
  ])('no end of %s', async (_, api, start, piece, bound) => {
    server.script((reply) => reply.endless(start, piece));
    const failure = { code: 'reply_too_long', message: expect.stringContaining(bound) };
    await expect(single({ api, attempts: 4 }).ask()).rejects.toMatchObject(failure);
    expect(server.requests).toHaveLength(1);
  });
});

test.each(['['.repeat(1000), '{"error":'.repeat(1000), 'x'])(
  'an endless error keeps its status (%#)',
  async (piece) => {
    server.script((reply) => reply.endless('', piece.repeat(100), 429));
    await expect(single().ask()).rejects.toMatchObject({ code: 'model_rate_limited' });
  },
);

test.each(['chat', 'responses', 'completions', 'text-generation'])(
  'events of any shape on %s end in a reply that can be sent back, or in a model error',
  async (api) => {
    const KEYS =
      'choices delta message content text reasoning reasoning_details tool_calls function name arguments id index type ' +
      'finish_reason usage item output response status phase summary call_id token generated_text details x_groq';
    const WORDS =
      'stop message reasoning function_call commentary response.completed response.output_item.done ' +
      'response.output_item.added response.output_text.delta response.reasoning_text.delta {"a": <think>';
    const { record } = fc.letrec((tie) => ({
      record: fc.dictionary(fc.constantFrom(...KEYS.split(' ')), tie('value'), { maxKeys: 6 }),
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(null, true, 0, -1, '', ...WORDS.split(' ')),
        tie('record'),
        fc.array(tie('record'), { maxLength: 2 }),
      ),
    }));
    const event = fc.oneof(
      record,
      record.map((delta) => ({ choices: [{ ...delta, delta }] })),
      record.map((call) => chunk({ tool_calls: [{ function: { name: 'f' }, ...call }] })),
      record.map((item) => ({ type: 'response.output_item.done', item: { type: 'message', ...item } })),
    );
    const { ask } = single({ api });
    let replies = 0;
    const property = fc.asyncProperty(fc.array(event, { maxLength: 4 }), async (events) => {
      server.script((reply) => {
        for (const one of events) reply.event(one);
        reply.event({
          ...chunk({ content: 'Hi' }),
          type: 'response.output_text.delta',
          delta: 'Hi',
          token: { text: 'Hi' },
        });
        reply.event({ choices: [{ text: 'Hi' }], generated_text: '' });
      });
      const reply = await ask().catch((error) => void expect(error).toBeInstanceOf(ModelError));
      if (!reply) return;
      replies++;
      expect(Object.values(reply.usage).map(Number)).not.toContain(Number.NaN);
      const { text, calls, carry } = JSON.parse(JSON.stringify(reply));
      await ask({ messages: [user('Hi'), { role: 'assistant', text, calls, carry }, user('More')] });
    });
    await fc.assert(property, { seed: 3, numRuns: 100 });
    expect(replies).toBeGreaterThan(20);
  },
);

test('calls come out as they went in, however they are split, numbered and repeated', () => {
  const call = fc.record({
    name: fc.constantFrom('f', 'g'),
    args: fc.dictionary(fc.string(), fc.jsonValue()),
    cuts,
    isTwice: fc.boolean(),
  });
  const habits = fc.record({
    index: fc.constantFrom('counted', 'zero', 'none'),
    laterIds: fc.constantFrom('none', 'same', 'new'),
    repeatsName: fc.boolean(),
  });
  const property = fc.property(fc.array(call, { maxLength: 4 }), habits, (made, habit) => {
    const calls = new ToolCalls(() => {});
    let count = 0;
    for (const [at, { name, args, cuts, isTwice }] of made.entries()) {
      for (let copy = 0; copy < (isTwice ? 2 : 1); copy++) {
        const index = { counted: count++, zero: 0 }[habit.index];
        const pieces = split(JSON.stringify(args, null, copy), cuts).filter(Boolean);
        for (const [part, piece] of pieces.entries()) {
          const id = part === 0 ? `id${at}` : { same: `id${at}`, new: `new${count}.${part}` }[habit.laterIds];
          const isNamed = part === 0 || (habit.repeatsName && habit.laterIds !== 'new');
          calls.add({ index, id, function: { name: isNamed ? name : undefined, arguments: piece } });
        }
      }
    }
    expect(calls.list()).toMatchObject(
      made.map(({ name, args }, at) => ({ id: `id${at}`, name, arguments: JSON.stringify(args) })),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('the nesting of any JSON is measured as the parser sees it', () => {
  const depth = (value) =>
    value && typeof value === 'object' ? 1 + Math.max(0, ...Object.values(value).map(depth)) : 0;
  const text = fc.string({ unit: fc.constantFrom(...'"\\{}[]a') });
  fc.assert(
    fc.property(
      fc.jsonValue({ stringUnit: text }),
      (value) => depthOf(JSON.stringify(value)) === depth(value),
    ),
    { seed: 3, numRuns: 500 },
  );
});

test('thoughts are told from text in the same way, however both are split', () => {
  const text = fc.string({
    unit: fc.constantFrom('<think>', '</think>', '<thought>', '</', '<th', ' ', 'a'),
    maxLength: 6,
  });
  const read = (pieces: string[], isOpen: boolean) => {
    const seen = { text: [], reasoning: [] };
    const tags = new ThinkTags(
      { text: (piece) => seen.text.push(piece), reasoning: (piece) => seen.reasoning.push(piece) },
      isOpen,
    );
    for (const piece of pieces) tags.write(piece);
    tags.flush(true);
    return [seen.text.join(''), seen.reasoning.join('')];
  };
  const property = fc.property(text, cuts, fc.boolean(), (whole, points, isOpen) => {
    expect(read(split(whole, points), isOpen)).toEqual(read([whole], isOpen));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('a shortened turn keeps to its limit, and has its prompt and its reply', async () => {
  const text = fc
    .array(fc.tuple(fc.constantFrom('word ', '😀', ' ', '語x'), fc.nat(600)), { maxLength: 3 })
    .map((runs) => runs.map(([piece, count]) => piece.repeat(count)).join(''));
  const property = fc.asyncProperty(
    text,
    text,
    fc.integer({ min: 40, max: 400 }),
    async (prompt, reply, limit) => {
      const messages = [user(prompt), { role: 'assistant', text: reply }];
      const tokens = await promptTokens({ messages }, limit);
      fc.pre(tokens > limit);
      const short = await shorten({ messages, tokens }, limit);
      expect(await promptTokens(short, Infinity)).toBeLessThanOrEqual(limit);
      expect(short.messages.map(({ text }) => text.isWellFormed())).toEqual([true, true]);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
