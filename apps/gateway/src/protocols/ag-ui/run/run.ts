import type { Message as AnyMessage } from '@ag-ui/core';
import type { Message } from '@turnwire/core/protocol';
import type { Access } from '../../../auth/access.ts';
import { stow } from '../../../off-heap.ts';
import type { ClientMessage, RunInput } from '../request/input.ts';
import type { RunIds } from './events.ts';
import type { Held, ReplyMessage } from './messages.ts';

/** A reply as of a cursor, and the client's messages that belong to its turn. */
export interface Target {
  cursor: string;
  reply: Message;
  answers: ClientMessage[];
}

/** All that is kept of a request while it follows its reply. */
export interface Run extends Omit<Target, 'answers'> {
  ids: RunIds;
  access: Access;
  held: Held;
  earlier(): AnyMessage[];
  leftovers(): ReplyMessage[];
}

/** Works out how much of the reply the client has. Only the ids of calls tell, since a client may change all else. */
export function runFor(access: Access, input: RunInput, { cursor, reply, answers }: Target): Run {
  const { threadId, runId, messages, resume } = input;
  const results = answers.flatMap((message) => (message.role === 'tool' ? message.toolCallId : []));
  const seen = new Set([...answers.flatMap(callIdsOf), ...(resume ?? []).map((entry) => entry.interruptId)]);
  const callIds = reply.tool_calls?.map(({ id }) => id) ?? [];
  const heldIds = callIds.slice(0, callIds.findLastIndex((id) => seen.has(id)) + 1);

  const end = messages.findLastIndex(
    (message) => message.role === 'user' || callIdsOf(message).some((id) => heldIds.includes(id)),
  );
  const isLeftover = ({ role }: ClientMessage, index: number): boolean =>
    index > end && ['assistant', 'reasoning', 'tool'].includes(role);
  return {
    ids: { threadId, runId },
    access,
    cursor,
    reply,
    held: {
      calls: heldIds.length,
      results: heldIds.filter((id) => results.includes(id)),
      reasoningLength: heldIds.length > 0 ? (reply.reasoning?.length ?? 0) : 0,
    },
    earlier: stow(messages.filter((message, index) => !isLeftover(message, index)) as AnyMessage[]),
    leftovers: stow(messages.filter(isLeftover) as ReplyMessage[]),
  };
}

function callIdsOf(message: ClientMessage): string[] {
  if (message.role === 'tool') return [message.toolCallId];
  return (message.role === 'assistant' && message.toolCalls?.map(({ id }) => id)) || [];
}
