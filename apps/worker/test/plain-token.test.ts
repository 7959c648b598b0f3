import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainToken } from '../src/models/providers/chat/plain-token.ts';

const chunk = (content: string, { delta = {}, choice = {}, ...envelope } = {}) =>
  JSON.stringify({
    id: 'chatcmpl-1',
    object: 'chat.completion.chunk',
    created: 1766300000,
    model: 'gpt-4o-mini',
    system_fingerprint: null,
    choices: [{ index: 0, delta: { content, ...delta }, logprobs: null, finish_reason: null, ...choice }],
    usage: null,
    obfuscation: 'Xk3',
    ...envelope,
  });

test.each([' word', '日本語 🙂', "it's ]}", 'x'.repeat(4_000_000)].map((text) => [text.slice(0, 12), text]))(
  "reads %j from OpenAI's form",
  (_, text) => expect(plainToken(chunk(text)) === text).toBe(true),
);

test.each([
  { usage: { prompt_tokens: 1 } },
  { error: 'overloaded' },
  { object: 'error' },
  { choice: { finish_reason: 'stop' } },
  { choice: { error: 'overloaded' } },
  { delta: { reasoning: 'hm' } },
  { delta: { tool_calls: [] } },
])('leaves a chunk with %j to the parser', (extra) => {
  expect(plainToken(chunk('word', extra))).toBeUndefined();
});

test('whatever it reads, also from a damaged chunk, is what the parser would', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab é🙂"\\\n\0{}[],:0'), maxLength: 4 });
  let read = 0;
  fc.assert(
    fc.property(text, text, fc.nat(260), fc.nat(2), (content, inserted, at, removed) => {
      const whole = chunk(content);
      const json = whole.slice(0, at) + inserted + whole.slice(at + removed);
      const token = plainToken(json);
      if (token === undefined) return;
      read++;
      expect(token).toBe(JSON.parse(json).choices[0].delta.content);
    }),
    { seed: 1, numRuns: 20_000 },
  );
  expect(read).toBeGreaterThan(500);
});
