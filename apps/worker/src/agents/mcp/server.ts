import type { Logger } from '@turnwire/core/runtime';
import type { Limits, McpServerConfig } from '../agent-config.ts';
import { createTool } from '../tool.ts';
import type { Tool } from '../types.ts';
import { Connection } from './connection.ts';
import { offerOf } from './tools.ts';

const PATIENCE_MS = 60_000;
const RELIST_MS = 30_000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;

/** Keeps one MCP server connected, in the background, for as long as the worker runs. */
export class McpServer {
  #tools: Tool[] = [];
  #connection?: Connection;
  #closed = false;
  #doubted = false;
  #lastFault?: string;
  #wake = (): void => {};
  #markStarted = (): void => {};
  readonly #started: Promise<void>;
  readonly #running: Promise<void>;

  constructor(
    private readonly name: string,
    private readonly config: McpServerConfig,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {
    this.#started = new Promise((resolve) => {
      this.#markStarted = resolve;
      setTimeout(resolve, config.startupMs).unref();
    });
    this.#running = this.#keepConnected();
  }

  /** Waits only for the first try, so that a turn which resumes in a new worker finds its tools. */
  async tools(): Promise<Tool[]> {
    await this.#started;
    return this.#tools;
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#wake();
    await this.#connection?.close();
    await this.#running;
  }

  async #keepConnected(): Promise<void> {
    let retryMs = FIRST_RETRY_MS;
    while (!this.#closed) {
      const since = Date.now();
      await this.#serve();
      if (Date.now() - since > LAST_RETRY_MS) retryMs = FIRST_RETRY_MS;
      await this.#pause(retryMs);
      retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
    }
  }

  /** Ends when the connection does. */
  async #serve(): Promise<void> {
    const connection = new Connection(this.config, () => {
      this.#doubted = true;
      if (this.#connection === connection) this.#wake();
    });
    this.#connection = connection;
    try {
      await connection.open(Math.max(PATIENCE_MS, this.config.startupMs));
      await this.#followTools(connection);
    } catch (error) {
      const fault = connection.explain(error);
      if (!this.#closed && fault !== this.#lastFault) {
        this.log.warn({ fault }, 'An MCP server is down. Its tools are off until it returns');
      }
      this.#lastFault = fault;
    }
    this.#tools = [];
    this.#connection = undefined;
    this.#markStarted();
    await connection.close();
  }

  /** Asking for the list again both picks up changes and shows that the server lives. */
  async #followTools(connection: Connection): Promise<void> {
    // A server with one thread answers nothing while it runs a call.
    const timeout = Math.max(PATIENCE_MS, this.config.timeoutMs ?? this.limits.toolMs);
    let known: string | undefined;
    while (!this.#closed) {
      this.#doubted = false;
      const listed = await connection.list(timeout);
      if (JSON.stringify(listed) !== known) {
        known = JSON.stringify(listed);
        const { tools, problems } = offerOf(this.name, this.config, listed, connection);
        this.#tools = [...tools].map(([name, tool]) => createTool(name, tool, this.limits, this.log));
        this.#lastFault = undefined;
        this.#markStarted();
        this.log.info({ tools: tools.size }, 'An MCP server listed its tools');
        for (const problem of problems) this.log.warn(problem);
      }
      await this.#pause(this.#doubted ? FIRST_RETRY_MS : RELIST_MS);
    }
  }

  async #pause(ms: number): Promise<void> {
    if (this.#closed) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      timer = setTimeout(resolve, ms);
    });
    clearTimeout(timer);
  }
}
