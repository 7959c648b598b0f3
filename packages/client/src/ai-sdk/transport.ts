import type { ChatTransport, UIMessage } from 'ai';
import { type Access, type Client, createClient, type Message, type PageQuery } from '../index.ts';
import { ChatSender, type Choice, type SendRequest } from './chat-sender.ts';
import { ChatStreams, type Chunks } from './chat-streams.ts';
import { toFilePart } from './file-parts.ts';
import { type TurnwireUIMessage, toUIMessage } from './messages.ts';
import { openPromptId, promptIdOf, readPage } from './stored-turns.ts';

export interface TurnwireChatTransportOptions extends Choice {
  session: Client;
}

type ResumeRequest = { chatId: string; abortSignal?: AbortSignal };

/** Connects `useChat` to Turnwire. A chat's `id` is the id of its conversation, which its first message makes. */
export class TurnwireChatTransport<UI extends UIMessage = TurnwireUIMessage> implements ChatTransport<UI> {
  readonly resumeStreamIsReplay = true;
  readonly #session: Client;
  readonly #choice: Choice;
  readonly #chats = new Map<string, ChatSender>();

  /** Takes a `session`, or else the gateway's `url` and a `token`, which may be a function. */
  constructor(options: TurnwireChatTransportOptions | (Choice & Access)) {
    const { model, agent, tools, body } = options;
    this.#session = 'session' in options ? options.session : createClient(options);
    this.#choice = { model, agent, tools, body };
  }

  /** A page of history for `useChat`'s `messages`. A last reply that is under way is left for `resume` to bring. */
  async loadMessages(chatId: string, query?: PageQuery): Promise<{ messages: UI[]; hasMore: boolean }> {
    const { messages, has_more } = await readPage(this.#session, chatId, query);
    const { streams, stored } = this.#chat(chatId);
    const open = query?.before ? undefined : openPromptId(messages);
    if (open) streams.owed = open;
    // A page that loads anew has forgotten the calls that it ran.
    if (!query?.before) streams.claims.drop();
    for (const { id, role } of messages) if (role === 'user') stored.add(id);
    const shown = messages.filter(({ hidden, reply_to }) => !hidden && (!open || reply_to !== open));
    return { messages: await Promise.all(shown.map((message) => this.#load(message))), hasMore: has_more };
  }

  async sendMessages(request: SendRequest): Promise<Chunks> {
    const { chatId, messages, messageId, trigger, abortSignal } = request;
    const chat = this.#chat(chatId);
    const subject =
      (trigger === 'submit-message' && messages.find(({ id }) => id === messageId)) || messages.at(-1);
    if (trigger === 'regenerate-message' && subject?.role !== 'user')
      return chat.regenerateUnprompted(request);
    // The page has answered a call, and wants the rest of that reply.
    if (subject?.role === 'assistant')
      return chat.streams.follow(promptIdOf(subject.id), abortSignal, subject);
    return chat.send(request, subject);
  }

  reconnectToStream(request: ResumeRequest): Promise<Chunks | null> {
    return this.#chat(request.chatId).streams.resume(request.abortSignal);
  }

  /** Ends this transport's streams, and cancels no turn. Call it when the page unmounts. It stays usable. */
  close(): void {
    for (const { streams } of this.#chats.values()) streams.close();
  }

  #chat(chatId: string): ChatSender {
    const chat =
      this.#chats.get(chatId) ?? new ChatSender(new ChatStreams(this.#session, chatId), this.#choice);
    this.#chats.set(chatId, chat);
    return chat;
  }

  async #load(message: Message): Promise<UI> {
    const files = message.files?.map((file) => toFilePart(this.#session, file)) ?? [];
    return toUIMessage(message, await Promise.all(files)) as UI;
  }
}
