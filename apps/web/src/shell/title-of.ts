import type { Conversation } from '@turnwire/client';

export function titleOf(conversation: Pick<Conversation, 'title'> | undefined): string {
  return conversation ? (conversation.title ?? 'Untitled') : '';
}
