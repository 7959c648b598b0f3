import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import {
  StreamableHTTPClientTransport,
  StreamableHTTPError,
} from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {
  type CallToolResult,
  CallToolResultSchema,
  ErrorCode,
  ListToolsResultSchema,
  McpError,
  type Tool as RemoteTool,
  ToolListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { fetch, type RequestInit } from 'undici';
import { createDispatcher } from '../../models/http/dispatcher.ts';
import type { McpServerConfig } from '../agent-config.ts';
import type { ToolContext } from '../types.ts';

const MAX_PAGES = 100;
const GOODBYE_MS = 1000;
const NO_TIMEOUT = 2 ** 31 - 1;

/** One session with one MCP server. It does not reconnect. */
export class Connection {
  readonly #client = new Client({ name: 'turnwire', version: '1' });
  readonly #transport: StdioClientTransport | StreamableHTTPClientTransport;
  readonly #dispatcher = createDispatcher();
  readonly #secrets: string[];
  #startupOutput = '';
  #listed = false;

  /** `onDoubt` is called whenever the last list of tools may no longer hold. */
  constructor(
    { url, headers, command = '', args, env, cwd }: McpServerConfig,
    onDoubt: () => void = () => {},
  ) {
    const given = [
      ...Object.values({ ...headers, ...env }),
      ...(url ? new URL(url).searchParams.values() : []),
    ];
    this.#secrets = given.flatMap((value) => value.split(' ')).filter((word) => word.length >= 8);
    this.#client.setNotificationHandler(ToolListChangedNotificationSchema, onDoubt);
    this.#client.onclose = onDoubt;
    if (url) {
      this.#transport = new StreamableHTTPClientTransport(new URL(url), {
        requestInit: { headers },
        fetch: (target, init) =>
          fetch(target, { ...(init as RequestInit), dispatcher: this.#dispatcher }) as Promise<Response>,
      });
      // Over HTTP nothing closes when the server dies or forgets the session; requests just fail.
      this.#client.onerror = onDoubt;
    } else {
      this.#transport = new StdioClientTransport({ command, args, env, cwd, stderr: 'pipe' });
      // Early output says why a server did not start. Later output may quote the chat, and is dropped.
      this.#transport.stderr?.on('data', (chunk) => {
        if (!this.#listed) this.#startupOutput = `${this.#startupOutput}${chunk}`.slice(-4000);
      });
    }
  }

  async open(timeout: number): Promise<void> {
    // The SDK's own time-out does not cover the notification that ends the handshake.
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      void this.close();
    }, timeout);
    try {
      await this.#client.connect(this.#transport, { timeout: NO_TIMEOUT });
    } catch (error) {
      throw late ? new Error(`No answer within ${timeout} ms`) : error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Plain requests: the SDK's `listTools` fails the whole list over one tool's output schema. */
  async list(timeout: number): Promise<RemoteTool[]> {
    const tools: RemoteTool[] = [];
    let cursor: string | undefined;
    for (let pages = 0; pages < MAX_PAGES && (pages === 0 || cursor); pages++) {
      const page = await this.#client.request(
        { method: 'tools/list', params: { cursor } },
        ListToolsResultSchema,
        { timeout },
      );
      tools.push(...page.tools);
      cursor = page.nextCursor;
    }
    this.#listed = true;
    this.#startupOutput = '';
    return tools;
  }

  /** What this throws is shown to the model and to the user. */
  async call(
    name: string,
    args: Record<string, unknown>,
    { idempotencyKey, signal }: ToolContext,
  ): Promise<CallToolResult> {
    const params = { name, arguments: args, _meta: { 'turnwire/idempotencyKey': idempotencyKey } };
    try {
      return await this.#client.request({ method: 'tools/call', params }, CallToolResultSchema, {
        signal,
        timeout: NO_TIMEOUT,
      });
    } catch (cause) {
      const answered = cause instanceof McpError && cause.code !== ErrorCode.ConnectionClosed;
      const lost = "The connection to the tool's server was lost. The outcome is unknown.";
      throw new Error(answered ? this.#redact(cause.message) : lost, { cause });
    }
  }

  /** Says why `open` or `list` failed, for the operator. */
  explain(error: unknown): string {
    const { message, cause } = error as Error;
    const status = error instanceof StreamableHTTPError && `status ${error.code}`;
    const parts = [status, message, (cause as Error | undefined)?.message, this.#startupOutput.trim()];
    return parts.flatMap((part) => (part ? this.#redact(part).slice(0, 600) : [])).join(': ');
  }

  async close(): Promise<void> {
    if (this.#transport instanceof StreamableHTTPClientTransport) {
      const timer = setTimeout(() => void this.#client.close(), GOODBYE_MS);
      await this.#transport.terminateSession().catch(() => {});
      clearTimeout(timer);
    }
    await this.#client.close();
    await this.#dispatcher.destroy();
  }

  #redact(text: string): string {
    return this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, '[redacted]'), text);
  }
}
