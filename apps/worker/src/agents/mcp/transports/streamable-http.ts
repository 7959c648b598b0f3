import { setTimeout as sleep } from 'node:timers/promises';
import {
  type JSONRPCMessage,
  type JSONRPCRequest,
  JSONRPCResponseSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { FRAMING, readFrames, TooLarge } from './frames.ts';
import { HttpClient, HttpError, isEventStream, readEvents } from './http.ts';
import { BoundedTransport, SessionExpired } from './transport.ts';

const RECONNECT_MS = 1000;
const MIN_RECONNECT_MS = 50;
const MAX_RECONNECT_MS = 30_000;
const NOTICE_MS = 60_000;
const GOODBYE_MS = 1000;

/** How far an event stream has been read, and when its server wants to be asked for the rest. */
interface Position {
  lastEventId?: string;
  retryMs: number;
}

/** Each request is a POST whose response holds the answer, so `send` rejects where that answer cannot come. */
export class StreamableHttpTransport extends BoundedTransport {
  readonly #http: HttpClient;
  readonly #sessionHeaders: Record<string, string> = {};
  readonly #requests = new Map<unknown, AbortController>();
  readonly #closing = new AbortController();

  constructor(
    private readonly url: URL,
    headers?: Record<string, string>,
  ) {
    super();
    this.#http = new HttpClient(headers);
  }

  async start(): Promise<void> {}

  setProtocolVersion(version: string): void {
    this.#sessionHeaders['mcp-protocol-version'] = version;
  }

  async send(message: JSONRPCMessage): Promise<void> {
    if ('method' in message && 'id' in message) return this.#ask(message);
    const { method, params } = message as Partial<JSONRPCRequest>;
    if (method === 'notifications/cancelled') this.#requests.get(params?.requestId)?.abort();
    await this.#notify(message);
    if (method === 'notifications/initialized') void this.#listen();
  }

  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    for (const controller of [this.#closing, ...this.#requests.values()]) controller.abort();
    this.onclose?.();
    if (this.#hasSession) {
      const signal = AbortSignal.timeout(GOODBYE_MS);
      await this.#http
        .request(this.url, { method: 'DELETE', headers: this.#sessionHeaders, signal })
        .catch(() => {});
    }
    await this.#http.close();
  }

  get #hasSession(): boolean {
    return 'mcp-session-id' in this.#sessionHeaders;
  }

  async #ask(request: JSONRPCRequest): Promise<void> {
    const controller = new AbortController();
    this.#requests.set(request.id, controller);
    try {
      const response = await this.#post(request, controller.signal).catch(async (error) => {
        throw (await this.#meansExpiry(error)) ? new SessionExpired() : error;
      });
      const sessionId = response.headers.get('mcp-session-id');
      if (sessionId) this.#sessionHeaders['mcp-session-id'] = sessionId;
      await this.#readAnswer(request, response, controller.signal);
    } finally {
      this.#requests.delete(request.id);
    }
  }

  /** The protocol's answer to an unknown session is 404. Many servers say 400, which counts if a ping gets it too. */
  async #meansExpiry(error: unknown): Promise<boolean> {
    if (!(error instanceof HttpError) || !this.#hasSession) return false;
    if (error.status !== 400) return error.status === 404;
    const refusal = await this.#notify({ jsonrpc: '2.0', id: 'probe', method: 'ping' }).catch(
      (cause) => cause,
    );
    return refusal instanceof HttpError && refusal.status === 400;
  }

  async #readAnswer({ id }: JSONRPCRequest, first: Response, signal: AbortSignal): Promise<void> {
    const answers = (text: string): boolean =>
      this.receive(text).some((message) => Number(JSONRPCResponseSchema.safeParse(message).data?.id) === id);

    if (!isEventStream(first) && first.body) {
      for await (const text of readFrames(first.body, FRAMING.whole)) if (answers(text)) return;
      throw new Error(`The response is no MCP answer. Its type is ${first.headers.get('content-type')}`);
    }
    const position: Position = { retryMs: RECONNECT_MS };
    for (let response = first; ; response = await this.#get(position, signal)) {
      for await (const text of this.#messagesOf(response, position)) if (answers(text)) return;
      // Only a server that numbers its events can send the rest. Asking for it does not repeat the request.
      if (!position.lastEventId) throw new Error('The stream ended before the answer');
      await sleep(position.retryMs, undefined, { signal });
    }
  }

  /** Follows what the server says unasked, such as that its tools have changed. Not every server offers this. */
  async #listen(): Promise<void> {
    const { signal } = this.#closing;
    const position: Position = { retryMs: RECONNECT_MS };
    let wasOffered = false;
    try {
      for (; ; await sleep(position.retryMs, undefined, { signal })) {
        const response = await this.#get(position, signal);
        wasOffered = true;
        for await (const text of this.#messagesOf(response, position)) this.receive(text);
      }
    } catch (cause) {
      if (wasOffered && !signal.aborted) this.onerror?.(new Error('The stream of notices ended', { cause }));
    }
  }

  /** Ends when the stream does, whether it is closed or cut. */
  async *#messagesOf(response: Response, position: Position): AsyncGenerator<string> {
    const onRetry = (ms: number): void => {
      position.retryMs = Math.min(Math.max(ms, MIN_RECONNECT_MS), MAX_RECONNECT_MS);
    };
    try {
      for await (const { id, data } of readEvents(response, { onRetry })) {
        position.lastEventId = id ?? position.lastEventId;
        yield data;
      }
    } catch (error) {
      if (error instanceof TooLarge) throw error;
    }
  }

  async #notify(message: JSONRPCMessage): Promise<void> {
    const response = await this.#post(message, AbortSignal.timeout(NOTICE_MS));
    await response.body?.cancel();
  }

  #post(message: JSONRPCMessage, signal: AbortSignal): Promise<Response> {
    const types = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };
    const headers = { ...this.#sessionHeaders, ...types };
    return this.#http.request(this.url, { method: 'POST', headers, body: JSON.stringify(message), signal });
  }

  async #get({ lastEventId }: Position, signal: AbortSignal): Promise<Response> {
    const from = lastEventId ? { 'last-event-id': lastEventId } : undefined;
    return this.#http.openEvents(this.url, { ...this.#sessionHeaders, ...from }, signal);
  }
}
