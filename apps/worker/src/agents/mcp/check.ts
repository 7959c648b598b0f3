import type { Check, Finding } from '../../models/check/probe.ts';
import type { AgentConfig } from '../agent-config.ts';
import { listTools } from './list-tools.ts';
import type { McpServerConfig } from './server-config.ts';
import type { RequestFailed } from './session.ts';
import { offerOf } from './tools.ts';

/** Connects to each MCP server once, for `turnwire doctor`. */
export function checkMcpServers({ agents }: { agents: Record<string, AgentConfig> }): Promise<Check[]> {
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
  if (typeof config.headers === 'function')
    return { ok: true, detail: 'Not tried, because its headers depend on the turn' };
  const { Session } = await import('./session.ts');
  const session = new Session(config, config.startupMs);
  try {
    const listing = await listTools(session, config, config.startupMs);
    const { tools, problems } = await offerOf(name, config, listing, session);
    if (problems.length === 0)
      return { ok: true, detail: `Offers ${[...tools.keys()].join(', ') || 'no tools'}` };
    const fix = `Mend ${field}. The server has: ${listing.names.join(', ')}.`;
    return { ok: false, detail: problems.join('; '), fix };
  } catch (error) {
    const fields = config.url ? '`url` and `headers`' : '`command`, `args` and `env`';
    return { ok: false, detail: (error as RequestFailed).detail, fix: `Check ${fields} in ${field}.` };
  } finally {
    await session.close();
  }
}
