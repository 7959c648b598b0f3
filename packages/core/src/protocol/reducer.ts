// Imports types alone, so that a browser bundle that uses it carries no zod.
import type { Change, Notice } from './events.ts';
import type { Message, ToolCall } from './message.ts';

/** Applies one event to a message list. Messages that it does not change keep their identity. */
export function reduce(messages: Message[], event: Change | Notice): Message[] {
  switch (event.type) {
    case 'snapshot':
      return event.messages;
    case 'message.accepted':
      return place(withoutOtherVersion(messages, event.message), event.message);
    case 'reply.started':
    case 'reply.restarted':
    case 'reply.finished':
      return place(messages, event.message);
    case 'message.updated':
      return update(messages, event.message.id, () => event.message);
    case 'reply.delta':
      return update(messages, event.reply_id, (reply) => ({ ...reply, text: reply.text + event.text }));
    case 'reply.reasoning':
      return update(messages, event.reply_id, (reply) => ({
        ...reply,
        reasoning: (reply.reasoning ?? '') + event.text,
      }));
    case 'reply.source':
      return update(messages, event.reply_id, (reply) => ({
        ...reply,
        sources: [...(reply.sources ?? []), event.source],
      }));
    case 'reply.file':
      return update(messages, event.reply_id, (reply) => ({
        ...reply,
        files: [...(reply.files ?? []), event.file],
      }));
    case 'reply.waiting': {
      const waiting = { reason: event.reason, retry_at: event.retry_at };
      return update(messages, event.reply_id, (reply) => ({ ...reply, waiting }));
    }
    case 'tool.called':
    case 'tool.finished':
    case 'approval.requested':
    case 'approval.decided':
      return update(messages, event.reply_id, (reply) => withCall(reply, event.call));
    default:
      return messages;
  }
}

export function isFinished({ status }: Message): boolean {
  return status !== 'streaming' && status !== 'awaiting_approval';
}

export function isOpenCall({ status }: ToolCall): boolean {
  return status === 'running' || status === 'awaiting_approval' || status === 'awaiting_result';
}

/** The reply can go no further without a decision or a result. */
export function needsClient(reply: Message): boolean {
  const open = (!isFinished(reply) && reply.tool_calls?.filter(isOpenCall)) || [];
  return open.length > 0 && open.every(({ status }) => status !== 'running');
}

/** A snapshot follows an edit. Until it comes, the list must not show two versions of one turn. */
function withoutOtherVersion(messages: Message[], prompt: Message): Message[] {
  const { versions } = prompt;
  const other = versions ? messages.findIndex(({ id }) => id !== prompt.id && versions.includes(id)) : -1;
  return other < 0 ? messages : messages.slice(0, other);
}

/** A reply goes behind its prompt, which is not the end of the list while other prompts are queued. */
function place(messages: Message[], message: Message): Message[] {
  const known = messages.findLastIndex(({ id }) => id === message.id);
  if (known >= 0) return messages.with(known, message);
  const prompt = message.reply_to ? messages.findLastIndex(({ id }) => id === message.reply_to) : -1;
  return prompt < 0 ? [...messages, message] : messages.toSpliced(prompt + 1, 0, message);
}

/** Whatever happens to a reply ends its wait. */
function update(messages: Message[], id: string, change: (reply: Message) => Message): Message[] {
  const index = messages.findLastIndex((message) => message.id === id);
  const reply = messages[index];
  return reply
    ? messages.with(index, change(reply.waiting ? { ...reply, waiting: undefined } : reply))
    : messages;
}

function withCall(reply: Message, call: ToolCall): Message {
  const earlier = reply.tool_calls ?? [];
  const index = earlier.findIndex(({ id }) => id === call.id);
  const calls = index < 0 ? [...earlier, call] : earlier.with(index, call);
  const waiting = calls.some(({ status }) => status === 'awaiting_approval');
  return { ...reply, tool_calls: calls, status: waiting ? 'awaiting_approval' : 'streaming' };
}
