// The part of AG-UI's RunAgentInput that is read. Messages are loose, since a snapshot gives them back whole.
import { ClientTool, MAX_CLIENT_TOOLS, Send } from '@turnwire/core/protocol';
import { z } from 'zod';
import { Attachment } from './attachments.ts';

export const MAX_MESSAGES = 4096;
/** More than other routes take, since each run brings the whole history, with its inline files. */
export const MAX_BODY_BYTES = 4 * 1024 * 1024;

const Id = z.string().min(1).max(1024);
const TextPart = z.looseObject({ type: z.literal('text'), text: z.string() });
const UserContent = z.union(
  [z.string(), z.array(z.discriminatedUnion('type', [TextPart, Attachment]))],
  'must be text, or a list of text, image and document parts.',
);
const ToolContent = z.union([z.string(), z.array(TextPart)], 'must be text, or a list of text parts.');

const Call = z.looseObject({ id: Id, function: z.looseObject({ name: z.string(), arguments: z.string() }) });

const ClientMessage = z.discriminatedUnion('role', [
  z.looseObject({ id: Id, role: z.literal('user'), content: UserContent }),
  z.looseObject({
    id: Id,
    role: z.literal('assistant'),
    content: z.string().nullish(),
    toolCalls: z.array(Call).nullish(),
  }),
  z.looseObject({
    id: Id,
    role: z.literal('tool'),
    toolCallId: Id,
    content: ToolContent,
    error: z.string().nullish(),
  }),
  z.looseObject({ id: Id, role: z.literal(['system', 'developer']), content: z.string() }),
  z.looseObject({ id: Id, role: z.literal(['reasoning', 'activity']) }),
]);
export type ClientMessage = z.infer<typeof ClientMessage>;
type UserMessage = Extract<ClientMessage, { role: 'user' }>;
type ToolMessage = Extract<ClientMessage, { role: 'tool' }>;

const Resume = z.discriminatedUnion('status', [
  z.object({
    interruptId: Id,
    status: z.literal('resolved'),
    payload: z.object({
      approved: z.boolean(),
      editedArgs: z.never('a call runs only as it was made.').optional(),
    }),
  }),
  z.object({ interruptId: Id, status: z.literal('cancelled') }),
]);

const Tool = z.object({
  name: ClientTool.shape.name,
  description: z.string().nullish(),
  parameters: ClientTool.shape.parameters.nullable(),
});

export const RunInput = z.object({
  threadId: Id.describe("A conversation's id. It is made where it is new."),
  runId: Id,
  messages: z
    .array(ClientMessage)
    .max(MAX_MESSAGES)
    .refine(hasDistinctPrompts, 'two user messages have the same id.'),
  tools: z.array(Tool).max(MAX_CLIENT_TOOLS).nullish(),
  resume: z.array(Resume).max(MAX_MESSAGES).nullish(),
  context: z.array(z.object({ description: z.string(), value: z.unknown() })).nullish(),
  state: z.unknown().optional(),
  forwardedProps: z.unknown().optional(),
});
export type RunInput = z.infer<typeof RunInput>;

export const RunQuery = Send.pick({ agent: true, model: true }).extend({
  history: z
    .literal('exact')
    .optional()
    .describe('A reply that the history lacks is made anew, and a first prompt that it lacks is replaced.'),
});
export type RunQuery = z.infer<typeof RunQuery>;

export function textOf({ content }: UserMessage | ToolMessage): string {
  if (typeof content === 'string') return content;
  return content.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n');
}

function hasDistinctPrompts(messages: ClientMessage[]): boolean {
  const ids = messages.filter(({ role }) => role === 'user').map(({ id }) => id);
  return new Set(ids).size === ids.length;
}
