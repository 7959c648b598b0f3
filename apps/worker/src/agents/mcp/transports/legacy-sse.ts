import type { JSONRPCMessage } from '@modelcontextprotocol/sdk/types.js';
import { HttpClient, HttpError, readEvents } from './http.ts';
import { BoundedTransport, SessionExpired } from './transport.ts';

/** The older HTTP transport. One event stream says where to POST, brings every answer, and is the session. */
export class LegacySseTransport extends BoundedTransport {
  readonly #http: HttpClient;
  #endpoint?: URL;

  constructor(
    private readonly url: URL,
    headers?: Record<string, string>,
  ) {
    super();
    this.#http = new HttpClient(headers);
  }

  async start(): Promise<void> {
    const events = readEvents(await this.#http.openEvents(this.url), { onSkipped: this.failSkipped });
    while (!this.#endpoint) {
      const { value, done } = await events.next();
      if (done) throw new Error('The event stream names no endpoint');
      if (value.event === 'endpoint') this.#endpoint = new URL(value.data, this.url);
    }
    // The operator's headers hold keys.
    if (this.#endpoint.origin !== this.url.origin) throw new Error('The endpoint is on another origin');
    void this.#read(events).finally(() => this.onclose?.());
  }

  async send(message: JSONRPCMessage): Promise<void> {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(message),
    };
    const response = await this.#http.request(this.#endpoint as URL, init).catch((error) => {
      throw error instanceof HttpError && error.status === 404 ? new SessionExpired() : error;
    });
    await response.body?.cancel();
  }

  close(): Promise<void> {
    return this.#http.close();
  }

  async #read(events: AsyncIterable<{ data: string }>): Promise<void> {
    try {
      for await (const { data } of events) this.receive(data);
    } catch (error) {
      this.onerror?.(error as Error);
    }
  }
}
