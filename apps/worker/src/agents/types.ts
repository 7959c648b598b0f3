import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FileInfo, ModelParams, OutputFormat } from '@turnwire/core/protocol';
import type { HostedTool, ToolSpec } from '../models/tool-spec.ts';

/** Whose turn it is. Instructions, guards and tools all see this. */
export interface TurnContext {
  owner: { id: string; name: string; userId?: string };
  conversationId: string;
  promptId: string;
  /** An IANA name; `UTC` where the client gave none. */
  timeZone: string;
  /** Set by the operator when it minted the token. */
  variables: Record<string, string>;
  /** The prompt's attachments. */
  files: FileInfo[];
  /** Aborts on cancel, on a lost lease and on a time-out. */
  signal: AbortSignal;
}

export interface ToolContext extends TurnContext {
  /** The call's id in events. It is the same in every attempt, but another turn may have the same. */
  callId: string;
  /** The same in every attempt, and shared with no other call. */
  idempotencyKey: string;
}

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
  limits: { steps: number; calls: number; approvalMs: number; toolMs: number; resultChars: number };
  hostedTools?: HostedTool[];
  output?: Output;
  /** How long the answer to a first prompt is used again. */
  cacheMs?: number;
  instructions(context: TurnContext): string | undefined;
  /** Of the tools in its config. */
  toolNames: string[];
  /** The tools on offer now. Those of an MCP server that is down are missing. */
  tools(): Promise<Map<string, Tool>>;
  /** Resolves to the text of a refusal, or to nothing where the prompt may pass. */
  guard?(prompt: string, context: TurnContext): Promise<string | undefined>;
}

/** A zod schema, any other Standard Schema, or a JSON Schema. */
export type SchemaSource = StandardSchemaV1 | Record<string, unknown>;
