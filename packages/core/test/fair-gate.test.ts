import { expect, test } from 'vitest';
import { FairGate } from '../src/store/index.ts';

const NEVER = 3_600_000;

test("owners alternate, and each owner's work keeps its order", async () => {
  const gate = new FairGate({ total: 1, perOwner: 1, leaseMs: NEVER });
  const order = [];
  const jobs = ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1'];
  await Promise.all(jobs.map((job) => gate.pass(job[0], async () => order.push(job))));
  expect(order).toEqual(['a1', 'a2', 'b1', 'c1', 'a3', 'b2', 'a4']);
});

test('an owner who stays inside leaves room for others, and a long line is refused', async () => {
  const gate = new FairGate({ total: 10, perOwner: 4, leaseMs: NEVER, longestLine: 1 });
  const leave = await gate.enter('a', 5);
  const waiting = gate.enter('a');
  await expect(gate.enter('a')).rejects.toMatchObject({ code: 'rate_limited' });
  await gate.enter('b', 100).then((left) => left());
  leave();
  await expect(waiting).resolves.toBeTypeOf('function');
});

test('work that fails or never leaves does not hold the gate shut', async () => {
  const gate = new FairGate({ total: 1, perOwner: 1, leaseMs: 1 });
  await expect(gate.pass('a', () => Promise.reject(new Error('failed')))).rejects.toThrow('failed');
  await gate.enter('a');
  expect(await gate.pass('b', async () => 'done')).toBe('done');
});
