import { ModelParams } from '@turnwire/core/protocol';
import { z } from 'zod';
import { CompiledSchema, callback, orCallback } from './config-fields.ts';
import { Limits } from './limits.ts';
import { McpServerConfig } from './mcp/server-config.ts';
import type { Run } from './run-types.ts';
import { AnyTool } from './tools/tool-config.ts';
import type { Instruct, TurnContext } from './types.ts';

type Guard = (prompt: string, context: TurnContext) => string | undefined | Promise<string | undefined>;

const HostedTool = z.looseObject({
  type: z
    .string()
    .min(1)
    .refine((type) => type !== 'function', 'a function belongs in `tools`, since no provider runs it'),
});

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
