import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ModelParams, OutputFormat } from '@turnwire/core/protocol';
import type { HostedTool, ToolSpec } from '../models/tool-spec.ts';
import type { Instruct, ToolContext, TurnContext } from './contexts.ts';
import type { Limits } from './limits.ts';
import type { Run } from './run-types.ts';

export type { Instruct, ToolContext, TurnContext };

/** What the model is told about a call. `result` is JSON, within the agent's size limit. */
export interface ToolOutcome {
  status: 'completed' | 'failed';
  result: unknown;
}

export interface Tool {
  spec: ToolSpec;
  /** Some of its calls may need approval. */
  asksApproval: boolean;
  /** A call that was in flight when its worker died may run again. */
  idempotent: boolean;
  /** How long a client may take, where a client runs it. */
  timeoutMs?: number;
  /** Says what is wrong with the arguments, if anything. Nobody is asked to approve a call that cannot run. */
  check(args: unknown, context: ToolContext): Promise<{ problem?: string; needsApproval?: boolean }>;
  /** Without it, a client runs the tool. Never rejects: a throw, a time-out and an abort are all failed outcomes. */
  run?(args: unknown, context: ToolContext): Promise<ToolOutcome>;
}

export type Checked = { value: unknown } | { problem: string };

export interface Output {
  format: OutputFormat;
  parse(text: string): Promise<Checked>;
}

export interface Agent {
  name: string;
  model?: string;
  params?: ModelParams;
  /** A session token may set instructions, parameters and an output format of its own. */
  allowOverrides: boolean;
  /** A send may bring tools that its client runs. */
  allowClientTools: boolean;
  limits: Limits;
  hostedTools?: HostedTool[];
  output?: Output;
  /** How long the answer to a first prompt is used again. */
  cacheMs?: number;
  instructions(context: TurnContext): string | undefined;
  /** Of the tools in its config. */
  toolNames: string[];
  /** The tools on offer now. Those of an MCP server that is down are missing. */
  tools(): Promise<Map<string, Tool>>;
  /** Writes the instructions for one turn. */
  instruct?: Instruct;
  /** The operator's own code writes the reply. */
  run?: Run;
  /** Lends `use` the tools of those MCP servers that have a session for each turn. */
  withSessions?<Result>(context: TurnContext, use: (tools: Tool[]) => Promise<Result>): Promise<Result>;
  /** Resolves to the text of a refusal, or to nothing where the prompt may pass. */
  guard?(prompt: string, context: TurnContext): Promise<string | undefined>;
}

/** A zod schema, any other Standard Schema, or a JSON Schema. */
export type SchemaSource = StandardSchemaV1 | Record<string, unknown>;
