import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import {
  ErrorCode,
  McpError,
  type Request,
  type Result,
  ResultSchema,
  ToolListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js';
import type { McpServerConfig } from './server-config.ts';
import { TooLarge } from './transports/frames.ts';
import { HttpError } from './transports/http.ts';
import { LegacySseTransport } from './transports/legacy-sse.ts';
import { StdioTransport } from './transports/stdio.ts';
import { StreamableHttpTransport } from './transports/streamable-http.ts';
import { type BoundedTransport, SessionExpired } from './transports/transport.ts';

const NO_TIMEOUT = 2 ** 31 - 1;
/** How a server that speaks only the older transport answers a POST. */
const LEGACY_STATUSES = [400, 404, 405];

/** One session with one MCP server. It does not reconnect. */
export class Connection {
  #client?: Client;
  #transport?: BoundedTransport;
  #closed?: Promise<void>;
  #fatalExcess?: TooLarge;
  #hasAnswered = false;
  #startupOutput = '';
  readonly #inFlight = new Set<Promise<unknown>>();
  readonly #secrets: string[];
  readonly #headers?: Record<string, string>;

  /** `onDoubt` is called whenever the last list of tools may no longer hold. */
  constructor(
    private readonly config: McpServerConfig,
    private readonly onDoubt: () => void = () => {},
  ) {
    const { url, headers, env } = config;
    // A function has been called by now: see turn-sessions.ts.
    this.#headers = headers as Record<string, string> | undefined;
    const given = [
      ...Object.values({ ...this.#headers, ...env }),
      ...(url ? new URL(url).searchParams.values() : []),
    ];
    this.#secrets = given.flatMap((value) => value.split(' ')).filter((word) => word.length >= 8);
  }

  async open(timeout: number): Promise<void> {
    // The SDK's own time-out does not cover the notification that ends the handshake.
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      void this.close();
    }, timeout);
    try {
      await this.#connect();
    } catch (error) {
      throw late ? new Error(`No answer within ${timeout} ms`) : error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** The result is left unchecked: the SDK's schemas fail a whole list or answer over one odd part. */
  async request(request: Request, options: { signal?: AbortSignal; timeout?: number }): Promise<Result> {
    const client = this.#client as Client;
    // A call need not fail for a connection that ended before it. A listing does, which paces the restarts.
    if (!client.transport && request.method === 'tools/call') throw new SessionExpired();
    const answer = client.request(request, ResultSchema, {
      timeout: NO_TIMEOUT,
      ...options,
    });
    this.#inFlight.add(answer);
    try {
      const result = await answer;
      this.#hasAnswered = true;
      this.#startupOutput = '';
      return result;
    } catch (error) {
      throw this.#fatalExcess ?? error;
    } finally {
      this.#inFlight.delete(answer);
    }
  }

  /** Says why a call failed, for the model and the user. */
  explainToModel(error: unknown): string {
    const cause = (error instanceof McpError && error.data) || error;
    if (cause instanceof TooLarge)
      return `${cause.message}. The call may have taken effect, so do not just repeat it.`;
    if (error instanceof McpError && error.code !== ErrorCode.ConnectionClosed)
      return this.#redact(error.message);
    return "The connection to the tool's server was lost. The outcome is unknown.";
  }

  /** Says why `open` or a listing failed, for the operator. */
  explain(error: unknown): string {
    const { message, cause } = error as Error;
    const parts = [message, (cause as Error | undefined)?.message, this.#startupOutput.trim()];
    return parts.flatMap((part) => (part ? this.#redact(part).slice(0, 600) : [])).join(': ');
  }

  /** Lets the calls that are under way end first. */
  async closeWhenIdle(): Promise<void> {
    await Promise.allSettled(this.#inFlight);
    await this.close();
  }

  close(): Promise<void> {
    this.#closed ??= this.#transport?.close() ?? Promise.resolve();
    return this.#closed;
  }

  async #connect(): Promise<void> {
    const [{ url }, headers] = [this.config, this.#headers];
    if (!url) return this.#connectOver(new StdioTransport(this.config, (text) => this.#noteOutput(text)));
    try {
      await this.#connectOver(new StreamableHttpTransport(new URL(url), headers));
    } catch (error) {
      if (this.#closed || !(error instanceof HttpError && LEGACY_STATUSES.includes(error.status)))
        throw error;
      await this.#connectOver(new LegacySseTransport(new URL(url), headers)).catch((cause) => {
        throw new Error(error.message, { cause });
      });
    }
  }

  async #connectOver(transport: BoundedTransport): Promise<void> {
    transport.onerror = (error) => {
      // An endless answer has ended the stream that all calls share.
      if (error instanceof TooLarge) this.#fatalExcess = error;
      this.onDoubt();
    };
    this.#transport = transport;
    this.#client = new Client({ name: 'turnwire', version: '1' });
    this.#client.setNotificationHandler(ToolListChangedNotificationSchema, this.onDoubt);
    await this.#client.connect(transport, { timeout: NO_TIMEOUT });
    this.#client.onclose = this.onDoubt;
  }

  /** Early output says why a server did not start. Later output may quote the chat, and is dropped. */
  #noteOutput(text: string): void {
    if (!this.#hasAnswered) this.#startupOutput = `${this.#startupOutput}${text}`.slice(-4000);
  }

  #redact(text: string): string {
    return this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, '[redacted]'), text);
  }
}
