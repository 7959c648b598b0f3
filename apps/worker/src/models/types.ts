import type { ModelParams, OutputFormat, Usage } from '@turnwire/core/protocol';

export interface ModelToolCall {
  id: string;
  name: string;
  /** JSON text as the model wrote it, which may be invalid. */
  arguments: string;
  /** What the provider wants back with this call, such as Gemini's `extra_content`. */
  extra?: unknown;
}

export type ChatMessage =
  | { role: 'user'; text: string }
  | { role: 'assistant'; text: string; calls?: ModelToolCall[]; carry?: unknown }
  | { role: 'tool'; callId: string; text: string };

/** An earlier turn. It is sent whole or not at all. */
export interface PastTurn {
  messages: ChatMessage[];
  tokens: number;
}

export interface ToolSpec {
  name: string;
  description?: string;
  parameters: Record<string, unknown>;
}

export interface ModelRequest {
  /** The one system message. */
  instructions?: string;
  /** Oldest first. The oldest are dropped where the model's context needs it. */
  history: PastTurn[];
  /** The new prompt and this turn's finished steps, which always go whole. */
  messages: ChatMessage[];
  tools?: ToolSpec[];
  output?: OutputFormat;
  /** These win over the model's own. */
  params?: ModelParams;
}

/** Takes a reply as it streams. It is called for each token, so it is synchronous. */
export interface TextSink {
  text(piece: string): void;
  reasoning(piece: string): void;
}

export interface Generation {
  /** The name of the model that answered: a fallback's, where one took over. */
  model: string;
  calls: ModelToolCall[];
  usage: Usage;
  /** `stop`, `length`, `tool_calls`, `content_filter` or `refusal`. */
  finishReason: string;
  /** JSON that the provider wants back with this message in later steps, such as encrypted reasoning. */
  carry?: unknown;
}

export interface ReplySink extends TextSink {
  /** Another try begins: what this `generate` call has sent so far is void, and `model` answers now. */
  restart(model: string): void;
}

/** What one try sends: the history is cut to fit, roles alternate, and the parameters are merged. */
export interface Prompt extends Omit<ModelRequest, 'history' | 'params'> {
  params: ModelParams;
}
