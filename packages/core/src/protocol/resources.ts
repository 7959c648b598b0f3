import { z } from 'zod';
import { PromptId } from './commands.ts';
import { ErrorDetail } from './events.ts';
import { Feedback, Message, Usage } from './message.ts';

export const SessionInfo = z.object({
  name: z.string(),
  session_start: z.iso.datetime(),
  expires_at: z.iso.datetime(),
  conversation_id: z.string(),
  user_id: z.string().optional(),
});
export type SessionInfo = z.infer<typeof SessionInfo>;

const MAX_METADATA_BYTES = 16 * 1024;

// Not z.record, which would drop a key named `__proto__`.
const JsonObject = z
  .custom<Record<string, unknown>>(
    (value) => Object(value) === value && !Array.isArray(value),
    'must be a JSON object',
  )
  .meta({ type: 'object' });

export const NewConversation = z.object({
  id: PromptId.optional().describe('Makes the request safe to repeat. Made by the server if absent.'),
  title: z.string().trim().min(1).max(200).optional(),
  metadata: JsonObject.refine(
    (metadata) => new TextEncoder().encode(JSON.stringify(metadata)).length <= MAX_METADATA_BYTES,
    `must be at most ${MAX_METADATA_BYTES} bytes of JSON`,
  ).optional(),
});
export type NewConversation = z.infer<typeof NewConversation>;

export const Conversation = z.object({
  id: z.string(),
  title: z.string().nullable(),
  metadata: JsonObject.optional(),
  created_at: z.iso.datetime(),
  updated_at: z.iso.datetime(),
  usage: Usage,
});
export type Conversation = z.infer<typeof Conversation>;

export const ConversationPage = z.object({ conversations: z.array(Conversation), has_more: z.boolean() });
export type ConversationPage = z.infer<typeof ConversationPage>;

export const MessagePage = z.object({
  cursor: z.string(),
  messages: z.array(Message),
  has_more: z.boolean(),
});
export type MessagePage = z.infer<typeof MessagePage>;

export const Receipt = z.discriminatedUnion('type', [
  z.object({ type: z.literal('message.accepted'), id: z.string(), cursor: z.string(), message: Message }),
  z.object({ type: z.literal('message.duplicate'), id: z.string() }),
]);
export type Receipt = z.infer<typeof Receipt>;

export const Rating = Feedback.extend({
  rating: Feedback.shape.rating.nullable().describe('Null takes it back.'),
});
export type Rating = z.infer<typeof Rating>;

export const OwnerUsage = z.object({ usage: Usage, tokens_today: z.int() });
export type OwnerUsage = z.infer<typeof OwnerUsage>;

export const ModelList = z.object({
  object: z.literal('list'),
  data: z.array(
    z.object({
      id: z.string().describe("A model's name, or `agent:NAME`."),
      object: z.literal('model'),
      created: z.int(),
      owned_by: z.string(),
      kind: z.enum(['model', 'agent']),
      name: z.string().describe('The value for `model` or `agent` in a send.'),
      default: z.boolean(),
    }),
  ),
});
export type ModelList = z.infer<typeof ModelList>;

export const ErrorBody = z.object({ error: ErrorDetail });
export type ErrorBody = z.infer<typeof ErrorBody>;
