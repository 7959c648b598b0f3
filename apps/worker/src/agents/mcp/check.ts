import type { AgentConfig, McpServerConfig } from '../agent-config.ts';
import { offerOf } from './tools.ts';

interface Finding {
  ok: boolean;
  detail: string;
  fix?: string;
}

/** Connects to each MCP server once, for `turnwire doctor`. */
export function checkMcpServers({
  agents,
}: {
  agents: Record<string, AgentConfig>;
}): Promise<(Finding & { name: string })[]> {
  return Promise.all(
    Object.entries(agents).flatMap(([agent, { mcpServers }]) =>
      Object.entries(mcpServers).map(async ([name, config]) => ({
        name: `MCP server ${name}`,
        ...(await check(name, config, `agents.${agent}.mcpServers.${name}`)),
      })),
    ),
  );
}

async function check(name: string, config: McpServerConfig, field: string): Promise<Finding> {
  const { Connection } = await import('./connection.ts');
  const connection = new Connection(config);
  try {
    await connection.open(config.startupMs);
    const listed = await connection.list(config.startupMs);
    const { tools, problems } = offerOf(name, config, listed, connection);
    if (problems.length === 0)
      return { ok: true, detail: `Offers ${[...tools.keys()].join(', ') || 'no tools'}` };
    const fix = `Mend ${field}. The server has: ${listed.map((tool) => tool.name).join(', ')}.`;
    return { ok: false, detail: problems.join('; '), fix };
  } catch (error) {
    const fields = config.url ? '`url` and `headers`' : '`command`, `args` and `env`';
    return { ok: false, detail: connection.explain(error), fix: `Check ${fields} in ${field}.` };
  } finally {
    await connection.close();
  }
}
