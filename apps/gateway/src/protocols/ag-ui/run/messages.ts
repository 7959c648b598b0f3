// Stored messages as AG-UI has them.
import type { AssistantMessage, ReasoningMessage, ToolMessage, UserMessage } from '@ag-ui/core';
import { isFinished, type Message, type ToolCall } from '@turnwire/core/protocol';

export type ReplyMessage = AssistantMessage | ReasoningMessage | ToolMessage;

/** How much of a reply its client has from earlier runs. */
export interface Held {
  calls: number;
  /** The calls whose results it has. */
  results: string[];
  reasoningLength: number;
}

const NOTHING: Held = { calls: 0, results: [], reasoningLength: 0 };

export function threadMessages(branch: Message[]): (UserMessage | ReplyMessage)[] {
  return branch.flatMap((message): (UserMessage | ReplyMessage)[] => {
    if (message.role === 'assistant') return replyMessages(message, NOTHING);
    return message.hidden ? [] : [userMessage(message)];
  });
}

/**
 * What the client lacks of a reply: its text, split where it made calls, and their results.
 * A later run never adds a call to a message that the client has, since CopilotKit runs only those of new ones.
 */
export function replyMessages(reply: Message, held: Held): ReplyMessage[] {
  const calls = reply.tool_calls ?? [];
  const idAt = (index: number): string => (index > 0 ? `${reply.id}.${index}` : reply.id);
  const resultsOf = (some: ToolCall[]): ToolMessage[] =>
    some.flatMap((call) => (held.results.includes(call.id) ? [] : toolMessage(reply, call)));

  const messages: ReplyMessage[] = resultsOf(calls.slice(0, held.calls));
  const reasoning = reply.reasoning?.slice(held.reasoningLength);
  if (reasoning)
    messages.push({ id: `${idAt(held.calls)}.reasoning`, role: 'reasoning', content: reasoning });
  for (let index = held.calls; index <= calls.length; ) {
    const end = calls[index]?.text_offset;
    const content = reply.text.slice(calls[index - 1]?.text_offset, end);
    const made = calls.slice(index).filter((call) => call.text_offset === end);
    const toolCalls = made.length > 0 ? made.map(toolCall) : undefined;
    if (content || toolCalls) messages.push({ id: idAt(index), role: 'assistant', content, toolCalls });
    messages.push(...resultsOf(made));
    index += made.length || 1;
  }
  return messages;
}

function userMessage({ id, client_id, text, files }: Message): UserMessage {
  const parts = files?.map(({ id: value, filename, media_type: mimeType }) => ({
    type: mimeType.startsWith('image/') ? ('image' as const) : ('document' as const),
    source: { type: 'file' as const, value, mimeType },
    metadata: { filename },
  }));
  return { id: client_id ?? id, role: 'user', content: parts ? [{ type: 'text', text }, ...parts] : text };
}

function toolCall({ id, name, arguments: args }: ToolCall): NonNullable<AssistantMessage['toolCalls']>[0] {
  return { id, type: 'function', function: { name, arguments: asText(args) } };
}

/** A call that was cut off gets a result too, or its client would run it. */
function toolMessage(reply: Message, { id, status, result }: ToolCall): ToolMessage[] {
  if (result === undefined && !isFinished(reply)) return [];
  const content = asText(result === undefined ? { error: status } : result);
  return [{ id: `${reply.id}.${id}.result`, role: 'tool', toolCallId: id, content }];
}

function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}
