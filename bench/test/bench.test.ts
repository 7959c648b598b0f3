import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const bench = (args: string) =>
  promisify(execFile)(process.execPath, ['--import', 'tsx', 'bench/main.ts', ...args.split(' ')]);

test.runIf(process.platform === 'linux')(
  'the four default systems deliver every token, and get a verdict',
  async () => {
    const { stdout } = await bench('cpu idle --runs 1 --seconds 1 --scale 0.05');

    expect(stdout).toMatch(/\| Tokens a second( +\| [1-9][\d,.]*){4} +\|/);
    const verdicts = stdout.split('## Targets')[1].match(/\| (met|\*\*missed\*\*) /g);
    expect(verdicts).toHaveLength(6);
  },
  90_000,
);

test('an unknown scenario is refused by name', async () => {
  await expect(bench('speed')).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining('"speed"') });
});
