import type { UIMessage } from 'ai';
import type { Chat, TurnwireError } from '../index.ts';
import { toolPartsOf } from './messages.ts';

/** Tells the gateway how the page has answered a reply's requests for approval. */
export async function passOnDecisions(chat: Chat, shown: UIMessage | undefined): Promise<void> {
  for (const part of toolPartsOf(shown)) {
    if (part.state !== 'approval-responded') continue;
    await chat.approve(part.toolCallId, part.approval.approved).catch((error: TurnwireError) => {
      // Another decision came first, and the reply will show it.
      if (error.code !== 'not_awaiting_approval') throw error;
    });
  }
}
