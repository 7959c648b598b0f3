import { expect, test } from 'vitest';
import { hasPostgres } from '../support/postgres.ts';
import { cutReplies } from './cut-replies.ts';
import { FAULTS, schedule } from './faults.ts';
import { runChaos } from './run.ts';

const KINDS = Object.keys(FAULTS).filter((name) => hasPostgres || !name.includes('PostgreSQL'));

test('a seed fixes the schedule, which leaves PostgreSQL out where there is none', () => {
  const plan = (seed) => schedule(seed, 30, { archives: false });
  expect(plan(7)).toEqual(plan(7));
  expect(plan(7)).not.toEqual(plan(8));
  expect(plan(7).filter(({ name }) => name.includes('PostgreSQL'))).toEqual([]);
});

test('one fault of each kind leaves no flaw', async () => {
  // With this seed, three faults each last long enough to cut replies.
  const plan = schedule(208, KINDS.length, { archives: hasPostgres });
  const { struck, evidence, findings, crashes } = await runChaos([
    { plan, conversations: 30, archives: hasPostgres },
  ]);

  expect(struck.map(({ name }) => name).sort()).toEqual(KINDS.toSorted());
  expect({ findings, crashes }).toEqual({ findings: [], crashes: [] });
  const types = evidence.flatMap(({ frames }) => frames.map(({ type }) => type));
  expect(types).toEqual(expect.arrayContaining(['resumed', 'approval.decided']));
  expect(evidence.flatMap(cutReplies)).toContain('went on');
  expect(evidence.some(({ selected, branches }) => selected.length > 0 && branches.length > 0)).toBe(true);
}, 180_000);
