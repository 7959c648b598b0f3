import {
  isFinished,
  type Message,
  type MessagePage,
  type PageQuery,
  type Session,
  type TurnwireError,
} from '../index.ts';

/** The id of the last prompt, where its reply has not ended. */
export function openPromptId(messages: Message[]): string | undefined {
  const last = messages.at(-1);
  if (last?.role === 'user') return last.id;
  return last && !isFinished(last) ? last.reply_to : undefined;
}

/** A prompt's text and its reply, which may lie on two pages. Nothing, where the active branch lacks the prompt. */
export async function readTurn(
  session: Session,
  chatId: string,
  promptId: string,
): Promise<{ prompt: string; reply?: Message } | undefined> {
  let before: string | undefined;
  let reply: Message | undefined;
  for (;;) {
    const { messages, has_more } = await readPage(session, chatId, { before });
    reply ??= messages.find(({ reply_to }) => reply_to === promptId);
    const prompt = messages.find(({ id }) => id === promptId);
    if (prompt) return { prompt: prompt.text, reply };
    if (!has_more) return undefined;
    before = messages[0]?.id;
  }
}

export function promptIdOf(messageId: string): string {
  return messageId.replace(/\.reply$/, '');
}

/** A chat has no conversation until its first message is sent, and so no history. */
export function readPage(
  session: Session,
  chatId: string,
  query?: PageQuery,
): Promise<Omit<MessagePage, 'cursor'>> {
  return session.listMessages(chatId, query).catch((error: TurnwireError) => {
    if (error.code !== 'not_found') throw error;
    return { messages: [], has_more: false };
  });
}
