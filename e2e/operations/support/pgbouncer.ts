import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type PostgresServer, unprivileged } from '../../support/postgres.ts';
import { freePort } from '../../support/redis-server.ts';

/** Debian keeps it off a user's PATH. */
const program = ['pgbouncer', '/usr/sbin/pgbouncer'].find((name) => spawnSync(name, ['-V']).status === 0);
export const hasPgBouncer = program !== undefined;

/** A real PgBouncer in transaction mode, which wipes a session after each transaction so that none can be relied on. */
export async function startPgBouncer({ dir, port: serverPort }: PostgresServer, database: string) {
  const port = await freePort();
  const config = join(dir, `pgbouncer-${port}.ini`);
  writeFileSync(
    config,
    `[databases]
${database} = host=127.0.0.1 port=${serverPort} user=turnwire
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
server_round_robin = 1
server_reset_query_always = 1
`,
    { mode: 0o644 },
  );
  const child = spawn(program as string, [config], {
    ...unprivileged,
    cwd: dir,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kill = (): boolean => child.kill('SIGKILL');
  process.on('exit', kill);
  const closed = once(child, 'close');
  await new Promise<void>((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk: Buffer) => {
      output = `${output}${chunk}`.slice(-4000);
      if (output.includes('process up')) resolve();
    });
    closed.then(() => reject(new Error(`PgBouncer ended before it was ready:\n${output}`)), reject);
  });

  return {
    url: `postgres://turnwire@127.0.0.1:${port}/${database}`,
    async stop() {
      kill();
      process.off('exit', kill);
      await closed;
    },
  };
}
