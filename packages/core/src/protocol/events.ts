import { z } from 'zod';
import { Failure, FileInfo, Message, Source, ToolCall, Waiting } from './message.ts';

/** A change to a conversation, before the log has given it a cursor. */
export const Change = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('snapshot'),
    messages: z.array(Message),
    has_more: z.boolean(),
    reason: z.literal('branch').optional().describe('Present where it tells of an edit or a select.'),
  }),
  z.object({
    type: z.literal([
      'message.accepted',
      'reply.started',
      'reply.restarted',
      'reply.finished',
      'message.updated',
    ]),
    message: Message,
  }),
  z.object({ type: z.literal(['reply.delta', 'reply.reasoning']), reply_id: z.string(), text: z.string() }),
  z.object({
    type: z.literal(['tool.called', 'tool.finished', 'approval.requested', 'approval.decided']),
    reply_id: z.string(),
    call: ToolCall,
  }),
  z.object({ type: z.literal('reply.source'), reply_id: z.string(), source: Source }),
  z.object({ type: z.literal('reply.file'), reply_id: z.string(), file: FileInfo }),
  Waiting.extend({ type: z.literal('reply.waiting'), reply_id: z.string() }),
  z.object({ type: z.literal('conversation.updated'), title: z.string().nullable() }),
]);
export type Change = z.infer<typeof Change>;

export const LoggedEvent = Change.and(z.object({ cursor: z.string() }));
export type LoggedEvent = z.infer<typeof LoggedEvent>;

export const ErrorDetail = Failure.extend({ retry_after_ms: z.int().optional() });
export type ErrorDetail = z.infer<typeof ErrorDetail>;

/** An answer to one socket alone. It has no cursor. */
export const Notice = z.discriminatedUnion('type', [
  z.object({ type: z.literal('resumed') }),
  z.object({ type: z.literal('heartbeat') }),
  z.object({ type: z.literal('message.duplicate'), id: z.string() }),
  z.object({ type: z.literal('call.claimed'), call_id: z.string() }),
  ErrorDetail.extend({ type: z.literal('error'), id: z.string().optional() }),
]);
export type Notice = z.infer<typeof Notice>;

export const ServerEvent = z.union([LoggedEvent, Notice]);
export type ServerEvent = z.infer<typeof ServerEvent>;
