import type { Logger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { AgentConfig } from './agent-config.ts';
import { createGuard } from './guard.ts';
import { fillIn } from './instructions.ts';
import type { McpServer } from './mcp/server.ts';
import { agentOutput } from './schemas/output.ts';
import { createTool } from './tools/tool.ts';
import type { Agent, Tool } from './types.ts';

export { checkMcpServers } from './mcp/check.ts';
export { outputFor } from './schemas/output.ts';

export interface Agents {
  byName: Map<string, Agent>;
  /** Some call may wait for an approval or for a client. */
  parksTurns: boolean;
  close(): Promise<void>;
}

/** Waits for no MCP server: they connect in the background. */
export async function createAgents(
  config: { agents: Record<string, AgentConfig> },
  settings: Pick<Settings, 'SYSTEM_PROMPT'>,
  log: Logger,
): Promise<Agents> {
  const { default: given = AgentConfig.parse({}), ...others } = config.agents;
  const configs = {
    default: { ...given, instructions: given.instructions ?? settings.SYSTEM_PROMPT },
    ...others,
  };
  const byName = new Map<string, Agent>();
  const allServers: McpServer[] = [];

  for (const [name, agent] of Object.entries(configs)) {
    const agentLog = log.child({ agent: name });
    const servers = await startServers(agent, agentLog);
    allServers.push(...servers);
    byName.set(name, createAgent(name, agent, servers, agentLog));
  }
  return {
    byName,
    parksTurns: Object.values(configs).some(
      ({ tools, mcpServers, allowClientTools }) =>
        allowClientTools ||
        Object.values(tools).some(({ needsApproval, execute }) => needsApproval || !execute) ||
        Object.values(mcpServers).some(({ needsApproval }) => needsApproval),
    ),
    async close() {
      await Promise.all(allServers.map((server) => server.close()));
    },
  };
}

function createAgent(name: string, config: AgentConfig, servers: McpServer[], log: Logger): Agent {
  const { instructions, model, params, allowOverrides, allowClientTools, limits, output, hostedTools } =
    config;
  const ownTools = new Map<string, Tool>(
    Object.entries(config.tools).map(([toolName, tool]) => [
      toolName,
      createTool(toolName, tool, limits, log),
    ]),
  );

  const hasTools = ownTools.size + Object.keys(config.mcpServers).length + hostedTools.length > 0;
  if (config.cache && hasTools) log.warn('an agent with tools is never cached, so its `cache` does nothing');

  return {
    name,
    model,
    params,
    allowOverrides,
    allowClientTools,
    limits,
    hostedTools: hostedTools.length > 0 ? hostedTools : undefined,
    output: output && agentOutput(output),
    cacheMs: config.cache && !hasTools ? config.cache.seconds * 1000 : undefined,
    guard: createGuard(config, log),
    toolNames: [...ownTools.keys()],
    instructions: (context) =>
      instructions && typeof instructions === 'string' ? fillIn(instructions, context) : undefined,
    instruct: typeof instructions === 'function' ? instructions : undefined,
    run: config.run,
    withSessions: sessionsOf(config, log),
    async tools() {
      if (servers.length === 0) return ownTools;
      const remote = (await Promise.all(servers.map((server) => server.tools()))).flat();
      // The agent's own tools come last, so they win a name.
      return new Map([...remote.map((tool) => [tool.spec.name, tool] as const), ...ownTools]);
    },
  };
}

async function startServers({ mcpServers, limits }: AgentConfig, log: Logger): Promise<McpServer[]> {
  const servers = Object.entries(mcpServers).filter(([, { headers }]) => typeof headers !== 'function');
  if (servers.length === 0) return [];
  const { McpServer } = await import('./mcp/server.ts');
  return servers.map(([name, server]) => new McpServer(name, server, limits, log.child({ mcpServer: name })));
}

function sessionsOf({ mcpServers, limits }: AgentConfig, log: Logger): Agent['withSessions'] {
  const servers = Object.entries(mcpServers).filter(([, { headers }]) => typeof headers === 'function');
  if (servers.length === 0) return undefined;
  return async (context, use) => {
    const { withTurnSessions } = await import('./mcp/turn-sessions.ts');
    return withTurnSessions(servers, { context, limits, log }, use);
  };
}
