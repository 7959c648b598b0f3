// The package's main export. It imports types alone, so a config module that uses it loads nothing else.
import type { ToolContext } from '../agents/contexts.ts';
import type { SchemaSource } from '../agents/types.ts';
import type { ValueOf } from './infer.ts';
import type { ConfigInput } from './schema.ts';

export type { ToolContext, TurnContext } from '../agents/contexts.ts';
export type { RunContext, RunMessage, RunOutput, StepContext } from '../agents/run-types.ts';
export type { SchemaSource } from '../agents/types.ts';
export type { InferTools } from './infer.ts';

export interface ToolDefinition<Args = never, Result = unknown> {
  description?: string;
  /** Without it, the tool takes no arguments. */
  parameters?: SchemaSource;
  /** The turn waits until the user approves or declines the call. A function says so for each call. */
  needsApproval?: boolean | ((args: Args, context: ToolContext) => boolean | PromiseLike<boolean>);
  /** A call that was in flight when its worker died may run again, with the same `callId`. */
  idempotent?: boolean;
  /** Replaces the agent's `limits.toolMs`. */
  timeoutMs?: number;
  /** Without it, a client runs the tool. */
  execute?: (args: Args, context: ToolContext) => Result;
}

/** Checks a config's types, and keeps them for `InferTools`. */
export function defineConfig<const Config extends ConfigInput>(
  config: Config & NoInfer<Exact<Config>>,
): Config {
  return config;
}

/** Gives `execute` the type of arguments that `parameters` describes. */
export function defineTool<const Source extends SchemaSource = { type: 'object' }, Result = unknown>(
  tool: ToolDefinition<ValueOf<Source>, Result> & { parameters?: Source },
): Omit<ToolDefinition<ValueOf<Source>, Result>, 'parameters'> & { parameters: Source };
export function defineTool(tool: ToolDefinition): ToolDefinition {
  return tool;
}

/** TypeScript looks for mistyped fields only where it infers nothing. */
type Exact<Config> = Only<Config, ConfigInput> & {
  [Group in keyof Config & keyof ConfigInput]?: {
    [Name in keyof Config[Group]]: Only<Config[Group][Name], NonNullable<ConfigInput[Group]>[string]>;
  };
};

type Only<Given, Known> = { [Field in Exclude<keyof Given, keyof Known>]: never };
