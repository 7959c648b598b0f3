import { isFinished, type Message, type MessagePage } from '@turnwire/core/protocol';
import { TurnwireError } from '../error.ts';

/** The latest message of a prompt's turn: its reply, or the prompt itself while it is queued. */
export function findTurn(messages: Message[], promptId: string): Message | undefined {
  return messages.findLast(({ id, reply_to }) => reply_to === promptId || id === promptId);
}

/** Pages back for a turn that a snapshot did not reach, as after a long spell offline. */
export async function searchHistory(
  readPage: (before?: string) => Promise<MessagePage>,
  promptId: string,
): Promise<Message> {
  for (let page = await readPage(); ; page = await readPage(page.messages[0]?.id)) {
    const found = findTurn(page.messages, promptId);
    if (found) return found;
    if (page.has_more) continue;
    throw new TurnwireError({
      code: 'prompt_gone',
      message: "The prompt is no longer on the conversation's active branch.",
    });
  }
}

/** The prompt of the oldest turn that has not ended. */
export function oldestOpenTurn(messages: Message[]): string | undefined {
  const open = messages.find((message, index) =>
    message.role === 'user' ? messages[index + 1]?.reply_to !== message.id : !isFinished(message),
  );
  return open?.reply_to ?? open?.id;
}
