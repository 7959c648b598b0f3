import { expect, onTestFinished, test, vi } from 'vitest';
import { Candidate } from '../src/models/retry/candidate.ts';

test('the wait for a slot uses none of the patience for rate limits', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const answers = [];
  const queue = {
    async enter({ held }) {
      answers.push(held(Date.now() + 100), held());
      vi.setSystemTime(Date.now() + 5000);
      answers.push(held(Date.now() + 100), held(Date.now() + 1001));
    },
  };
  const candidate = new Candidate({ queue, spec: { rateLimitWaitMs: 1000 } }, {});
  await expect(candidate.wait(() => {}, Infinity, new AbortController().signal)).rejects.toMatchObject({
    code: 'model_rate_limited',
  });
  expect(answers).toEqual([true, true, true, false]);
});
