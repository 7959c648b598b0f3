import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort } from './redis-server.ts';

export interface PostgresServer {
  url: string;
  port: number;
  /** A folder that the server's user owns. Its data is in `data`. */
  dir: string;
  /** Of the current postmaster: a restart changes it. */
  readonly pid: number;
  /** Runs one statement on a connection of its own, and returns its rows. */
  // biome-ignore lint/suspicious/noExplicitAny: tests look at whatever PostgreSQL answers
  query(sql: string, values?: unknown[]): Promise<any[]>;
  /** A crash. The folder stays, for `restart`. */
  kill(): Promise<void>;
  /** Kills the server if it runs, and starts it on the same port and folder. */
  restart(): Promise<void>;
  /** Its connections stay open, and nothing answers. */
  freeze(): void;
  thaw(): void;
  /** Ends the server and removes its folder. */
  stop(): Promise<void>;
}

/** Debian keeps the server's programs off PATH. */
const DEBIAN = '/usr/lib/postgresql';
const programs = [
  ...(process.env.PATH ?? '').split(delimiter),
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : []),
].find((folder) => existsSync(join(folder, 'initdb')) && existsSync(join(folder, 'postgres')));

export const hasPostgres = programs !== undefined;
export const NO_POSTGRES = 'PostgreSQL is not installed, so the tests of the archive are skipped.';

/** PostgreSQL and PgBouncer refuse to run as root. These are options for `spawn`. */
export const unprivileged = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** What was committed outlives a kill of the processes without fsync too. */
const QUICK = [
  'fsync=off',
  'shared_buffers=32MB',
  'unix_socket_directories=',
  'dynamic_shared_memory_type=mmap',
];

/** A real PostgreSQL on a free loopback port. Each of `settings` has the form `name=value`. */
export async function startPostgres(settings: string[] = []): Promise<PostgresServer> {
  if (!programs) throw new Error(NO_POSTGRES);
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-postgres-'));
  if (unprivileged) chownSync(dir, unprivileged.uid, unprivileged.gid);
  const data = join(dir, 'data');
  const initArgs = ['-D', data, '-U', 'turnwire', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'];
  await promisify(execFile)(join(programs, 'initdb'), initArgs, { ...unprivileged, cwd: dir });

  const port = await freePort();
  const url = `postgres://turnwire@127.0.0.1:${port}/postgres`;
  const all = ['listen_addresses=127.0.0.1', `port=${port}`, ...QUICK, ...settings];
  const args = ['-D', data, ...all.flatMap((setting) => ['-c', setting])];
  let child = await launch(join(programs, 'postgres'), args, dir);
  const endAtExit = (): void => signalAll(child, 'SIGKILL');
  process.on('exit', endAtExit);

  /** An immediate shutdown is a crash to clients and to the data, but leaves no shared memory behind. */
  async function kill(): Promise<void> {
    if (!child.kill('SIGQUIT')) return;
    const closed = once(child, 'close');
    signalAll(child, 'SIGCONT');
    await closed;
  }

  return {
    url,
    port,
    dir,
    get pid() {
      return child.pid as number;
    },
    async query(sql, values) {
      const client = new pg.Client(url).on('error', () => {});
      await client.connect();
      return (await client.query(sql, values).finally(() => client.end())).rows;
    },
    kill,
    async restart() {
      await kill();
      child = await launch(join(programs, 'postgres'), args, dir);
    },
    freeze: () => signalAll(child, 'SIGSTOP'),
    thaw: () => signalAll(child, 'SIGCONT'),
    async stop() {
      await kill();
      process.off('exit', endAtExit);
      await rm(dir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** Each backend has a process group of its own. The postmaster goes first, so that it forks no more. */
function signalAll(postmaster: ChildProcess, signal: NodeJS.Signals): void {
  if (postmaster.exitCode !== null || postmaster.signalCode) return;
  const processes = (): string => execFileSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' });
  const before = signal === 'SIGKILL' ? processes() : undefined;
  postmaster.kill(signal);
  for (const line of (before ?? processes()).split('\n')) {
    const [parent, pid] = line.trim().split(/\s+/).map(Number);
    try {
      if (pid && parent === postmaster.pid) process.kill(pid, signal);
    } catch {
      // It has ended meanwhile.
    }
  }
}

function launch(command: string, args: string[], cwd: string): Promise<ChildProcess> {
  const child = spawn(command, args, { ...unprivileged, cwd, env: {}, stdio: ['ignore', 'ignore', 'pipe'] });
  return new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk: Buffer) => {
      output = `${output}${chunk}`.slice(-4000);
      if (output.includes('ready to accept connections')) resolve(child);
    });
    child.on('error', reject);
    child.on('close', () => reject(new Error(`PostgreSQL ended before it was ready:\n${output}`)));
  });
}
