import { expect, test } from 'vitest';
import { TurnwireError } from '../src/error.ts';
import { backOff, retryDelay } from '../src/http/retry.ts';

test.each([
  [0, 125, 250],
  [3, 1000, 2000],
  [5000, 5000, 10_000],
])('after %i failures the back-off is spread between %i and %i ms', (failures, least, most) => {
  const delays = Array.from({ length: 200 }, () => backOff(failures));
  expect(Math.min(...delays)).toBeGreaterThanOrEqual(least);
  expect(Math.max(...delays)).toBeLessThanOrEqual(most);
  expect(new Set(delays).size).toBeGreaterThan(100);
});

test('a refusal is repeated no sooner than it asks, and not at all where that is hours away', () => {
  const refusal = (retry_after_ms?: number) =>
    new TurnwireError({ code: 'any', message: '', retry_after_ms });
  expect(retryDelay(refusal(3000), 0)).toBeGreaterThan(3000);
  expect(retryDelay(refusal(3_600_000), 0)).toBeUndefined();
  expect(retryDelay(refusal(), 0)).toBeUndefined();
});

test('a prompt that was rejected as busy is not sent again', () => {
  expect(
    retryDelay(new TurnwireError({ code: 'busy', message: '', retry_after_ms: 1000 }), 0),
  ).toBeUndefined();
});
