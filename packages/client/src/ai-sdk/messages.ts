import type { FileUIPart, SourceUrlUIPart, ToolUIPart, UIDataTypes, UIMessage, UITools } from 'ai';
import type { Message, Source, ToolCall } from '../index.ts';

/** All of a message that the AI SDK has no part for. The SDK merges metadata, so `waiting` would never go. */
export type TurnwireMetadata = Omit<
  Message,
  'id' | 'role' | 'text' | 'reasoning' | 'tool_calls' | 'files' | 'sources' | 'waiting'
>;
/** `Tools` may be what `InferTools` makes of the config. */
export type TurnwireUIMessage<Tools extends UITools = UITools> = UIMessage<
  TurnwireMetadata,
  UIDataTypes,
  Tools
>;

export function metadataOf({
  id,
  role,
  text,
  reasoning,
  tool_calls,
  files,
  sources,
  waiting,
  ...metadata
}: Message): TurnwireMetadata {
  return metadata;
}

export function toUIMessage(message: Message, files: FileUIPart[]): TurnwireUIMessage {
  const { id, role, text, reasoning, tool_calls: calls = [], sources = [] } = message;
  const parts: TurnwireUIMessage['parts'] = role === 'user' ? [...files] : [{ type: 'step-start' }];
  if (reasoning) parts.push({ type: 'reasoning', text: reasoning, state: 'done' });
  let shown = 0;
  const showTextUpTo = (end: number): void => {
    if (end <= shown) return;
    if (parts.at(-1)?.type.startsWith('tool-')) parts.push({ type: 'step-start' });
    parts.push({ type: 'text', text: text.slice(shown, end), state: 'done' });
    shown = end;
  };
  for (const call of calls) {
    showTextUpTo(call.text_offset);
    parts.push(toToolPart(call));
  }
  showTextUpTo(text.length);
  if (role === 'assistant') parts.push(...files, ...sources.map(toSourcePart));
  return { id, role, parts, metadata: metadataOf(message) };
}

export function toSourcePart({ url, title }: Source): SourceUrlUIPart {
  return { type: 'source-url', sourceId: url, url, title };
}

export function toToolPart(call: ToolCall): ToolUIPart {
  const { id, name, status, result } = call;
  // The page's `onToolCall` must run no call but one that it has claimed.
  const part = {
    type: `tool-${name}`,
    toolCallId: id,
    input: call.arguments,
    providerExecuted: true,
  } as const;
  switch (status) {
    case 'awaiting_approval':
      return { ...part, state: 'approval-requested', approval: { id } };
    case 'awaiting_result':
      // Pages show a tool's buttons at `input-available`, and only the tab with the claim could send their output.
      return { ...part, state: 'input-streaming' };
    case 'running':
      return { ...part, state: 'input-available' };
    case 'completed':
      return { ...part, state: 'output-available', output: result };
    case 'declined':
      return { ...part, state: 'output-denied', approval: { id, approved: false } };
    case 'failed':
      return { ...part, state: 'output-error', errorText: errorTextOf(result) };
    default:
      return { ...part, state: 'output-error', errorText: `The call was ${status}.` };
  }
}

export function textOf({ parts }: UIMessage, type: 'text' | 'reasoning', separator = ''): string {
  return parts.flatMap((part) => (part.type === type ? part.text : [])).join(separator);
}

export function toolPartsOf(message: UIMessage | undefined): ToolUIPart[] {
  return message?.parts.filter((part): part is ToolUIPart => part.type.startsWith('tool-')) ?? [];
}

function errorTextOf(result: unknown): string {
  const error = (result as { error?: unknown } | null)?.error ?? result;
  return typeof error === 'string' ? error : JSON.stringify(error);
}
