import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from 'undici';
import { traitsOfServer } from '../dialect/dialect.ts';
import { ModelError } from '../errors/model-error.ts';
import type { Attempt } from '../reply/attempt.ts';
import { LINGER_MS, onStall } from '../reply/stall.ts';
import type { BodyReader } from './body-reader.ts';

const MAX_ERROR_BYTES = 64 * 1024;
const SUCCESS = new Response();
const HUNG_UP = new Error('The reply needs no more of this response');

/**
 * One HTTP request, as an undici handler. Bytes go from the socket to the reader in one synchronous
 * call: there is no stream, promise or timer for each token.
 */
export class Exchange<Event> implements Dispatcher.DispatchHandler {
  /** Why `response` rejected. The SDK hides that behind errors of its own. */
  failure?: unknown;
  /** Settles when the reply is over, not at the headers. The SDK throws its APIError for an HTTP error. */
  readonly response: Promise<Response>;
  private resolve!: (response: Response | Promise<Response>) => void;
  private reject!: (reason: unknown) => void;
  private controller?: Dispatcher.DispatchController;
  private refusal?: { status: number; headers: IncomingHttpHeaders; chunks: Buffer[]; bytes: number };
  private watchdog?: NodeJS.Timeout;
  private lingering = false;
  private over = false;

  constructor(
    private readonly reader: BodyReader<Event>,
    private readonly attempt: Attempt,
    private readonly signal: AbortSignal,
    progressTimeoutMs: number,
  ) {
    this.response = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    signal.addEventListener('abort', this);
    this.watch(progressTimeoutMs);
  }

  /** The signal's listener. */
  handleEvent(): void {
    this.hangUp(this.signal.reason);
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.controller = controller;
    if (this.over) controller.abort(HUNG_UP);
    else this.attempt.wasDelivered = true;
  }

  onResponseStart(_: unknown, status: number, headers: IncomingHttpHeaders): void {
    Object.assign(this.attempt.shown, traitsOfServer(headers.server));
    if (status < 300) return;
    this.attempt.wasDelivered = false;
    this.refusal = { status, headers, chunks: [], bytes: 0 };
    this.watch(LINGER_MS);
  }

  onResponseData(_: unknown, chunk: Buffer): void {
    const { attempt, refusal } = this;
    if (this.over || attempt.closed) return;
    if (refusal) {
      refusal.chunks.push(chunk);
      refusal.bytes += chunk.length;
      if (refusal.bytes > MAX_ERROR_BYTES) this.hangUp();
      return;
    }
    try {
      this.reader.write(chunk);
      if (attempt.cutShort) this.hangUp();
      else if (attempt.finishReason && !this.over) this.linger();
    } catch (error) {
      this.hangUp(error);
    }
  }

  onResponseEnd(): void {
    try {
      if (!this.over && !this.attempt.closed) this.reader.end();
      this.settle();
    } catch (error) {
      this.settle(error);
    }
  }

  onResponseError(_: unknown, error: Error): void {
    this.settle(this.attempt.finishReason ? undefined : error);
  }

  /** The turn goes on at once, while the body is read to its end so that the connection can be used again. */
  private linger(): void {
    if (this.attempt.closed) this.resolve(SUCCESS);
    if (!this.lingering) this.watch(LINGER_MS);
    this.lingering = true;
  }

  private hangUp(failure?: unknown): void {
    this.settle(failure);
    this.controller?.abort(HUNG_UP);
  }

  private settle(failure?: unknown): void {
    if (this.over) return;
    this.over = true;
    clearInterval(this.watchdog);
    this.signal.removeEventListener('abort', this);
    if (this.refusal) this.resolve(errorResponse(this.refusal));
    else if (failure === undefined) this.resolve(SUCCESS);
    else {
      this.failure = failure;
      this.reject(failure);
    }
  }

  /** Hangs up once the reply has not grown for `ms`. Keep-alive comments are bytes, but not growth. */
  private watch(ms: number): void {
    const { attempt } = this;
    const giveUp = (): void =>
      this.hangUp(
        attempt.finishReason ? undefined : new ModelError('model_timeout', `no progress for ${ms} ms`),
      );
    clearInterval(this.watchdog);
    this.watchdog = onStall(ms, () => attempt.progress, giveUp);
  }
}

/** The SDK keeps only a body's `error` field, which many servers lack, so the whole body goes there. */
async function errorResponse({
  status,
  headers,
  chunks,
}: NonNullable<Exchange<unknown>['refusal']>): Promise<Response> {
  return Response.json(
    { error: Buffer.concat(chunks).toString() },
    { status, headers: headers as Record<string, string> },
  );
}
