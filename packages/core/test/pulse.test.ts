import { once } from 'node:events';
import { createServer } from 'node:net';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { createLogger } from '../src/runtime/index.ts';
import { Pulse } from '../src/store/archive/postgres/pulse.ts';

test('only one caller waits for a PostgreSQL that is frozen', async () => {
  const silent = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  const connect = (config) => new pg.Client({ ...config, host: '127.0.0.1', port: silent.address().port });
  const pulse = new Pulse(connect, createLogger({ LOG_LEVEL: 'silent' }));
  onTestFinished(() => {
    pulse.stop();
    silent.close();
  });
  await pulse.check();

  const refused = (name) => pulse.requireBack().catch(({ code }) => `${name}: ${code}`);
  expect(await Promise.race([refused('first'), refused('second')])).toBe('second: unavailable');
});
