import type { ChatTransport, UIMessage, UIMessageChunk } from 'ai';
import {
  type Chat,
  type PageQuery,
  type Reply,
  type SendOptions,
  type Session,
  TurnwireError,
} from '../index.ts';
import { Exchange } from './exchange.ts';
import { type TurnwireUIMessage, textOf, toolPartsOf, toUIMessage } from './messages.ts';
import { replyChunks } from './reply-chunks.ts';
import { openPromptId, promptIdOf, readPage, readTurn } from './stored-turns.ts';

export interface TurnwireChatTransportOptions extends Pick<SendOptions, 'model' | 'agent'> {
  session: Session;
}

type SendRequest = Parameters<ChatTransport<UIMessage>['sendMessages']>[0];
type ResumeRequest = { chatId: string; abortSignal?: AbortSignal };
type Chunks = ReadableStream<UIMessageChunk>;

/** Connects `useChat` to Turnwire. A chat's `id` is the id of its conversation, which its first message makes. */
export class TurnwireChatTransport<UI extends UIMessage = TurnwireUIMessage> implements ChatTransport<UI> {
  readonly resumeStreamIsReplay = true;
  readonly #session: Session;
  readonly #choice: SendOptions;
  /** By conversation: the last stream, and the prompt whose reply the page has not yet got whole. */
  readonly #exchanges = new Map<string, Exchange>();
  readonly #owed = new Map<string, string>();
  /** The user messages that are known to be stored, on whichever branch, as `CHAT MESSAGE`. */
  readonly #stored = new Set<string>();

  constructor({ session, model, agent }: TurnwireChatTransportOptions) {
    this.#session = session;
    this.#choice = { model, agent };
  }

  /** A page of history for `useChat`'s `messages`. A last reply that is under way is left for `resume` to bring. */
  async loadMessages(
    chatId: string,
    query?: PageQuery,
  ): Promise<{ messages: TurnwireUIMessage[]; hasMore: boolean }> {
    const { messages, has_more } = await readPage(this.#session, chatId, query);
    const open = query?.before ? undefined : openPromptId(messages);
    if (open) this.#owed.set(chatId, open);
    for (const { id, role } of messages) if (role === 'user') this.#stored.add(`${chatId} ${id}`);
    return {
      messages: messages
        .filter(({ hidden, reply_to }) => !hidden && (!open || reply_to !== open))
        .map(toUIMessage),
      hasMore: has_more,
    };
  }

  async sendMessages(request: SendRequest): Promise<Chunks> {
    const { chatId, messages, messageId, trigger } = request;
    const subject =
      (trigger === 'submit-message' && messages.find(({ id }) => id === messageId)) || messages.at(-1);
    if (trigger === 'regenerate-message' && subject?.role !== 'user')
      return this.#regenerateUnprompted(request);
    if (subject?.role === 'assistant') return this.#continue(request, subject);
    if (subject?.role !== 'user' || subject.parts.some(({ type }) => type !== 'text')) {
      throw new TurnwireError({ code: 'unsupported', message: 'Only user messages of text can be sent.' });
    }

    const text = textOf(subject, 'text', '\n\n');
    const isNew = trigger === 'submit-message' && messageId === undefined;
    // A user who writes on has passed over the approval, and must not wait until it expires.
    const skipsApproval = toolPartsOf(messages.at(-2)).some(({ state }) => state.startsWith('approval-'));
    const options: SendOptions = isNew
      ? { id: subject.id, when_busy: skipsApproval ? 'interrupt' : 'queue' }
      : await this.#askAgain(chatId, subject.id, text);
    return this.#send(request, text, options);
  }

  async reconnectToStream(request: ResumeRequest): Promise<Chunks | null> {
    const { chatId } = request;
    const previous = this.#exchanges.get(chatId);
    previous?.leave();
    // History does not show a prompt that is still on its way.
    if (!this.#owed.has(chatId)) await previous?.acknowledgement;
    const promptId =
      this.#owed.get(chatId) ?? openPromptId((await readPage(this.#session, chatId, { limit: 1 })).messages);
    if (request.abortSignal?.aborted) return null;
    // The page has sent meanwhile, and would take "nothing to resume" for the end of that reply.
    if (this.#exchanges.get(chatId) !== previous) return this.reconnectToStream(request);
    if (!promptId) return null;
    const chat = this.#session.open(chatId);
    const reply = chat.follow(promptId);
    return this.#stream(request, chat, reply, replyChunks(reply));
  }

  /** Ends this transport's streams, and cancels no turn. Call it when the page unmounts. It stays usable. */
  close(): void {
    for (const exchange of this.#exchanges.values()) exchange.leave();
  }

  /** How to send a message that the page has sent before: as a new version, or under its id, which leads to its reply. */
  async #askAgain(chatId: string, messageId: string, text?: string): Promise<SendOptions> {
    // The page keeps a message's id through an edit, while each version has its own.
    const turn = await readTurn(this.#session, chatId, messageId);
    const promptId = turn?.prompt.id ?? messageId;
    const status = turn?.reply?.status;
    // A stop may still be on its way to the gateway.
    const isStopped = status !== 'completed' && this.#exchanges.get(chatId)?.hasStopped(promptId);
    if (!turn && !this.#stored.has(`${chatId} ${messageId}`)) return { id: isStopped ? undefined : promptId };

    const isYetToBeShown =
      status === 'completed'
        ? this.#owed.get(chatId) === promptId
        : status !== 'failed' && status !== 'cancelled';
    const isSamePrompt = turn && (text ?? turn.prompt.text) === turn.prompt.text;
    return isSamePrompt && isYetToBeShown && !isStopped
      ? { id: promptId }
      : { replaces: promptId, when_busy: 'interrupt' };
  }

  /** The reply's prompt is hidden, so the page has no message for it. */
  async #regenerateUnprompted(request: SendRequest): Promise<Chunks> {
    const { chatId, messageId } = request;
    const replyId = messageId ?? (await readPage(this.#session, chatId, { limit: 1 })).messages[0]?.id ?? '';
    const promptId = promptIdOf(replyId);
    const options = await this.#askAgain(chatId, promptId);
    return this.#send(request, '', { replaces: promptId, ...options });
  }

  #send(request: SendRequest, text: string, options: SendOptions): Chunks {
    request.abortSignal?.throwIfAborted();
    // A page that holds a reply has had its conversation, and must not bring a deleted one back.
    const create = !options.replaces && request.messages.every(({ id }) => promptIdOf(id) === id);
    const chat = this.#session.open(request.chatId, { create });
    const { model = this.#choice.model, agent = this.#choice.agent } = (request.body ?? {}) as SendOptions;
    const reply = chat.send(text, { ...options, model, agent });
    reply.accepted.then(
      () => this.#stored.add(`${request.chatId} ${reply.promptId}`),
      () => {},
    );
    return this.#stream(request, chat, reply, replyChunks(reply));
  }

  /** Passes on the page's decisions, and streams the rest of that reply. */
  #continue(request: SendRequest, shown: UIMessage): Chunks {
    const chat = this.#session.open(request.chatId);
    const reply = chat.follow(promptIdOf(shown.id));
    async function* chunks(): AsyncGenerator<UIMessageChunk> {
      for (const part of toolPartsOf(shown)) {
        if (part.state !== 'approval-responded') continue;
        await chat.approve(part.toolCallId, part.approval.approved).catch((error: TurnwireError) => {
          // Another decision came first, and the reply will show it.
          if (error.code !== 'not_awaiting_approval') throw error;
        });
      }
      yield* replyChunks(reply, shown);
    }
    return this.#stream(request, chat, reply, chunks());
  }

  #stream(
    { chatId, abortSignal }: ResumeRequest,
    chat: Chat,
    reply: Reply,
    chunks: AsyncIterable<UIMessageChunk>,
  ): Chunks {
    const owed = this.#owed;
    reply.accepted.then(
      () => owed.set(chatId, reply.promptId),
      () => {},
    );
    async function* tracked(): AsyncGenerator<UIMessageChunk> {
      for await (const chunk of chunks) {
        if (chunk.type === 'finish') owed.delete(chatId);
        yield chunk;
      }
    }
    const exchange = new Exchange(chat, reply, tracked(), abortSignal);
    this.#exchanges.set(chatId, exchange);
    return exchange.stream;
  }
}
