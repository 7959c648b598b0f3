import type { Request, Result } from '@modelcontextprotocol/sdk/types.js';
import { Connection } from './connection.ts';
import type { McpServerConfig } from './server-config.ts';
import { SessionExpired } from './transports/transport.ts';

const NOT_RUN = "The tool's server cannot be reached, so the call was not run.";

/** `message` is for the model and the user. `detail` is for the operator. */
export class RequestFailed extends Error {
  constructor(
    message: string,
    readonly detail: string,
  ) {
    super(message);
  }
}

/** Sends requests to one server, over a connection that it opens when there is none. */
export class Session {
  #current?: { connection: Connection; opened: Promise<void> };
  #closed = false;
  /** The current one, and those whose last calls have yet to end. */
  readonly #connections = new Set<Connection>();

  constructor(
    private readonly config: McpServerConfig,
    private readonly openMs: number,
    private readonly onDoubt: () => void = () => {},
  ) {}

  /** Rejects with a RequestFailed. A request is sent a second time only where the server turned it away unread. */
  async request(request: Request, options: { signal?: AbortSignal; timeout?: number }): Promise<Result> {
    for (let isResend = false; ; isResend = true) {
      const connection = await this.#connect();
      try {
        return await connection.request(request, options);
      } catch (error) {
        const detail = connection.explain(error);
        if (!(error instanceof SessionExpired)) {
          // Over HTTP nothing closes when the server dies. Requests just fail.
          this.onDoubt();
          throw new RequestFailed(connection.explainToModel(error), detail);
        }
        this.#retire(connection);
        if (isResend) throw new RequestFailed(NOT_RUN, detail);
      }
    }
  }

  /** The next request opens a new connection. */
  reset(): void {
    if (this.#current) this.#retire(this.#current.connection);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#connections].map((connection) => connection.close()));
  }

  async #connect(): Promise<Connection> {
    if (this.#closed) throw new RequestFailed(NOT_RUN, 'The worker is stopping');
    if (!this.#current) {
      const connection = new Connection(this.config, () => {
        if (this.#current?.connection === connection) this.onDoubt();
      });
      this.#connections.add(connection);
      this.#current = { connection, opened: connection.open(this.openMs) };
    }
    const { connection, opened } = this.#current;
    await opened.catch((error) => {
      this.#retire(connection);
      throw new RequestFailed(NOT_RUN, connection.explain(error));
    });
    return connection;
  }

  #retire(connection: Connection): void {
    if (this.#current?.connection === connection) this.#current = undefined;
    void connection.closeWhenIdle().then(() => this.#connections.delete(connection));
  }
}
