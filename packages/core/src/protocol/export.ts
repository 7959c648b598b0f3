import { z } from 'zod';
import { Message } from './message.ts';
import { Conversation } from './resources.ts';

export const ExportedMessage = Message.omit({ versions: true }).extend({
  turn: z.int().describe('The number that a prompt and its reply share.'),
  parent_turn: z.int().nullable().describe('The turn that this one follows. Null where it opens the chat.'),
});
export type ExportedMessage = z.infer<typeof ExportedMessage>;

/** One line of an export. */
export const ExportedConversation = Conversation.extend({
  active_turn: z.int().nullable().describe('Where the active branch ends. Null in an empty chat.'),
  messages: z.array(ExportedMessage).describe('Of every branch, in the order of their turns.'),
});
export type ExportedConversation = z.infer<typeof ExportedConversation>;
