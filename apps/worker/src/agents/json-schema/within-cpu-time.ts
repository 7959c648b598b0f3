import { createContext, Script } from 'node:vm';

const scope = createContext();
const callJob = new Script('job()');

/**
 * A `pattern` or nested `$ref`s can take exponential time, and only `vm` can stop code that never yields.
 * Its clock also runs while the process is paused or starved, so a job that got little CPU starts again.
 */
export function withinCpuTime<Result>(timeout: number, job: () => Result): Result {
  const start = process.cpuUsage();
  for (;;) {
    scope.job = job;
    try {
      return callJob.runInContext(scope, { timeout });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      const { user, system } = process.cpuUsage(start);
      if ((user + system) / 1000 > timeout / 2) throw new Error(`the schema takes more than ${timeout} ms`);
    } finally {
      scope.job = undefined;
    }
  }
}
