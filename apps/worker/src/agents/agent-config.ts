import { ModelParams } from '@turnwire/core/protocol';
import { z } from 'zod';
import { compileSchema, type Schema } from './schema.ts';
import type { SchemaSource, ToolContext, TurnContext } from './types.ts';

// biome-ignore lint/suspicious/noExplicitAny: a tool written without `defineTool` has untyped arguments
type Execute = (args: any, context: ToolContext) => unknown;

type NeedsApproval = (...call: Parameters<Execute>) => boolean | PromiseLike<boolean>;

type Guard = (prompt: string, context: TurnContext) => string | undefined | Promise<string | undefined>;

// A longer delay overflows Node's timers, which then fire at once.
const timerMs = z
  .int()
  .positive()
  .max(2 ** 31 - 1);

const CompiledSchema = z
  .custom<SchemaSource>(
    (value) => Object(value) === value && !Array.isArray(value),
    'must be a zod schema or a JSON Schema',
  )
  .transform((source, context): Schema => {
    try {
      return compileSchema(source);
    } catch (error) {
      context.addIssue((error as Error).message);
      return z.NEVER;
    }
  });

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

const HostedTool = z.looseObject({
  type: z
    .string()
    .min(1)
    .refine((type) => type !== 'function', 'a function belongs in `tools`, since no provider runs it'),
});

const allOrSome = z.union([z.boolean(), z.array(z.string())], 'must be true, false or a list of tool names');

const McpServerConfig = z
  .strictObject({
    command: z.string().min(1).optional(),
    args: z.array(z.string()).optional(),
    env: z.record(z.string(), z.string()).optional(),
    cwd: z.string().optional(),
    url: z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' }).optional(),
    headers: z.record(z.string(), z.string()).optional(),
    tools: allOrSome.default(true),
    needsApproval: allOrSome.default(false),
    idempotent: allOrSome.default(false),
    timeoutMs: timerMs.optional(),
    startupMs: timerMs.default(10_000),
  })
  .superRefine((server, context) => {
    if (!server.command === !server.url) return context.addIssue('needs either `command` or `url`');
    const misplaced = server.url ? (['args', 'env', 'cwd'] as const) : (['headers'] as const);
    for (const field of misplaced.filter((name) => server[name])) {
      const message = `does not go with \`${server.url ? 'url' : 'command'}\``;
      context.addIssue({ code: 'custom', path: [field], message });
    }
  });
export type McpServerConfig = z.infer<typeof McpServerConfig>;

const Limits = z.strictObject({
  steps: z.int().positive().default(10),
  calls: z.int().positive().default(50),
  toolMs: timerMs.default(60_000),
  guardMs: timerMs.default(10_000),
  resultChars: z.int().min(200).max(200_000).default(20_000),
  approvalMs: timerMs.default(3_600_000),
});
export type Limits = z.infer<typeof Limits>;

const toolName = z.string().regex(/^[\w-]{1,64}$/, 'the name must be 1 to 64 of A-Z, a-z, 0-9, _ and -');

const serverName = z
  .string()
  .regex(/^(?=.{1,24}$)[a-z](_?[a-z\d-])*$/i, 'the name must be up to 24 letters, digits, - and single _');

export const AgentConfig = z.strictObject({
  instructions: z.string().optional(),
  model: z.string().min(1).optional(),
  params: ModelParams.optional(),
  allowOverrides: z.boolean().default(false),
  tools: z.record(toolName, ToolConfig).default({}),
  allowClientTools: z.boolean().default(false),
  // To the compiler, an AI SDK provider's tool may lack its `type`.
  hostedTools: z.array(z.custom<object>().pipe(HostedTool)).default([]),
  mcpServers: z.record(serverName, McpServerConfig).default({}),
  output: CompiledSchema.optional(),
  guard: callback<Guard>().optional(),
  cache: z
    .strictObject({
      seconds: z
        .int()
        .positive()
        .max(366 * 86_400),
    })
    .optional(),
  limits: Limits.prefault({}),
});
export type AgentConfig = z.infer<typeof AgentConfig>;

function callback<Signature>(): z.ZodCustom<Signature, Signature> {
  return z.custom<Signature>((value) => typeof value === 'function', 'must be a function');
}
