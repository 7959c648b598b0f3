import { type ClientTool, isFinished, type Message, type ToolCall } from '@turnwire/core/protocol';

export interface ToolCallContext {
  /** The same where an idempotent call runs again. */
  callId: string;
  /** Aborts once the call has ended otherwise, as by a cancel, or the chat is closed. */
  signal: AbortSignal;
}

/** What `InferTools` makes of an agent's tools. Without it, arguments are not checked. */
// biome-ignore lint/suspicious/noExplicitAny: a handler may then declare its own type
export type ToolTypes = Record<string, { input: any; output: unknown }>;

type Run<Input, Output> = (args: Input, context: ToolCallContext) => Output | PromiseLike<Output>;

/** A tool of the agent's, as a function; or one that each send brings, with its description. */
export type ToolHandler<Input, Output> =
  Run<Input, Output> | (Omit<ClientTool, 'name'> & { execute: Run<Input, Output> });

export type ToolHandlers<Tools extends ToolTypes = ToolTypes> = {
  [Name in keyof Tools]?: ToolHandler<Tools[Name]['input'], Tools[Name]['output']>;
};

/** The tools that the agent does not know, and must be told of. */
export function describedTools(handlers: ToolHandlers): ClientTool[] {
  return Object.entries(handlers).flatMap(([name, handler]) => {
    if (typeof handler !== 'object') return [];
    const { description, parameters, idempotent } = handler;
    return description || parameters ? { name, description, parameters, idempotent } : [];
  });
}

/** The calls that wait for some client to run them. */
export function offeredCalls(reply: Message | undefined): ToolCall[] {
  const calls = (reply && !isFinished(reply) && reply.tool_calls) || [];
  return calls.filter(({ status, offered_at }) => status === 'awaiting_result' && offered_at);
}
