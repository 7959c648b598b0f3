// The package's main export. It imports types alone, so a config module that uses it loads nothing else.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { SchemaSource, ToolContext } from '../agents/types.ts';
import type { ConfigInput } from './schema.ts';

export type { SchemaSource, ToolContext, TurnContext } from '../agents/types.ts';

export interface ToolDefinition<Args = never> {
  description?: string;
  /** Without it, the tool takes no arguments. */
  parameters?: SchemaSource;
  /** The turn waits until the user approves or declines the call. */
  needsApproval?: boolean;
  /** A call that was in flight when its worker died may run again, with the same `callId`. */
  idempotent?: boolean;
  /** Replaces the agent's `limits.toolMs`. */
  timeoutMs?: number;
  execute: (args: Args, context: ToolContext) => unknown;
}

export function defineConfig(config: ConfigInput): ConfigInput {
  return config;
}

/** Gives `execute` the type of arguments that `parameters` describes. */
export function defineTool<const Source extends SchemaSource = { type: 'object' }>(
  tool: ToolDefinition<ValueOf<Source>> & { parameters?: Source },
): ToolDefinition<ValueOf<Source>> {
  return tool;
}

type ValueOf<Source> = Source extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Source>
  : Source extends { enum: readonly (infer Choice)[] }
    ? Choice
    : Source extends { type: 'array'; items: infer Item }
      ? ValueOf<Item>[]
      : Source extends { type: 'object'; properties: infer Fields }
        ? ObjectOf<Fields, Source extends { required: readonly (infer Name)[] } ? Name : never>
        : Source extends { type: infer Name extends keyof JsonTypes }
          ? JsonTypes[Name]
          : unknown;

type ObjectOf<Fields, Needed> = { [Name in keyof Fields & Needed]: ValueOf<Fields[Name]> } & {
  [Name in Exclude<keyof Fields, Needed>]?: ValueOf<Fields[Name]>;
};

interface JsonTypes {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
  array: unknown[];
  object: Record<string, unknown>;
}
