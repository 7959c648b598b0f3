import type { Message } from '@turnwire/core/protocol';
import { partId } from './part-ids.ts';

export interface FunctionCall {
  /** What the client knows it by. A provider's own id may come again in the next step. */
  id: string;
  /** Its place among all of the reply's calls. */
  index: number;
  name: string;
  arguments: string;
}

/** The calls with which a reply ended, for the client to run. */
export function functionCalls(responseId: string, reply: Message | undefined): FunctionCall[] {
  if (reply?.status !== 'completed') return [];
  return (reply.tool_calls ?? []).flatMap((call, index) =>
    call.status === 'awaiting_result'
      ? { id: partId('call', responseId, index), index, name: call.name, arguments: textOf(call.arguments) }
      : [],
  );
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
