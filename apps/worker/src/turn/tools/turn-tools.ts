import { setImmediate as nextLoop } from 'node:timers/promises';
import type { ClientTool } from '@turnwire/core/protocol';
import { compileSchema } from '../../agents/schemas/schema.ts';
import { createTool } from '../../agents/tools/tool.ts';
import type { Agent, Tool } from '../../agents/types.ts';
import { TurnFailure } from '../endings.ts';
import type { Turn } from '../turn.ts';

/** The agent's tools, and those that the send brought. */
export function toolsOf(turn: Turn, agent: Agent): Promise<Map<string, Tool>> {
  const { tools, clientTools } = turn.claim.options;
  return tools || clientTools === false ? chosenTools(turn, agent) : agent.tools();
}

async function chosenTools(turn: Turn, agent: Agent): Promise<Map<string, Tool>> {
  const { tools: brought = [], clientTools = true } = turn.claim.options;
  const tools = new Map([...(await agent.tools())].filter(([, { run }]) => run || clientTools));
  for (const tool of brought) {
    // The gateway does not know the tools of MCP servers.
    if (tools.has(tool.name)) {
      throw new TurnFailure('invalid_request', `tools: the agent has a tool named "${tool.name}" already.`);
    }
    tools.set(tool.name, toTool(turn, agent, tool));
    await nextLoop();
  }
  return tools;
}

function toTool({ log }: Turn, { limits }: Agent, tool: ClientTool): Tool {
  const { name, description, idempotent = false } = tool;
  try {
    const parameters = compileSchema({ type: 'object', properties: {}, ...tool.parameters });
    return createTool(name, { description, parameters, idempotent, needsApproval: false }, limits, log);
  } catch (error) {
    throw new TurnFailure('invalid_schema', `tools: the schema of "${name}" ${(error as Error).message}`);
  }
}
