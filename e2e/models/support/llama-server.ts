import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, open, rm, symlink, writeFile } from 'node:fs/promises';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../support/redis-server.ts';
import { tinyModel } from './tiny-model.ts';

export const hasLlamaServer = spawnSync('llama-server', ['--version']).status === 0;

export const CONTEXT_TOKENS = 1024;

export type LlamaServer = Awaited<ReturnType<typeof startLlamaServer>>;

/** llama.cpp's server with the tiny model, on loopback. `url` leads to it through a tap that changes no byte. */
export async function startLlamaServer(args: string[] = []) {
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-llama-'));
  const modelFile = join(dir, 'tiny.gguf');
  const port = await freePort();
  const ownUrl = `http://127.0.0.1:${port}`;
  const tap = await startTap(port);
  let child: ChildProcess;
  let output = '';

  function launch(): void {
    const address = ['--host', '127.0.0.1', '--port', `${port}`, '--offline'];
    const model = ['--model', modelFile, '--alias', 'tiny', '--ctx-size', `${CONTEXT_TOKENS}`];
    const allArgs = [...address, ...model, '--temp', '0', '--threads', '1', ...args];
    // Its maths library would otherwise keep every core spinning.
    const env = { ...process.env, OMP_NUM_THREADS: '1' };
    child = spawn('llama-server', allArgs, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr?.on('data', (text) => {
      output = `${output}${text}`.slice(-4000);
    });
  }

  async function untilHealthIs(status: number): Promise<void> {
    while ((await fetch(`${ownUrl}/health`).catch(() => undefined))?.status !== status) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`llama-server ended:\n${output}`);
      await sleep(20);
    }
  }

  async function kill(): Promise<void> {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  async function start(): Promise<void> {
    await writeFile(modelFile, tinyModel());
    launch();
    await untilHealthIs(200);
  }

  await start();
  return {
    url: `http://127.0.0.1:${tap.port}/v1`,
    /** Past the tap, for a test's own requests. */
    ownUrl,
    traffic: tap.traffic,
    /** Until it is called without, each answer stalls behind the event that holds `word`. */
    stallAfter: tap.stallAfter,
    kill,
    start,

    /**
     * Restarts it, and keeps it loading until the returned function is called. Before it loads the model it
     * opens the file once to plan its memory, and goes on where that fails. A named pipe holds it there.
     */
    async restartAndHoldLoading(): Promise<() => Promise<void>> {
      await kill();
      const pipe = join(dir, 'pipe');
      execFileSync('mkfifo', [pipe]);
      await rm(modelFile);
      await symlink(pipe, modelFile);
      launch();
      await untilHealthIs(503);
      return async () => {
        await rm(modelFile);
        await writeFile(modelFile, tinyModel());
        await (await open(pipe, 'r+')).close();
        await rm(pipe);
        await untilHealthIs(200);
      };
    },

    async busySlots(): Promise<number> {
      const slots = await (await fetch(`${ownUrl}/slots`)).json();
      return slots.filter((slot: { is_processing: boolean }) => slot.is_processing).length;
    },

    async stop() {
      await kill();
      tap.close();
      await rm(dir, { recursive: true, force: true });
    },
  };
}

async function startTap(target: number) {
  const traffic = { sent: '', answered: '' };
  let lastWord: string | undefined;
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: '127.0.0.1', port: target, noDelay: true });
    pipeline(client, upstream, untilStalled, client, () => {});
    client.on('data', (bytes) => {
      traffic.sent += bytes;
    });
    upstream.on('data', (bytes) => {
      traffic.answered += bytes;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function* untilStalled(answers: AsyncIterable<Buffer>) {
    let [watched, isStalled] = ['', false];
    for await (const bytes of answers) {
      if (isStalled) continue;
      watched = lastWord ? watched + bytes.toString('latin1') : '';
      const passed = lastWord && new RegExp(`^[^]*?${lastWord}.*\n\n`).exec(watched)?.[0];
      isStalled = Boolean(passed);
      yield passed ? bytes.subarray(0, bytes.length - watched.length + passed.length) : bytes;
    }
  }

  return {
    port: (server.address() as AddressInfo).port,
    traffic,
    stallAfter(word?: string) {
      lastWord = word;
    },
    close: () => server.close(),
  };
}
