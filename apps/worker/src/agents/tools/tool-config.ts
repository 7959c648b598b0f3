import { z } from 'zod';
import { CompiledSchema, callback } from '../config-fields.ts';
import { timerMs } from '../limits.ts';
import type { ToolContext } from '../types.ts';
import { fromSdkTool, isSdkTool } from './sdk-tool.ts';

// biome-ignore lint/suspicious/noExplicitAny: a tool written without `defineTool` has untyped arguments
type Execute = (args: any, context: ToolContext) => unknown;

type NeedsApproval = (...call: Parameters<Execute>) => boolean | PromiseLike<boolean>;

const ToolConfig = z.strictObject({
  description: z.string().optional(),
  parameters: CompiledSchema.refine(
    ({ json }) => json.type === 'object',
    "must have the type 'object'",
  ).prefault({
    type: 'object',
    properties: {},
  }),
  needsApproval: z
    .union([z.boolean(), callback<NeedsApproval>()], 'must be true, false or a function')
    .default(false),
  idempotent: z.boolean().default(false),
  timeoutMs: timerMs.optional(),
  execute: callback<Execute>().optional(),
});
export type ToolConfig = z.infer<typeof ToolConfig>;

/** What the AI SDK's `tool()` returns. */
type SdkTool = { inputSchema: object };

export const AnyTool = z.preprocess((tool: z.input<typeof ToolConfig> | SdkTool, context) => {
  if (!isSdkTool(tool)) return tool;
  if (tool.type === 'provider' && !tool.execute)
    context.addIssue('is run by a provider, so it belongs in `hostedTools`');
  return fromSdkTool(tool);
}, ToolConfig);
