import { setMaxListeners } from 'node:events';
import type { Logger } from '@turnwire/core/runtime';
import { findConfigFiles, type Settings } from '@turnwire/core/settings';

export class TimedOut extends Error {
  override readonly name = 'TimedOut';
}

/** Runs the operator's code. It rejects on an abort or after `ms`, even where the code ignores its signal. */
export async function runBounded<Result>(
  code: (signal: AbortSignal) => Result | PromiseLike<Result>,
  ms: number,
  turn: AbortSignal,
): Promise<Result> {
  turn.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const aborted = new Promise<never>((_resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
  });
  const abort = (): void => controller.abort(turn.reason);
  const timer = setTimeout(() => controller.abort(new TimedOut(`It took more than ${ms} ms.`)), ms);
  setMaxListeners(0, turn); // Each of many parallel calls listens.
  turn.addEventListener('abort', abort);
  try {
    return await Promise.race([aborted, (async () => code(signal))()]);
  } finally {
    clearTimeout(timer);
    turn.removeEventListener('abort', abort);
  }
}

/**
 * A cancel rejects whatever an agent has under way, so any user could end a worker whose agent forgets one promise.
 * This is for a process of Turnwire's own: a host keeps its error handlers.
 */
export function outliveRejections({ TURNWIRE_CONFIG }: Settings, log: Logger): void {
  if (findConfigFiles(TURNWIRE_CONFIG).length === 0) return;
  process.on('unhandledRejection', (error) =>
    log.error({ thrown: traceOf(error) }, 'A promise was rejected, and nothing handled it'),
  );
}

/** Says what was thrown and where, for the log. The message is left out, because it may quote the chat. */
export function traceOf(error: unknown): { type: string; code?: unknown; frames?: string[] } {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.replace(error.message, '').match(/(?<=^ +at ).+/gm) ?? [];
  return { type: error.name, code: (error as NodeJS.ErrnoException).code, frames };
}
