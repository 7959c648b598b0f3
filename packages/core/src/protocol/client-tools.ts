import { z } from 'zod';

export const MAX_CLIENT_TOOLS = 128;

const ToolName = z.string().regex(/^[\w-]{1,64}$/, 'must be 1 to 64 of A-Z, a-z, 0-9, _ and -');

/** A tool that the sender runs. */
export const ClientTool = z.object({
  name: ToolName,
  description: z.string().optional(),
  parameters: z.record(z.string(), z.unknown()).optional().describe('A JSON Schema of an object.'),
  idempotent: z.boolean().optional().describe('It may run again when a claim lapses.'),
});
export type ClientTool = z.infer<typeof ClientTool>;

export const ClientTools = z.union(
  [z.array(ClientTool), z.record(ToolName, ClientTool.omit({ name: true }))],
  'must be a list of {name, description?, parameters?, idempotent?}, or an object of the same by name',
);
export type ClientTools = z.infer<typeof ClientTools>;

export function listTools(tools: ClientTools): ClientTool[] {
  return Array.isArray(tools) ? tools : Object.entries(tools).map(([name, tool]) => ({ ...tool, name }));
}
