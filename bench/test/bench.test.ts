import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const bench = (args: string) =>
  promisify(execFile)(process.execPath, ['--import', 'tsx', 'bench/main.ts', ...args.split(' ')]);

test.runIf(process.platform === 'linux')(
  'the four default systems deliver every token, and are compared',
  async () => {
    const { stdout } = await bench('cpu idle --runs 1 --seconds 1 --scale 0.05');

    expect(stdout).toMatch(/\| Tokens a second( +\| [1-9][\d,.]*){4} +\|/);
    const summary = stdout.split('## Summary')[1];
    // Two figures of `cpu` against three peers each, and two of `idle`, which has no peer.
    expect(summary.match(/\d× /g)).toHaveLength(6);
    expect(summary.match(/socket[^|]+\| -?\d/g)).toHaveLength(2);
  },
  90_000,
);

test('an unknown scenario is refused by name', async () => {
  await expect(bench('speed')).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining('"speed"') });
});
