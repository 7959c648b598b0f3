import { TurnwireError } from '../error.ts';

/** Aborts a request where one wait for it takes too long, or where its caller says so. */
export class Deadline {
  readonly #request = new AbortController();
  readonly #ms: number;
  readonly #caller: AbortSignal | undefined;

  constructor(ms: number, caller?: AbortSignal) {
    this.#ms = ms;
    this.#caller = caller;
  }

  /** `trouble` is the error's message where the network fails. */
  async wait<T>(trouble: string, step: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const abort = (): void => this.#request.abort();
    // Node's first fetch hangs where the peer closes at once. `AbortSignal.timeout` would not keep the
    // process alive for that, and it would end without a word.
    const timer = setTimeout(abort, this.#ms);
    this.#caller?.addEventListener('abort', abort);
    try {
      this.#caller?.throwIfAborted();
      return await step(this.#request.signal);
    } catch (cause) {
      throw this.#caller?.aborted
        ? new TurnwireError({ code: 'cancelled', message: 'The request was aborted.' }, { cause })
        : new TurnwireError({ code: 'unreachable', message: trouble, retry_after_ms: 0 }, { cause });
    } finally {
      clearTimeout(timer);
      this.#caller?.removeEventListener('abort', abort);
    }
  }
}
