import { setMaxListeners } from 'node:events';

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

/** Says what was thrown and where, for the log. The message is left out, because it may quote the chat. */
export function traceOf(error: unknown): { type: string; code?: unknown; frames?: string[] } {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.replace(error.message, '').match(/(?<=^ +at ).+/gm) ?? [];
  return { type: error.name, code: (error as NodeJS.ErrnoException).code, frames };
}
