import { onTestFinished } from 'vitest';
import { createAgents } from '../../apps/worker/src/agents/index.ts';
import { Config } from '../../apps/worker/src/config/schema.ts';
import type { Json } from './visitor.ts';

export const configOf = (mcpServers: Json, tools?: Json) =>
  Config.parse({ agents: { default: { mcpServers, tools } } });

/** An agent with these MCP servers, in the test's own process. It ends with the test. */
export async function startMcpAgent(mcpServers: Json, ownTools?: Json) {
  const warnings: string[] = [];
  const log: Json = {
    child: () => log,
    info() {},
    warn: (...line: unknown[]) => warnings.push(JSON.stringify(line)),
  };
  const agents = await createAgents(configOf(mcpServers, ownTools), {}, log);
  onTestFinished(agents.close);
  const { tools }: Json = agents.byName.get('default');
  const names = async () => [...(await tools()).keys()];
  const run = async (name: string, args = {}, signal = new AbortController().signal) =>
    (await tools()).get(name).run(args, { idempotencyKey: 'key-1', signal });
  return { ...agents, tools, names, run, warnings };
}
