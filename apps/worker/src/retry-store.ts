import { setTimeout as sleep } from 'node:timers/promises';
import { isPassing } from '@turnwire/core/store';

/** Repeats a store call until Redis answers. Every call that a worker makes is safe to repeat. */
export type RetryStore = <Result>(call: () => Promise<Result>) => Promise<Result>;

export function retryStoreUntil(closed: AbortSignal): RetryStore {
  return async (call) => {
    for (let delayMs = 25; ; delayMs = Math.min(delayMs * 2, 400)) {
      try {
        return await call();
      } catch (error) {
        if (!isPassing(error) || closed.aborted) throw error;
        await sleep(delayMs * (1 + Math.random() / 2));
      }
    }
  };
}
