import {
  type Client,
  isFinished,
  type Message,
  type MessagePage,
  type PageQuery,
  type TurnwireError,
} from '../index.ts';

/** The id of the last prompt, where its reply has not ended. */
export function openPromptId(messages: Message[]): string | undefined {
  const last = messages.at(-1);
  if (last?.role === 'user') return last.id;
  return last && !isFinished(last) ? last.reply_to : undefined;
}

/** The active version of a prompt and its reply, which may lie on two pages. Nothing, where the active branch has none. */
export async function readTurn(
  session: Client,
  chatId: string,
  promptId: string,
): Promise<{ prompt: Message; reply?: Message } | undefined> {
  let later: Message | undefined;
  for (;;) {
    const { messages, has_more } = await readPage(session, chatId, { before: later?.id });
    const at = messages.findIndex(({ id, versions }) => id === promptId || versions?.includes(promptId));
    const [prompt, next = later] = at < 0 ? [] : messages.slice(at);
    if (prompt) return { prompt, reply: next?.reply_to === prompt.id ? next : undefined };
    if (!has_more) return undefined;
    later = messages[0];
  }
}

export function promptIdOf(messageId: string): string {
  return messageId.replace(/\.reply$/, '');
}

/** A chat has no conversation until its first message is sent, and so no history. */
export function readPage(
  session: Client,
  chatId: string,
  query?: PageQuery,
): Promise<Omit<MessagePage, 'cursor'>> {
  return session.listMessages(chatId, query).catch((error: TurnwireError) => {
    if (error.code !== 'not_found') throw error;
    return { messages: [], has_more: false };
  });
}
