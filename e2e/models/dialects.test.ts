import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { resultsIn } from '../support/agents.ts';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';
import { DIALECTS, speakDialects } from './support/scripted-dialects.ts';

const MODELS = Object.keys(DIALECTS).flatMap((dialect) => [`${dialect}/a`, `${dialect}/b`]);

let stack;
beforeAll(async () => {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('support/dialects-config.mjs', import.meta.url));
  stack = await startStack({
    env: { TURNWIRE_CONFIG, MODEL: MODELS[0], TEST_MODELS: JSON.stringify(MODELS) },
  });
});
afterAll(() => stack.stop());

const connect = async () => (await Visitor.arrive(stack.gateways[0])).socket();

test('a conversation with tools passes through any sequence of dialects, and none refuses one thing twice', async () => {
  const refusals: string[] = [];
  stack.model.script(speakDialects(({ body }, rule) => refusals.push(`${body.model}: ${rule}`)));
  const turn = fc.record({
    model: fc.constantFrom(...MODELS),
    agent: fc.constantFrom('default', 'default', 'counter'),
    steps: fc.array(fc.integer({ min: 1, max: 2 }), { maxLength: 2 }),
  });

  const property = fc.asyncProperty(fc.array(turn, { minLength: 6, maxLength: 10 }), async (turns) => {
    const socket = await connect();
    let results = 0;
    for (const { model, agent, steps } of turns) {
      const reply = await socket.ask(`steps: ${steps.join(' ')}`, { model, agent });
      results += steps.reduce((sum, count) => sum + count, 0);
      const text = agent === 'counter' ? JSON.stringify({ results }) : `${results} results`;
      expect(reply).toMatchObject({ status: 'completed', model, text });
      expect(resultsIn(stack.model.requests.at(-1))).toHaveLength(results);
    }
    socket.ws.close();
  });
  await fc.assert(property, { seed: 11, numRuns: 25, endOnFailure: true });

  expect(refusals.length).toBeGreaterThan(10);
  expect(refusals).toEqual([...new Set(refusals)]);
}, 120_000);

test('DeepSeek gets its own reasoning back on every reply, and none of another model’s', async () => {
  stack.model.script(speakDialects(() => {}));
  const socket = await connect();
  for (const [model, prompt] of [
    ['deepseek/a', 'steps: 1'],
    ['deepseek/b', 'steps: 1'],
    ['deepseek/a', 'Hello'],
  ])
    await socket.ask(prompt, { model });
  const replies = stack.model.requests.at(-1).body.messages.filter(({ role }) => role === 'assistant');
  const own = 'deepseek/a thinks';
  expect(replies.map(({ reasoning_content }) => reasoning_content)).toEqual([own, own, '', '']);
});

test('prose beside tools does not use up the repair of the JSON that follows', async () => {
  const answers = ['There are none.', '{"results":"none"}', '{"results":0}'];
  const socket = await connect();
  const ask = () => socket.ask('Count', { model: 'deepseek/a', agent: 'counter' });
  stack.model.script(...answers.map((text) => (reply) => reply.text(text)));
  expect(await ask()).toMatchObject({ text: answers[2], output: { results: 0 } });

  const before = stack.model.requests.length;
  stack.model.script(...answers.slice(0, 2).map((text) => (reply) => reply.text(text)));
  expect((await ask()).error.code).toBe('invalid_output');
  expect(stack.model.requests.length - before).toBe(3);
});

test('commentary stays out of the output, and each message goes back to its own model with its phase', async () => {
  const messages = [
    { phase: 'commentary', content: 'Counting.' },
    { phase: 'final_answer', content: '{"results":0}' },
  ];
  stack.model.script((reply) => {
    for (const { phase, content } of messages) {
      const item = { type: 'message', phase, content: [{ type: 'output_text', text: content }] };
      reply.event({ type: 'response.output_item.added', item: { ...item, content: [] } });
      reply.text(content);
      reply.event({ type: 'response.output_item.done', item });
    }
  });
  const sentReplies = () => stack.model.requests.at(-1).body.input.filter(({ role }) => role === 'assistant');
  const socket = await connect();
  const model = 'openai-responses/a';

  const counted = await socket.ask('Count', { model, agent: 'counter' });
  expect(counted).toMatchObject({ text: '{"results":0}', reasoning: 'Counting.', output: { results: 0 } });
  expect((await socket.ask('Again', { model })).text).toBe('Counting.\n\n{"results":0}');
  await socket.ask('More', { model });
  expect(sentReplies()).toMatchObject([...messages, ...messages]);
  await socket.ask('And you?', { model: 'llama-responses/a' });
  expect(sentReplies().map(({ phase }) => phase)).toEqual([undefined, undefined, undefined]);
});
