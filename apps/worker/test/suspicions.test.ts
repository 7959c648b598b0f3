import { expect, test } from 'vitest';
import { graceMs, NEWCOMER_MS, Suspicions } from '../src/scheduling/suspicions.ts';

const LEASE_MS = 60_000;
const GRACE_MS = graceMs(0, 1);

/** Calls the roll every 10 ms. `during` returns whether "b" was taken for dead in that time. */
function watch() {
  const suspicions = new Suspicions(LEASE_MS);
  let [now, subscription] = [0, Symbol()];
  return {
    resubscribe() {
      subscription = Symbol();
    },
    during(ms, state) {
      const answers = { subscription, present: [], absent: [], [state]: ['b'] };
      const suspects = [];
      for (const end = now + ms; now < end; now += 10)
        suspects.push(...suspicions.note(state === 'unknown' ? undefined : answers, now));
      return suspects.some(({ absentMs }) => absentMs >= GRACE_MS);
    },
  };
}

test('a worker is dead once it has been absent for the grace, and short breaks do not add up', () => {
  const { during } = watch();
  for (let breaks = 0; breaks < 5; breaks++) {
    during(10, 'present');
    expect(during(GRACE_MS, 'absent')).toBe(false);
  }
  expect(during(10, 'absent')).toBe(true);
});

test('a worker that has just started waits longer for one that it has never heard', () => {
  const { during } = watch();
  expect(during(NEWCOMER_MS, 'absent')).toBe(false);
  expect(during(10, 'absent')).toBe(true);
});

test.each([
  ['a failed call', ({ during }) => during(10, 'unknown')],
  ['a new subscription', ({ resubscribe }) => resubscribe()],
])('after %s, the others have a lease to return, and are then watched as before', (_, breakLink) => {
  const [late, killed] = [watch(), watch()];
  for (const lookout of [late, killed]) {
    lookout.during(5000, 'present');
    breakLink(lookout);
  }
  expect(late.during(LEASE_MS, 'absent')).toBe(false);
  expect(late.during(10, 'absent')).toBe(true);
  killed.during(10, 'present');
  expect(killed.during(GRACE_MS + 10, 'absent')).toBe(true);
});

test('the grace shrinks with the turns that each survivor must take, but never to nothing', () => {
  expect([graceMs(0, 1), graceMs(500, 5), graceMs(500, 1), graceMs(100_000, 1)]).toEqual([
    400, 300, 150, 150,
  ]);
});
