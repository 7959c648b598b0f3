import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AwsClient } from 'aws4fetch';
import { freePort } from '../../support/redis-server.ts';

export const hasSeaweed = spawnSync('weed', ['version']).status === 0;

const PARTS = ['master', 'volume', 'filer', 's3'];
const BUCKET = 'turnwire-files';
const [accessKey, secretKey] = ['turnwire', 'a-secret/with+signs'];

/** SeaweedFS on loopback, with one bucket that only its key may use. */
export async function startSeaweed() {
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-s3-'));
  const identity = { name: 'turnwire', credentials: [{ accessKey, secretKey }], actions: ['Admin'] };
  await writeFile(join(dir, 's3.json'), JSON.stringify({ identities: [identity] }));
  const flags: Record<string, string | number> = {
    dir,
    ip: '127.0.0.1',
    'ip.bind': '127.0.0.1',
    'master.telemetry': 'false',
    'master.volumeSizeLimitMB': 256,
    'master.raftHashicorp': 'true',
    'master.electionTimeout': '200ms',
    'master.heartbeatInterval': '100ms',
    'volume.max': 20,
    'volume.minFreeSpace': 0,
    's3.config': join(dir, 's3.json'),
    's3.port.iceberg': 0,
    's3.localSocket': join(dir, 's3.sock'),
    'filer.localSocket': join(dir, 'filer.sock'),
  };
  for (const part of PARTS) {
    flags[`${part}.port`] = await freePort();
    flags[`${part}.port.grpc`] = await freePort();
  }
  const args = Object.entries(flags).map(([name, value]) => `-${name}=${value}`);
  const child = spawn('weed', ['-logtostderr', 'server', '-s3', ...args], {
    cwd: dir,
    env: { PATH: process.env.PATH, HOME: dir },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  child.stderr.on('data', (text) => {
    output = `${output}${text}`.slice(-4000);
  });

  const url = `http://127.0.0.1:${flags['s3.port']}`;
  const client = new AwsClient({
    accessKeyId: accessKey,
    secretAccessKey: secretKey,
    service: 's3',
    retries: 0,
  });
  const ask = (method: string, path: string, init?: RequestInit) =>
    client.fetch(`${url}/${BUCKET}${path}`, { method, ...init });
  async function until(attempt: () => Promise<Response>): Promise<void> {
    while (!(await attempt().catch(() => undefined))?.ok) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`weed ended:\n${output}`);
      await sleep(50);
    }
  }
  await until(() => ask('PUT', ''));
  await until(() => ask('PUT', '/first', { body: 'x' }));
  // Version 4.18 takes its first volume for a sign of a restart, and stalls or fails writes for 15 seconds (seaweedfs#8777).
  const writable = until(() => ask('PUT', '/first', { body: 'x', signal: AbortSignal.timeout(1000) }));
  writable.catch(() => {});

  return {
    url,
    /** Await this before the first write. */
    writable,
    env: {
      S3_BUCKET: BUCKET,
      S3_ENDPOINT: url,
      AWS_ACCESS_KEY_ID: accessKey,
      AWS_SECRET_ACCESS_KEY: secretKey,
    },
    async keys(): Promise<string[]> {
      const xml = await (await ask('GET', '?list-type=2')).text();
      return [...xml.matchAll(/<Key>([^<]+)</g)].map(([, key = '']) => key);
    },
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
      // It leaves these behind, and no flag puts them elsewhere.
      for (const part of PARTS)
        await rm(`/tmp/seaweedfs-${part}-grpc-${flags[`${part}.port.grpc`]}.sock`, { force: true });
      await rm(dir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
