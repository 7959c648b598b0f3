import { Worker } from 'node:worker_threads';

/** The signals with which the process ends itself. The kernel's killer uses the same one for memory. */
export const OUT_OF_TIME = 'SIGALRM';
export const OUT_OF_MEMORY = 'SIGKILL';

export interface Budget {
  /** CPU time from now on. By the clock, a busy machine would refuse good files. */
  cpuSeconds: number;
  /** For the whole process. */
  memoryMib: number;
}

/** In a thread, because a decoder does not yield. It also ends a busy process whose gateway has died. */
const WATCHDOG = `
  const { workerData: limits } = require('node:worker_threads');
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (process.memoryUsage.rss() / 2 ** 20 > Atomics.load(limits, 1)) process.kill(process.pid, '${OUT_OF_MEMORY}');
    if ((user + system) / 1000 > Atomics.load(limits, 0)) process.kill(process.pid, '${OUT_OF_TIME}');
  }, 25);`;

let limits: Int32Array | undefined;

/** Replaces this process's budget. Once it is overdrawn, the process ends at once. */
export function allow({ cpuSeconds, memoryMib }: Budget): void {
  limits ??= startWatchdog();
  Atomics.store(limits, 0, Math.min((cpuSecondsUsed() + cpuSeconds) * 1000, 2 ** 31 - 1));
  Atomics.store(limits, 1, memoryMib);
}

export function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function startWatchdog(): Int32Array {
  const workerData = new Int32Array(new SharedArrayBuffer(8)).fill(2 ** 31 - 1);
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }).unref();
  return workerData;
}
