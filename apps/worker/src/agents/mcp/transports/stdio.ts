import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { getDefaultEnvironment } from '@modelcontextprotocol/sdk/client/stdio.js';
import type { JSONRPCMessage } from '@modelcontextprotocol/sdk/types.js';
import { within } from '../../../deadline.ts';
import type { McpServerConfig } from '../server-config.ts';
import { FRAMING, readFrames } from './frames.ts';
import { BoundedTransport } from './transport.ts';

const EXIT_MS = 2000;

/** A server that is a child process, with a message on each line. */
export class StdioTransport extends BoundedTransport {
  #child?: ChildProcessWithoutNullStreams;
  #exited: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly config: McpServerConfig,
    private readonly onStderr: (text: string) => void,
  ) {
    super();
  }

  async start(): Promise<void> {
    const { command = '', args, env, cwd } = this.config;
    const child = spawn(command, args, { cwd, env: { ...getDefaultEnvironment(), ...env } });
    this.#child = child;
    this.#exited = once(child, 'close').catch(() => {});
    child.stderr.setEncoding('utf8').on('data', this.onStderr);
    child.stdin.on('error', () => {}); // The end of its output says the same.
    await once(child, 'spawn');
    void this.#read(child).finally(() => this.onclose?.());
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.#child?.stdin.write(`${JSON.stringify(message)}\n`);
  }

  async close(): Promise<void> {
    this.#child?.stdin.end();
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      await within(EXIT_MS, this.#exited);
      this.#child?.kill(signal);
    }
    // A process that the server started may still hold the pipe open.
    this.#child?.stdout.destroy();
  }

  async #read({ stdout }: ChildProcessWithoutNullStreams): Promise<void> {
    try {
      for await (const line of readFrames(stdout, FRAMING.lines, this.failSkipped)) this.receive(line);
      // Its last words on stderr say why it ended.
      await within(EXIT_MS, this.#exited);
    } catch (error) {
      this.onerror?.(error as Error);
    }
  }
}
