import { ModelParams } from '@turnwire/core/protocol';
import { z } from 'zod';
import { Limits, timerMs } from './limits.ts';
import type { Run } from './run-types.ts';
import { compileSchema, type Schema } from './schemas/schema.ts';
import { fromSdkTool, isSdkTool } from './tools/sdk-tool.ts';
import type { Instruct, SchemaSource, ToolContext, TurnContext } from './types.ts';

// biome-ignore lint/suspicious/noExplicitAny: a tool written without `defineTool` has untyped arguments
type Execute = (args: any, context: ToolContext) => unknown;

type NeedsApproval = (...call: Parameters<Execute>) => boolean | PromiseLike<boolean>;

type Guard = (prompt: string, context: TurnContext) => string | undefined | Promise<string | undefined>;

type Headers = Record<string, string>;

/** Without headers, the turn does without the server. */
type HeadersFor = (context: TurnContext) => Headers | undefined | PromiseLike<Headers | undefined>;

// biome-ignore lint/suspicious/noExplicitAny: each of a server's tools has its own
type McpApproval = (name: string, args: any, context: ToolContext) => boolean | PromiseLike<boolean>;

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

/** What the AI SDK's `tool()` returns. */
type SdkTool = { inputSchema: object };

const AnyTool = z.preprocess((tool: z.input<typeof ToolConfig> | SdkTool, context) => {
  if (!isSdkTool(tool)) return tool;
  if (tool.type === 'provider' && !tool.execute)
    context.addIssue('is run by a provider, so it belongs in `hostedTools`');
  return fromSdkTool(tool);
}, ToolConfig);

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
    headers: orCallback<Headers, HeadersFor>(z.record(z.string(), z.string())).optional(),
    tools: allOrSome.default(true),
    needsApproval: orCallback<boolean | string[], McpApproval>(allOrSome).default(false),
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

export type { Limits };

const toolName = z.string().regex(/^[\w-]{1,64}$/, 'the name must be 1 to 64 of A-Z, a-z, 0-9, _ and -');

const serverName = z
  .string()
  .regex(/^(?=.{1,24}$)[a-z](_?[a-z\d-])*$/i, 'the name must be up to 24 letters, digits, - and single _');

const AgentFields = z.strictObject({
  instructions: orCallback<string, Instruct>(z.string('must be text or a function')).optional(),
  run: callback<Run>().optional(),
  model: z.string().min(1).optional(),
  params: ModelParams.optional(),
  allowOverrides: z.boolean().default(false),
  tools: z.record(toolName, AnyTool).default({}),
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

const FOR_A_MODEL = [
  'model',
  'params',
  'tools',
  'allowClientTools',
  'hostedTools',
  'mcpServers',
  'cache',
] as const;

export const AgentConfig = AgentFields.superRefine((agent, context) => {
  for (const field of agent.run ? FOR_A_MODEL : []) {
    const isSet = agent[field] === true || Object.keys(agent[field] ?? {}).length > 0;
    const message = 'does not go with `run`, which calls its own model and tools';
    if (isSet) context.addIssue({ code: 'custom', path: [field], message });
  }
});
export type AgentConfig = z.infer<typeof AgentConfig>;

function callback<Signature>(): z.ZodCustom<Signature, Signature> {
  return z.custom<Signature>((value) => typeof value === 'function', 'must be a function');
}

/** Unlike a union, this says what is wrong inside a value. */
function orCallback<Value, Signature>(
  plain: z.ZodType<Value>,
): z.ZodType<Value | Signature, Value | Signature> {
  return z.custom<Value | Signature>().superRefine((value, context) => {
    if (typeof value === 'function') return;
    for (const issue of plain.safeParse(value).error?.issues ?? []) context.addIssue({ ...issue });
  });
}
