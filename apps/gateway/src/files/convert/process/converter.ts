import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { Refusal } from '@turnwire/core/protocol';
import type { Converted } from '../converted.ts';
import { MIB, OUT_OF_MEMORY, OUT_OF_TIME } from './budget.ts';
import type { Answer } from './main.ts';

/** Tests also import this file unbundled. Node 20 reads no TypeScript, so they too run the built entry. */
const BUNDLE = import.meta.url.endsWith('.ts') ? '../../../../../../dist/server/' : './';
const MAIN = new URL(`${BUNDLE}file-converter.js`, import.meta.url);

const IDLE_MS = 10_000;
/** The process minds its own CPU time. This is for one that is frozen or starved. */
const SILENCE_MS = 120_000;
/** A process that has grown past this is ended, since decoders give little memory back. */
const MAX_KEPT_BYTES = 256 * MIB;

/**
 * Converts one file at a time in a child process, which lives only while files keep coming. A thread would not do:
 * it cannot be stopped inside native code, its buffers have no limit, and a decoder's crash would end the gateway.
 */
export class Converter {
  #child?: ChildProcess;
  #timer?: NodeJS.Timeout;

  async convert(bytes: Buffer): Promise<Converted> {
    const child = this.#child ?? this.#start();
    this.#stopAfter(SILENCE_MS);
    const answer = await ask(child, bytes).catch((error: unknown) => {
      this.#stop();
      throw error;
    });
    if (answer.memoryBytes > MAX_KEPT_BYTES) this.#stop();
    else this.#stopAfter(IDLE_MS);

    if ('converted' in answer) return answer.converted;
    throw answer.code ? new Refusal(answer.code, answer.message) : new Error(answer.message);
  }

  #start(): ChildProcess {
    const child = forkMain();
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    this.#child = child.on('error', forget).on('exit', forget);
    return child;
  }

  #stopAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#stop(), ms).unref();
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}

function forkMain(): ChildProcess {
  return fork(MAIN, {
    // More than any budget, so that the budget decides, whatever the machine.
    execArgv: ['--max-old-space-size=4096'],
    // None of the gateway's secrets. With more arenas, glibc keeps much of what libvips has freed.
    env: { LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH, MALLOC_ARENA_MAX: '2' },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

async function ask(child: ChildProcess, bytes: Buffer): Promise<Answer> {
  const settled = new AbortController();
  const next = (event: string) => once(child, event, { signal: settled.signal });
  const answered = next('message').then(([answer]) => answer as Answer);
  const died = next('exit').then(([code, signal]) => Promise.reject(causeOfDeath(child, signal ?? code)));
  // Only while it has work does the child keep the gateway alive.
  child.ref();
  try {
    // A write fails where the child has died, and its exit says why.
    if (child.connected) child.send(bytes, () => {});
    return await Promise.race([answered, died]);
  } finally {
    settled.abort();
    child.unref();
    child.channel?.unref();
  }
}

function causeOfDeath(child: ChildProcess, end: NodeJS.Signals | number): Error {
  const advice = 'Split it, or save it again in a simpler form.';
  if (end === OUT_OF_TIME) return new Refusal('file_too_large', `The file takes too long to read. ${advice}`);
  if (end === OUT_OF_MEMORY && !child.killed) {
    return new Refusal('file_too_large', `The file unpacks to more than fits in memory. ${advice}`);
  }
  const cause = new Error(`The file converter ended with ${end}.`);
  return new Refusal('unavailable', 'The reading of the file was interrupted. Try again.', 1000, { cause });
}
