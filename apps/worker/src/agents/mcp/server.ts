import { setImmediate } from 'node:timers/promises';
import type { Logger } from '@turnwire/core/runtime';
import type { Limits } from '../limits.ts';
import { createTool } from '../tools/tool.ts';
import type { Tool } from '../types.ts';
import { type Listing, listTools } from './list-tools.ts';
import type { McpServerConfig } from './server-config.ts';
import { type RequestFailed, Session } from './session.ts';
import { offerOf } from './tools.ts';

const PATIENCE_MS = 60_000;
const RELIST_MS = 30_000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;

/** Keeps one MCP server's tools up to date, in the background, until it is closed. */
export class McpServer {
  #tools: Tool[] = [];
  #closed = false;
  #doubted = false;
  #lastFault?: string;
  #pausing?: { end: () => void; endsOnDoubt: boolean };
  #markStarted = (): void => {};
  readonly #session: Session;
  readonly #started: Promise<void>;
  readonly #running: Promise<void>;

  constructor(
    private readonly name: string,
    private readonly config: McpServerConfig,
    private readonly limits: Limits,
    private readonly log: Logger,
    private readonly level: 'info' | 'debug' = 'info',
  ) {
    this.#session = new Session(config, Math.max(PATIENCE_MS, config.startupMs), () => {
      this.#doubted = true;
      if (this.#pausing?.endsOnDoubt) this.#pausing.end();
    });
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
    this.#pausing?.end();
    await this.#session.close();
    await this.#running;
  }

  async #keepConnected(): Promise<void> {
    let retryMs = FIRST_RETRY_MS;
    while (!this.#closed) {
      const since = Date.now();
      await this.#followTools().catch((error) => this.#reportDown(error));
      this.#tools = [];
      this.#session.reset();
      this.#markStarted();
      if (Date.now() - since > LAST_RETRY_MS) retryMs = FIRST_RETRY_MS;
      await this.#pause(retryMs);
      retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
    }
  }

  /** Asking for the list again both picks up changes and shows that the server lives. */
  async #followTools(): Promise<void> {
    // A server with one thread answers nothing while it runs a call.
    const timeout = Math.max(PATIENCE_MS, this.config.timeoutMs ?? this.limits.toolMs);
    let known: string | undefined;
    while (!this.#closed) {
      this.#doubted = false;
      const listing = await listTools(this.#session, this.config, timeout);
      const fingerprint = JSON.stringify(listing);
      if (fingerprint !== known) await this.#offer(listing);
      known = fingerprint;
      await this.#pause(FIRST_RETRY_MS);
      if (!this.#doubted) await this.#pause(RELIST_MS, { endsOnDoubt: true });
    }
  }

  async #offer(listing: Listing): Promise<void> {
    const offer = await offerOf(this.name, this.config, listing, this.#session);
    const tools: Tool[] = [];
    for (const [name, tool] of offer.tools) {
      tools.push(createTool(name, tool, this.limits, this.log));
      await setImmediate();
    }
    this.#tools = tools;
    this.#lastFault = undefined;
    this.#markStarted();
    this.log[this.level]({ tools: tools.length }, 'An MCP server listed its tools');
    for (const problem of offer.problems) this.log.warn(problem);
  }

  #reportDown({ detail: fault }: RequestFailed): void {
    if (!this.#closed && fault !== this.#lastFault) {
      this.log.warn({ fault }, 'An MCP server is down. Its tools are off until it returns');
    }
    this.#lastFault = fault;
  }

  async #pause(ms: number, { endsOnDoubt = false } = {}): Promise<void> {
    if (this.#closed) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((end) => {
      this.#pausing = { end, endsOnDoubt };
      timer = setTimeout(end, ms);
    });
    clearTimeout(timer);
  }
}
