import { spawnSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { convertFile } from '../../apps/gateway/src/files/convert/index.ts';
import { sampleText } from '../support/sample-files.ts';
import { decompressionBombPdf, endlessPdf } from './support/odd-pdfs.ts';

const convertText = () => convertFile(sampleText());

function converters() {
  const { stdout } = spawnSync('pgrep', ['-P', `${process.pid}`, '-f', 'file-converter'], {
    encoding: 'utf8',
  });
  return stdout.split('\n').filter(Boolean).map(Number);
}

afterEach(() => vi.useRealTimers());

test('one process starts with the first file, serves the next, and goes when none comes', async () => {
  expect(converters()).toEqual([]);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  await convertText();
  const started = converters();
  expect(started).toHaveLength(1);
  await convertText();
  expect(converters()).toEqual(started);

  vi.runOnlyPendingTimers();
  vi.useRealTimers();
  await expect.poll(converters).toEqual([]);
});

test('a converter that dies costs only its file, which may be sent again', async () => {
  await convertText();
  const [pid] = converters();
  process.kill(pid, 'SIGSTOP');
  const converting = convertText();
  process.kill(pid, 'SIGHUP');
  process.kill(pid, 'SIGCONT');
  await expect(converting).rejects.toMatchObject({ code: 'unavailable', retryAfterMs: 1000 });
  expect((await convertText()).content).toEqual(sampleText());
});

test('a decompression bomb and an endless PDF are stopped, and hold up no other file', async () => {
  let refused = 0;
  const refusals = [decompressionBombPdf(), endlessPdf()].map((pdf) =>
    convertFile(pdf).catch(({ detail }) => {
      refused++;
      return detail;
    }),
  );
  await convertText();
  expect(refused).toBeLessThan(2);

  expect(await Promise.all(refusals)).toMatchObject([
    // Which budget the bomb overdraws first depends on the machine.
    { code: 'file_too_large', message: expect.stringMatching(/unpacks to more|takes too long/) },
    { code: 'file_too_large', message: expect.stringContaining('takes too long') },
  ]);
  expect((await convertText()).content).toEqual(sampleText());
}, 90_000);
