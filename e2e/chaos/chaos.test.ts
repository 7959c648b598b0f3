import { expect, test } from 'vitest';
import { FAULTS, schedule } from './faults.ts';
import { runChaos } from './run.ts';

const KINDS = Object.keys(FAULTS);

test('a seed fixes the schedule', () => {
  expect(schedule(7, 30)).toEqual(schedule(7, 30));
  expect(schedule(7, 30)).not.toEqual(schedule(8, 30));
});

test('one fault of each kind leaves no flaw', async () => {
  const { struck, evidence, findings, crashes } = await runChaos(schedule(1, KINDS.length), 30);

  expect(struck.map(({ name }) => name).sort()).toEqual(KINDS.toSorted());
  expect({ findings, crashes }).toEqual({ findings: [], crashes: [] });
  const types = evidence.flatMap(({ frames }) => frames.map(({ type }) => type));
  expect(types).toEqual(expect.arrayContaining(['reply.restarted', 'resumed', 'approval.decided']));
  expect(evidence.some(({ selected, branches }) => selected.length > 0 && branches.length > 0)).toBe(true);
}, 180_000);
