// Agents that bring their own code. They write what they do to a file, which outlives a worker.
import { appendFileSync, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import * as ai6 from 'ai';
import * as ai7 from 'ai7';
import { z } from 'zod';

const model = createOpenAICompatible({ name: 'own', baseURL: process.env.OPENAI_BASE_URL })('own');
const never = () => new Promise(() => {});
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';

function note(what, { conversationId }, more) {
  appendFileSync('effects.jsonl', `${JSON.stringify({ what, conversationId, ...more })}\n`);
}

async function released({ conversationId, signal }) {
  while (!existsSync(conversationId)) await sleep(10, undefined, { signal });
}

function call(ai, { messages, signal }, how = 'streamText') {
  const inputSchema = z.object({ a: z.number(), b: z.number() });
  const tools = { add: ai.tool({ inputSchema, execute: ({ a, b }) => a + b }) };
  const quietly = { maxRetries: 0, onError() {} };
  return ai[how]({ model, messages, tools, stopWhen: ai.stepCountIs(3), abortSignal: signal, ...quietly });
}

const odd = {
  string: () => 'Plain.',
  throws: () => Promise.reject(new Error('postgres://secret')),
  hangs: never,
  silent() {},
  number: () => 7,
  *endless() {
    for (;;) yield 'x'.repeat(1000);
  },
  *spins() {
    for (;;) yield '';
  },
  bigint: ({ step }) => step('big', () => 1n),
  huge: ({ step }) => step('huge', () => 'x'.repeat(1_000_000)),
  async forgets({ step }) {
    step('unawaited', () => Promise.reject(new Error('nobody listens')));
    Promise.reject(new Error('nor to this'));
    return step('awaited', () => 'Alive.');
  },
  response: () => new Response('Hi'),
  streams: ({ step }) => step('stream', () => ({ fullStream: [] })),
  langchain: () => [
    { type: 'ai', text: 'Chunk.' },
    { type: 'finish', finishReason: null },
  ],
  *parts() {
    yield { type: 'source-url', url: 'https://example.com/a', title: 'A' };
    yield { type: 'source', url: 'javascript:alert(1)' };
    yield { type: 'file', mediaType: 'image/png', url: `data:image/png;base64,${PNG}` };
    yield { type: 'tool-call', toolCallId: 'open', toolName: 'ask', input: {} };
    yield ['Kept.', { type: 'start-step' }, ' Dropped.', { type: 'reset-step' }, { type: 'data-mine' }];
    return { type: 'finish', finishReason: 'length', totalUsage: { inputTokens: 7, outputTokens: 3 } };
  },
};

export default {
  agents: {
    6: { run: (turn) => call(ai6, turn) },
    7: { run: async (turn) => call(ai7, turn) },
    chunks6: { run: (turn) => call(ai6, turn).toUIMessageStream() },
    chunks7: { run: (turn) => call(ai7, turn).toUIMessageStream() },
    whole: { run: (turn) => call(ai7, turn, 'generateText') },
    stored: { run: (turn) => turn.step('ask', () => call(ai6, turn, 'generateText')) },
    odd: { run: (turn) => odd[turn.prompt.text](turn) },
    impatient: { run: (turn) => odd[turn.prompt.text](turn), limits: { idleMs: 100, runMs: 200 } },
    mirror: {
      run: ({ messages, instructions }) => JSON.stringify({ messages, instructions }),
      instructions: 'Help {{name}}.',
    },
    json: {
      run: ({ prompt }) => prompt.text,
      output: z.object({ city: z.string() }),
      guard: (_prompt, { context }) => context.refusal,
    },
    booking: {
      async *run(turn) {
        const { step, context } = turn;
        const work = (what, value) => (own) => {
          note(what, turn, { key: own.idempotencyKey });
          return value();
        };
        const results = await Promise.all([
          step(
            'book',
            work('first', () => new Date(0)),
          ),
          step(
            'book',
            work('second', () => undefined),
          ),
          step(
            'pay',
            work('pay', () => Promise.reject(new Error('Declined'))),
          ).catch(({ message }) => message),
        ]);
        yield `${results.map((result) => `${typeof result} ${result}`)}`;
        yield context.varies ? ` from ${process.pid}` : ' as ever';
        await step(
          'wait',
          work('wait', () => released(turn)),
        );
        yield '.';
      },
    },
    retrieval: {
      async instructions(turn) {
        note('instructions', turn);
        if (turn.context.fault) await odd[turn.context.fault]();
        return `{{name}} ${turn.owner.name} asks "${turn.prompt.text}" on ${turn.context.page}, at ${Date.now()}`;
      },
      tools: {
        refund: ai7.tool({
          inputSchema: ai7.jsonSchema({ type: 'object', properties: { euros: { type: 'number' } } }),
          needsApproval: ({ euros }) => euros > 100,
          async *execute({ euros }, { toolCallId, context: { owner, context } }) {
            yield 'working';
            yield { euros, toolCallId, name: owner.name, page: context.page };
          },
        }),
      },
      limits: { instructionsMs: 100 },
    },
    faq: { instructions: ({ context }) => `About ${context.page}`, cache: { seconds: 60 } },
    crm: {
      mcpServers: {
        crm: {
          url: process.env.TEST_MCP_URL,
          headers: ({ owner }) => owner.userId && { 'x-user': owner.userId },
          needsApproval: (name, args) => name === 'who' && args.risky === true,
        },
      },
    },
  },
};
