import type { Conversation } from '@turnwire/client';

export function titleOf(conversation: Conversation | undefined): string {
  return conversation ? (conversation.title ?? 'Untitled') : '';
}
