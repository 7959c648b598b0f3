import { addUsage } from '@turnwire/core/protocol';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { alternate } from '../src/models/history/alternate.ts';
import { countTokens, estimateTokens } from '../src/models/usage/tokens.ts';
import { setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, ...config } });
const sentTurns = () => server.requests.map(({ body }) => (body.messages.length - 1) / 2);

describe('the history', () => {
  test('loses its oldest whole turns to fit the context, in steps', async () => {
    const { ask } = single({ contextTokens: 1000, maxOutputTokens: 200 });
    for (let count = 38; count <= 50; count++) await ask({ history: turns(count, 20) });
    expect(sentTurns()).toEqual([38, 39, 35, 36, 37, 38, 39, 35, 36, 37, 38, 39, 35]);
    expect(server.requests[2].body.messages[0]).toEqual({ role: 'user', content: 'question 6' });
  });

  test('gives way to a long prompt, which goes whole', async () => {
    const prompt = 'word '.repeat(900);
    await single({ contextTokens: 1000 }).ask({ history: turns(3, 20), messages: [user(prompt)] });
    expect(server.requests[0].body.messages).toEqual([{ role: 'user', content: prompt }]);
  });

  test.each([
    ['OpenAI', 400, { error: { code: 'context_length_exceeded' } }],
    ['vLLM', 400, { object: 'error', message: "This model's maximum context length is 4096 tokens." }],
    [
      'vLLM',
      400,
      { error: { message: 'The decoder prompt (length 9) is longer than the maximum model length of 8.' } },
    ],
    ['llama.cpp', 400, { error: { type: 'exceed_context_size_error' } }],
    ['llama.cpp', 500, { error: { message: 'the request exceeds the available context size' } }],
    ['Anthropic', 400, { error: { message: 'prompt is too long: 9 tokens > 8 maximum' } }],
    [
      'Gemini',
      400,
      [{ error: { message: 'The input token count (9) exceeds the maximum number of tokens' } }],
    ],
    ['TGI', 422, { error: 'Input validation error: `inputs` tokens + `max_new_tokens` must be <= 8' }],
    ['a proxy', 413, '<html>Too large</html>'],
    ['a stream', 200, 'data: {"error":{"message":"Your input exceeds the context window"}}\n\n'],
  ])('is halved until %s stops answering %i', async (_, status, refusal) => {
    server.script((reply, { body }) =>
      body.messages.length > 5 ? reply.respond(status, refusal) : reply.text('ok'),
    );
    expect((await single({ attempts: 1 }).ask({ history: turns(8, 10) })).text).toBe('ok');
    expect(sentTurns()).toEqual([8, 4, 2]);
    expect(server.requests[2].body.messages[0].content).toBe('question 7');
  });

  test('is all gone before a prompt is called too long', async () => {
    server.script((reply) => reply.fail(400, { code: 'context_length_exceeded' }));
    await expect(single().ask({ history: turns(4, 10) })).rejects.toMatchObject({ code: 'context_too_long' });
    expect(sentTurns()).toEqual([4, 2, 1, 0]);
  });
});

describe('roles', () => {
  test('alternate after a failed turn, and nothing that a server would refuse is sent', async () => {
    const calls = [{ id: 'a', name: 'f', arguments: '{"x' }];
    const history = [
      { messages: [user('failed \ud83d'), { role: 'assistant', text: '' }], tokens: 1 },
      { messages: [user('cancelled'), { role: 'assistant', text: '', calls }], tokens: 1 },
    ];
    await single().ask({ instructions: 'Be brief.', history });
    const { messages } = server.requests[0].body;
    expect(messages.map(({ role }) => role).join(' ')).toBe(
      'system user assistant user assistant tool assistant user',
    );
    expect(messages[1].content).toBe('failed \ufffd');
    expect(messages[4].tool_calls[0].function.arguments).toBe('{}');
  });

  test('alternate in any history, with each call answered once and each prompt kept', () => {
    const text = fc.constantFrom('', ' ', 'text');
    const id = fc.constantFrom('a', 'b');
    const calls = fc
      .uniqueArray(id)
      .map((ids) => ids.map((one) => ({ id: one, name: 'f', arguments: '{}' })));
    const message = fc.oneof(
      fc.constant(user('prompt')),
      fc.record({ role: fc.constant('assistant'), text, calls }),
      fc.record({ role: fc.constant('tool'), text, callId: id }),
    );
    const letter = (one) =>
      one.role === 'assistant' ? `A${one.calls?.length ?? 0}` : one.role[0].toUpperCase();
    const property = fc.property(fc.array(message), (middle) => {
      const given = [user('first'), ...middle, user('last')];
      const mended = alternate(given);
      expect(mended.map(letter).join('')).toMatch(/^(U(A1T|A2TT)*A0)+U$/);
      expect(mended.filter(({ role }) => role === 'user')).toEqual(
        given.filter(({ role }) => role === 'user'),
      );
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});

describe('tokens', () => {
  const count = (text: string, limit = Infinity) => countTokens([text], limit);

  test('are counted, and special ones are ordinary text', async () => {
    expect([await count(''), await count('Hello, world!'), estimateTokens('Hello, world!')]).toEqual([
      0, 4, 4,
    ]);
    expect(await count('<|endoftext|>')).toBeGreaterThan(1);
  });

  test.each(['a', ' ', '語', '😀', '\ud83d'])('are counted in a long unbroken run of %j', async (letter) => {
    const [short, long] = [letter.repeat(4096), letter.repeat(409_600)];
    expect((await count(long)) / (await count(short))).toBeCloseTo(100);
    expect(estimateTokens(long) / (await count(short))).toBeCloseTo(100);
  });

  test('are counted up to a limit, and what lies beyond is not read', async () => {
    const head = 'word '.repeat(2000);
    expect(await count(head + '語'.repeat(100_000), 500)).toBe(await count(head + ' '.repeat(100_000), 500));
    expect(await count(head, 500)).toBeGreaterThan(1900);
  });

  test('are counted without holding the event loop', async () => {
    let hasTurned = false;
    setImmediate(() => {
      hasTurned = true;
    });
    await count(
      Array.from({ length: 40_000 }, (_, at) =>
        ((at * 2654435761) % 1e6).toString(36).replace(/\d/g, ''),
      ).join(''),
    );
    expect(hasTurned).toBe(true);
  });

  test('of many texts take turns at the event loop', async () => {
    // Every slice seems to take long, so each count pauses after each.
    let clock = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 100));
    onTestFinished(() => now.mockRestore());
    let ended = 0;
    const counts = Array.from({ length: 20 }, () => count('word').then(() => ended++));
    await counts[0];
    await new Promise(setImmediate);
    expect(ended).toBeLessThan(4);
    await Promise.all(counts);
  });

  test('add up over steps', () => {
    const first = { input_tokens: 1, output_tokens: 2, total_tokens: 3, cached_tokens: 1, cost: 0.5 };
    const second = { input_tokens: 10, output_tokens: 20, total_tokens: 30, cost: 1, estimated: true };
    expect(addUsage(addUsage(undefined, first), second)).toEqual({
      input_tokens: 11,
      output_tokens: 22,
      total_tokens: 33,
      cached_tokens: 1,
      cost: 1.5,
      estimated: true,
    });
  });
});
