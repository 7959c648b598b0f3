import { type Change, isOpenCall, type Message, reduce } from '../../protocol/index.ts';

/** A prompt's id has no dot, so a reply's id collides with none, and leads back to its turn. */
const REPLY_SUFFIX = '.reply';

export function emptyReply(promptId: string): Message {
  return {
    id: promptId + REPLY_SUFFIX,
    role: 'assistant',
    text: '',
    status: 'streaming',
    created_at: new Date().toISOString(),
    reply_to: promptId,
    // Named from the start, because V8 is slow to copy an object and add a field.
    model: undefined,
    agent: undefined,
    usage: undefined,
    finish_reason: undefined,
  };
}

export function promptIdOf(messageId: string): string {
  return (messageId.endsWith(REPLY_SUFFIX) && messageId.slice(0, -REPLY_SUFFIX.length)) || messageId;
}

/** The reply under way is stored nowhere but in its events. The first of them is its start. */
export function foldReply(liveEvents: string): Message | undefined {
  const changes: Change[] = [];
  // A takeover folds hundreds of replies at once, and the reducer copies the reply for each event that it gets.
  for (const change of JSON.parse(liveEvents) as Change[]) {
    const last = changes.at(-1);
    if (change.type === 'reply.delta' && last?.type === 'reply.delta') last.text += change.text;
    else changes.push(change);
  }
  return changes.reduce(reduce, [])[0];
}

/** Ends a reply where it stands. Its text is kept, and no tool call stays open. */
export function cutShort(reply: Message, status: 'cancelled' | 'failed'): Message {
  const calls = reply.tool_calls?.map((call) =>
    isOpenCall(call) ? { ...call, status: 'cancelled' as const } : call,
  );
  return { ...reply, status, tool_calls: calls, waiting: undefined };
}
