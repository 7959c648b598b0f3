import { type ClientTool, MAX_CLIENT_TOOLS, Refusal } from '@turnwire/core/protocol';
import type { Session } from '@turnwire/core/store';
import type { Gateway } from './gateway.ts';
import { agentIn } from './model-catalog.ts';

const MAX_TOOLS_BYTES = 256 * 1024;

/** Refuses the tools that a send may not bring. Whether a schema compiles is for a worker to find. */
export async function checkTools(
  { store, modelCatalog }: Pick<Gateway, 'store' | 'modelCatalog'>,
  { isOperator }: Session,
  tools: ClientTool[],
  agentName = 'default',
): Promise<void> {
  if (tools.length === 0) return;
  const agent = agentIn(await modelCatalog.catalog(), agentName);
  if (!isOperator && !agent) {
    throw new Refusal('unavailable', 'tools: no worker has said yet which agents take them.', 1000);
  }
  if (!isOperator && !agent?.allowClientTools && !agent?.allowOverrides) {
    const message = `tools: needs ADMIN_KEY, or allowClientTools on the agent "${agentName}".`;
    throw new Refusal('forbidden', message);
  }
  const problem = problemOf(tools, agent?.tools ?? []);
  if (problem) throw new Refusal('invalid_request', `tools: ${problem}.`);
  await store.layout.require('A send with tools');
}

function problemOf(tools: ClientTool[], agentTools: string[]): string | undefined {
  if (tools.length > MAX_CLIENT_TOOLS) return `there are ${tools.length}; the limit is ${MAX_CLIENT_TOOLS}`;
  const bytes = Buffer.byteLength(JSON.stringify(tools));
  if (bytes > MAX_TOOLS_BYTES) return `they have ${bytes} bytes; the limit is ${MAX_TOOLS_BYTES}`;
  const names = new Set<string>();
  for (const { name, parameters } of tools) {
    if (names.has(name)) return `two are named "${name}"`;
    if (agentTools.includes(name)) return `the agent has a tool named "${name}" already`;
    if ((parameters?.type ?? 'object') !== 'object')
      return `the parameters of "${name}" must have the type "object"`;
    names.add(name);
  }
  return undefined;
}
