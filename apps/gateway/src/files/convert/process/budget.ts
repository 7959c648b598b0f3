import { Worker } from 'node:worker_threads';

export const MIB = 1024 * 1024;

/** The signals with which the process ends itself. The kernel's killer uses the same one for memory. */
export const OUT_OF_TIME = 'SIGALRM';
export const OUT_OF_MEMORY = 'SIGKILL';

/** In a thread, because a decoder does not yield. It also ends a busy process whose gateway has died. */
const WATCHDOG = `
  const { workerData: limits } = require('node:worker_threads');
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (process.memoryUsage.rss() > Atomics.load(limits, 1)) process.kill(process.pid, '${OUT_OF_MEMORY}');
    if (user + system > Atomics.load(limits, 0)) process.kill(process.pid, '${OUT_OF_TIME}');
  }, 25);`;

const NO_LIMIT = 2n ** 62n;

/** CPU time in microseconds, and memory in bytes. */
let limits: BigInt64Array | undefined;

/** The process ends once it has used this much more CPU time. By the clock, a busy machine would refuse good files. */
export function allowCpu(seconds: number): void {
  setLimit(0, (cpuSecondsUsed() + seconds) * 1e6);
}

/** The process ends once it has grown by this much. */
export function allowMemory(bytes: number): void {
  setLimit(1, process.memoryUsage.rss() + bytes);
}

/** What was left of one file's budget must not end the process while the next one arrives. */
export function liftLimits(): void {
  limits?.fill(NO_LIMIT);
}

export function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function setLimit(index: number, value: number): void {
  limits ??= startWatchdog();
  Atomics.store(limits, index, BigInt(Math.round(value)));
}

function startWatchdog(): BigInt64Array {
  const workerData = new BigInt64Array(new SharedArrayBuffer(16)).fill(NO_LIMIT);
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }).unref();
  return workerData;
}
