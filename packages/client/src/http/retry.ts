import type { TurnwireError } from '../error.ts';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 10_000;
// A spent daily budget also names a time to retry, but nobody waits hours for a send.
const LONGEST_PATIENCE_MS = 60_000;

/** Half of the delay is random, so that the clients of a dead gateway do not all return at once. */
export function backOff(failures: number): number {
  return (Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (1 + Math.random())) / 2;
}

/** How long to wait before repeating what failed with `error`, or undefined where that is pointless. */
export function retryDelay(error: unknown, failures: number): number | undefined {
  // No `instanceof`: the AI SDK transport's bundle has a copy of this module, and must have none of the class.
  const { code, retryAfterMs } = error as Partial<TurnwireError>;
  // Whoever sends with `when_busy: 'reject'` has asked not to wait.
  const wait = code === 'busy' ? undefined : retryAfterMs;
  return wait === undefined || wait > LONGEST_PATIENCE_MS ? undefined : wait + backOff(failures);
}

/** Repeats a request that is safe to repeat, until it succeeds, fails for good, or `signal` aborts. */
export async function withRetries<T>(request: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (let failures = 0; ; failures++) {
    signal.throwIfAborted();
    try {
      return await request();
    } catch (error) {
      const delay = retryDelay(error, failures);
      if (delay === undefined) throw error;
      if (!signal.aborted) await pause(delay, signal);
    }
  }
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, ms);
    signal.addEventListener('abort', wake);
    function wake(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    }
  });
}
