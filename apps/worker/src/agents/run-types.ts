import type { TurnContext } from './contexts.ts';

/** An image, with the fields of the AI SDK's form and of LangChain's. */
export type ImagePart = {
  type: 'image';
  image: string;
  mediaType: string;
  source_type: 'base64';
  data: string;
  mime_type: string;
};

/** Only a prompt with an image has parts. */
export type RunMessage =
  | { role: 'user'; content: string | ({ type: 'text'; text: string } | ImagePart)[] }
  | { role: 'assistant'; content: string };

export interface StepContext {
  /** The same in every attempt, and shared with no other step. */
  idempotencyKey: string;
  signal: AbortSignal;
}

export interface RunContext extends TurnContext {
  /** The window and the new prompt, for `streamText` or LangChain. */
  messages: RunMessage[];
  /** The agent's, or those of an API request. */
  instructions?: string;
  /** The JSON Schema that the reply must fit, if any. */
  outputSchema?: Record<string, unknown>;
  /** Stores what `work` returns, as JSON. A worker that takes the turn over gets that, and does not run it again. */
  step<Result>(name: string, work: (context: StepContext) => Result): Promise<Awaited<Result>>;
}

/** Text, an AI SDK stream part, the result of `streamText` or `generateText`, or a stream of any of these. */
export type RunOutput =
  | string
  | { type: string }
  | { type: string; [field: string]: unknown }
  | { fullStream: AsyncIterable<unknown> }
  | { text: string }
  | AsyncIterable<RunOutput>
  | Iterable<RunOutput>
  | ReadableStream<RunOutput>;

export type Run = (context: RunContext) => RunOutput | PromiseLike<RunOutput>;
