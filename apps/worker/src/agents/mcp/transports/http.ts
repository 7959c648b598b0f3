import { fetchWithinOrigin } from '@modelcontextprotocol/sdk/shared/transport.js';
import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { fetch, type RequestInit as UndiciInit } from 'undici';
import { createDispatcher } from '../../../models/http/dispatcher.ts';
import { FRAMING, readFrames } from './frames.ts';

const MAX_ERROR_BYTES = 2000;

export class HttpError extends Error {
  constructor(
    readonly status: number,
    body: string,
  ) {
    super(`status ${status}: ${body}`);
  }
}

/** The requests of one connection, with the operator's headers. */
export class HttpClient {
  readonly #pool = createDispatcher();
  // A call's own time-out decides how long its server may be silent, not undici's five minutes.
  readonly #dispatcher = this.#pool.compose(
    (dispatch) => (options, handler) => dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler),
  );
  readonly #fetch = fetchWithinOrigin(
    (url, init) => fetch(url, { ...(init as UndiciInit), dispatcher: this.#dispatcher }) as Promise<Response>,
  );

  constructor(private readonly headers: Record<string, string> = {}) {}

  /** Throws an HttpError for any status but a success. */
  async request(url: URL, init: RequestInit & { headers: Record<string, string> }): Promise<Response> {
    const headers = new Headers(this.headers);
    for (const [name, value] of Object.entries(init.headers)) headers.set(name, value);
    const response = await this.#fetch(url, { ...init, headers });
    if (response.ok) return response;
    const reader = response.body?.getReader();
    const { value = new Uint8Array() } = (await reader?.read()) ?? {};
    await reader?.cancel();
    throw new HttpError(response.status, new TextDecoder().decode(value.subarray(0, MAX_ERROR_BYTES)));
  }

  async openEvents(url: URL, headers: Record<string, string> = {}, signal?: AbortSignal): Promise<Response> {
    const response = await this.request(url, {
      headers: { ...headers, accept: 'text/event-stream' },
      signal,
    });
    if (isEventStream(response)) return response;
    await response.body?.cancel();
    throw new Error('The response is no event stream');
  }

  /** Ends every request that is still open. */
  close(): Promise<void> {
    return this.#pool.destroy();
  }
}

export function isEventStream(response: Response): boolean {
  return /^text\/event-stream/i.test(response.headers.get('content-type') ?? '');
}

export async function* readEvents(
  { body }: Response,
  {
    onSkipped,
    onRetry,
  }: { onSkipped?: (head: string, tail: string) => void; onRetry?: (ms: number) => void },
): AsyncGenerator<EventSourceMessage> {
  if (!body) return;
  const events: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (event) => events.push(event), onRetry });
  for await (const frame of readFrames(body, FRAMING.events, onSkipped)) {
    // A frame may end in the middle of a CR LF.
    parser.feed(`${frame}\n`);
    yield* events.splice(0);
  }
}
