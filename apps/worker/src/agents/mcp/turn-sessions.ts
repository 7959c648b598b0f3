import type { Logger } from '@turnwire/core/runtime';
import type { Limits } from '../limits.ts';
import { runBounded, traceOf } from '../operator-code.ts';
import type { Tool, TurnContext } from '../types.ts';
import { McpServer } from './server.ts';
import type { McpServerConfig } from './server-config.ts';

/** Where a server's headers are a function, each turn has a session of its own, so no two users ever share one. */
export async function withTurnSessions<Result>(
  configs: [name: string, config: McpServerConfig][],
  { context, limits, log }: { context: TurnContext; limits: Limits; log: Logger },
  use: (tools: Tool[]) => Promise<Result>,
): Promise<Result> {
  const servers: McpServer[] = [];

  async function toolsOf([name, config]: [string, McpServerConfig]): Promise<Tool[]> {
    const { headers: ask, startupMs } = config;
    const serverLog = log.child({ mcpServer: name });
    try {
      const headers = await runBounded(
        (signal) => (typeof ask === 'function' ? ask({ ...context, signal }) : ask),
        startupMs,
        context.signal,
      );
      if (!headers) return [];
      const server = new McpServer(name, { ...config, headers }, limits, serverLog, 'debug');
      servers.push(server);
      return await runBounded(() => server.tools(), startupMs, context.signal);
    } catch (error) {
      if (!context.signal.aborted)
        serverLog.warn({ thrown: traceOf(error) }, 'An MCP server gave this turn no tools');
      return [];
    }
  }

  try {
    const tools = await Promise.all(configs.map(toolsOf));
    context.signal.throwIfAborted();
    return await use(tools.flat());
  } finally {
    // The reply does not wait for the goodbyes.
    for (const server of servers) server.close().catch(() => {});
  }
}
