import { createHash } from 'node:crypto';
import type { CallToolResult, ContentBlock, Tool as RemoteTool } from '@modelcontextprotocol/sdk/types.js';
import type { McpServerConfig, ToolConfig } from '../agent-config.ts';
import { compileSchema } from '../schema.ts';
import type { Connection } from './connection.ts';

export interface Offer {
  tools: Map<string, ToolConfig>;
  /** What the operator should know: names that match no tool, and tools that had to be left out. */
  problems: string[];
}

/** Turns what a server lists into tools like those of the config module. */
export function offerOf(
  server: string,
  config: McpServerConfig,
  listed: RemoteTool[],
  connection: Connection,
): Offer {
  const tools = new Map<string, ToolConfig>();
  const problems = unmatchedNames(config, listed);

  for (const { name, description, inputSchema, execution } of listed) {
    // Tools that run only as MCP tasks cannot be called with a plain request.
    if (!covers(config.tools, name) || execution?.taskSupport === 'required') continue;
    try {
      tools.set(publicName(server, name), {
        description,
        parameters: compileSchema(inputSchema),
        needsApproval: covers(config.needsApproval, name),
        idempotent: covers(config.idempotent, name),
        timeoutMs: config.timeoutMs,
        execute: async (args, context) => resultOf(await connection.call(name, args, context)),
      });
    } catch (error) {
      problems.push(`${name} is left out, because its input schema ${(error as Error).message}`);
    }
  }
  return { tools, problems };
}

function covers(choice: boolean | string[], name: string): boolean {
  return Array.isArray(choice) ? choice.includes(name) : choice;
}

function unmatchedNames(config: McpServerConfig, listed: RemoteTool[]): string[] {
  return (['tools', 'needsApproval', 'idempotent'] as const).flatMap((field) =>
    (Array.isArray(config[field]) ? config[field] : [])
      .filter((name) => !listed.some((tool) => tool.name === name))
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

function resultOf({ content, structuredContent, isError }: CallToolResult): unknown {
  const text = content.map(textOf).join('\n');
  if (isError) throw new Error(text);
  return structuredContent ?? text;
}

function textOf(block: ContentBlock): string {
  switch (block.type) {
    case 'text':
      return block.text;
    case 'resource_link':
      return `[${block.name}](${block.uri})`;
    case 'resource':
      return 'text' in block.resource ? block.resource.text : `[${block.resource.uri} is not shown]`;
    default:
      return `[${block.mimeType} is not shown]`;
  }
}
