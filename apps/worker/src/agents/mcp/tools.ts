import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { compileSchema } from '../schemas/schema.ts';
import type { ToolConfig } from '../tools/tool-config.ts';
import type { ToolContext } from '../types.ts';
import { resultOf } from './call-result.ts';
import { covers, type Listing } from './list-tools.ts';
import { mendSchema } from './mend-schema.ts';
import type { McpServerConfig } from './server-config.ts';
import type { Session } from './session.ts';

export interface Offer {
  tools: Map<string, ToolConfig>;
  /** What the operator should know: names that match no tool, and tools that had to be left out. */
  problems: string[];
}

/** Turns what a server lists into tools like those of the config module. */
export async function offerOf(
  server: string,
  config: McpServerConfig,
  listing: Listing,
  session: Session,
): Promise<Offer> {
  const { needsApproval } = config;
  const tools = new Map<string, ToolConfig>();
  const problems = [...unmatchedNames(config, listing.names), ...listing.problems];

  for (const { name, description, inputSchema } of listing.tools) {
    try {
      tools.set(publicName(server, name), {
        description,
        parameters: compileSchema(mendSchema(inputSchema)),
        needsApproval:
          typeof needsApproval === 'function'
            ? (args, context) => needsApproval(name, args, context)
            : covers(needsApproval, name),
        idempotent: covers(config.idempotent, name),
        timeoutMs: config.timeoutMs,
        execute: (args, context) => call(session, name, args, context),
      });
    } catch (error) {
      problems.push(`${name} is left out, because its input schema ${(error as Error).message}`);
    }
    await setImmediate();
  }
  return { tools, problems };
}

async function call(
  session: Session,
  name: string,
  args: unknown,
  { idempotencyKey, signal }: ToolContext,
): Promise<unknown> {
  const params = { name, arguments: args, _meta: { 'turnwire/idempotencyKey': idempotencyKey } };
  return resultOf(await session.request({ method: 'tools/call', params }, { signal }));
}

function unmatchedNames(config: McpServerConfig, listed: string[]): string[] {
  return (['tools', 'needsApproval', 'idempotent'] as const).flatMap((field) =>
    (Array.isArray(config[field]) ? config[field] : [])
      .filter((name) => !listed.includes(name))
      .map((name) => `\`${field}\` names ${name}, which the server does not have`),
  );
}

/**
 * Always prefixed, not only on a clash: a name must mean the same tool whichever servers are up,
 * or an approval given for one could run another. A hash keeps apart names that had to be changed.
 */
function publicName(server: string, tool: string): string {
  const name = `${server}__${tool}`;
  if (/^[\w-]{1,64}$/.test(name)) return name;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${name.replace(/[^\w-]/g, '_').slice(0, 55)}_${hash}`;
}
