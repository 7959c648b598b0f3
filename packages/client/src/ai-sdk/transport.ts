import type { ChatTransport, UIMessage, UIMessageChunk } from 'ai';
import {
  type Access,
  type Client,
  createClient,
  type Message,
  type PageQuery,
  type SendOptions,
  TurnwireError,
} from '../index.ts';
import { persist } from '../retry.ts';
import { pageCalls, passOnAnswers } from './answers.ts';
import type { LoadFile } from './chunks.ts';
import { contextOf } from './context.ts';
import { Exchange, type Turn } from './exchange.ts';
import { toFilePart } from './file-parts.ts';
import { HeldClaims } from './held-claims.ts';
import { type TurnwireUIMessage, textOf, toolPartsOf, toUIMessage } from './messages.ts';
import { PagePart } from './page-part.ts';
import { replyChunks } from './reply-chunks.ts';
import { openPromptId, promptIdOf, readPage, readTurn } from './stored-turns.ts';
import { Uploads } from './uploads.ts';

export interface TurnwireChatTransportOptions extends Pick<SendOptions, 'model' | 'agent' | 'tools'> {
  session: Client;
  /** Goes into the `context` of every prompt, under a request's own `body` and `metadata`. */
  body?: object | (() => object | PromiseLike<object>);
}

type Choice = Omit<TurnwireChatTransportOptions, 'session'>;
type SendRequest = Parameters<ChatTransport<UIMessage>['sendMessages']>[0];
type ResumeRequest = { chatId: string; abortSignal?: AbortSignal };
type Chunks = ReadableStream<UIMessageChunk>;
/** Without `text`, it is the stored prompt again. */
type Draft = SendOptions & { text?: string };

/** Connects `useChat` to Turnwire. A chat's `id` is the id of its conversation, which its first message makes. */
export class TurnwireChatTransport<UI extends UIMessage = TurnwireUIMessage> implements ChatTransport<UI> {
  readonly resumeStreamIsReplay = true;
  readonly #session: Client;
  readonly #choice: Choice;
  readonly #claims = new HeldClaims();
  /** By conversation: the last stream, and the prompt whose reply the page has not yet got whole. */
  readonly #exchanges = new Map<string, Exchange>();
  readonly #owed = new Map<string, string>();
  /** By conversation: settles once the gateway has accepted or refused every prompt so far. */
  readonly #lines = new Map<string, Promise<unknown> | undefined>();
  /** The user messages that are known to be stored, on whichever branch, as `CHAT MESSAGE`. */
  readonly #stored = new Set<string>();

  /** Takes a `session`, or else the gateway's `url` and a `token`, which may be a function. */
  constructor(options: TurnwireChatTransportOptions | (Choice & Access)) {
    const { model, agent, tools, body } = options;
    this.#session = 'session' in options ? options.session : createClient(options);
    this.#choice = { model, agent, tools, body };
  }

  /** A page of history for `useChat`'s `messages`. A last reply that is under way is left for `resume` to bring. */
  async loadMessages(chatId: string, query?: PageQuery): Promise<{ messages: UI[]; hasMore: boolean }> {
    const { messages, has_more } = await readPage(this.#session, chatId, query);
    const open = query?.before ? undefined : openPromptId(messages);
    if (open) this.#owed.set(chatId, open);
    // A page that loads anew has forgotten the calls that it ran.
    if (!query?.before) this.#claims.drop(chatId);
    for (const { id, role } of messages) if (role === 'user') this.#stored.add(`${chatId} ${id}`);
    const shown = messages.filter(({ hidden, reply_to }) => !hidden && (!open || reply_to !== open));
    return { messages: await Promise.all(shown.map((message) => this.#load(message))), hasMore: has_more };
  }

  async sendMessages(request: SendRequest): Promise<Chunks> {
    const { chatId, messages, messageId, trigger } = request;
    const subject =
      (trigger === 'submit-message' && messages.find(({ id }) => id === messageId)) || messages.at(-1);
    if (trigger === 'regenerate-message' && subject?.role !== 'user')
      return this.#regenerateUnprompted(request);
    if (subject?.role === 'assistant') return this.#continue(request, subject);
    if (subject?.role !== 'user' || subject.parts.some(({ type }) => type !== 'text' && type !== 'file')) {
      const message = 'Only user messages of text and files can be sent.';
      throw new TurnwireError({ code: 'unsupported', message });
    }

    const text = textOf(subject, 'text', '\n\n');
    const uploads = new Uploads(this.#session, chatId, subject);
    const isNew = trigger === 'submit-message' && messageId === undefined;
    // A user who writes on has passed over an approval or a call, and must not wait until it expires.
    const passesOver = toolPartsOf(messages.at(-2)).some(
      ({ state, providerExecuted }) => state.startsWith('approval-') || !providerExecuted,
    );
    const previous = this.#exchanges.get(chatId);
    const stream = this.#send(request, subject, async (stopped) => {
      const files = (await uploads.fileIds(stopped)) ?? (request.body as SendOptions | undefined)?.files;
      if (!isNew) return this.#askAgain(chatId, subject.id, { text, files }, previous);
      return { id: subject.id, text, files, when_busy: passesOver ? 'interrupt' : 'queue' };
    });
    this.#exchanges
      .get(chatId)
      ?.acknowledgement?.catch(({ code }) => code === 'not_found' && uploads.forget());
    return stream;
  }

  async reconnectToStream(request: ResumeRequest): Promise<Chunks | null> {
    const { chatId } = request;
    // The page shows the reply, and is running one of its calls.
    if (this.#claims.holdsAnyIn(chatId)) return null;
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
    return this.#stream(request, async () => this.#follow(chatId, promptId)).stream;
  }

  /** Ends this transport's streams, and cancels no turn. Call it when the page unmounts. It stays usable. */
  close(): void {
    for (const exchange of this.#exchanges.values()) exchange.leave();
    this.#claims.drop();
  }

  async #load(message: Message): Promise<UI> {
    const files = message.files?.map((file) => toFilePart(this.#session, file)) ?? [];
    return toUIMessage(message, await Promise.all(files)) as UI;
  }

  /** How to send a message that the page has sent before: as a new version, or under its id, which leads to its reply. */
  async #askAgain(chatId: string, messageId: string, draft: Draft, previous?: Exchange): Promise<Draft> {
    // The page keeps a message's id through an edit, while each version has its own.
    const turn = await readTurn(this.#session, chatId, messageId);
    const promptId = turn?.prompt.id ?? messageId;
    const status = turn?.reply?.status;
    // A stop may still be on its way to the gateway.
    const isStopped = status !== 'completed' && previous?.hasStopped(promptId);
    if (!turn && !this.#stored.has(`${chatId} ${messageId}`))
      return { ...draft, id: isStopped ? undefined : promptId };

    const isYetToBeShown =
      status === 'completed'
        ? this.#owed.get(chatId) === promptId
        : status !== 'failed' && status !== 'cancelled' && !this.#claims.holdsAnyIn(chatId);
    const { text } = draft;
    // Left out, files are kept, even one that has been deleted since and could not be named.
    const keptIds = turn?.prompt.files?.map(({ id }) => id) ?? [];
    const files = turn && draft.files?.join() === keptIds.join() ? undefined : draft.files;
    const isSamePrompt = turn && !files && (text ?? turn.prompt.text) === turn.prompt.text;
    return isSamePrompt && isYetToBeShown && !isStopped
      ? { ...draft, id: promptId }
      : { text, files, replaces: promptId, when_busy: 'interrupt' };
  }

  /** The reply's prompt is hidden, so the page has no message for it. */
  #regenerateUnprompted(request: SendRequest): Chunks {
    const { chatId, messageId } = request;
    const previous = this.#exchanges.get(chatId);
    return this.#send(request, undefined, async () => {
      const replyId =
        messageId ?? (await readPage(this.#session, chatId, { limit: 1 })).messages[0]?.id ?? '';
      const promptId = promptIdOf(replyId);
      return { replaces: promptId, ...(await this.#askAgain(chatId, promptId, {}, previous)) };
    });
  }

  /** Each prompt has a socket of its own, so it waits for those before it, whose files may still be on their way. */
  #send(
    request: SendRequest,
    prompt: UIMessage | undefined,
    prepare: (stopped: AbortSignal) => Promise<Draft>,
  ): Chunks {
    const { chatId } = request;
    request.abortSignal?.throwIfAborted();
    const { model = this.#choice.model, agent = this.#choice.agent } = (request.body ?? {}) as SendOptions;
    // A page that holds a reply has had its conversation, and must not bring a deleted one back.
    const hasNoReply = request.messages.every(({ id }) => promptIdOf(id) === id);
    const earlier = this.#lines.get(chatId);
    const exchange = this.#stream(request, async (stopped) => {
      await earlier;
      const { text, ...draft } = await prepare(stopped);
      const { body, tools } = this.#choice;
      const bodies = [typeof body === 'function' ? await body() : body, request.body];
      stopped.throwIfAborted();
      const options = { ...draft, model, agent, tools, context: contextOf(bodies, request.metadata, prompt) };
      const chat = this.#session.open(chatId, { create: hasNoReply && !draft.replaces });
      // An output that the page never sent belongs in the history.
      const outputs = pageCalls(request.messages.at(-2));
      if (outputs.length > 0) await passOnAnswers(chat, outputs).catch(() => {});
      const reply =
        draft.replaces && text !== undefined
          ? chat.edit(draft.replaces, text, options)
          : chat.send(text ?? '', options);
      reply.accepted.then(
        () => this.#stored.add(`${chatId} ${reply.promptId}`),
        () => {},
      );
      return { chat, reply };
    });
    this.#lines.set(
      chatId,
      exchange.acknowledgement?.catch(() => {}),
    );
    return exchange.stream;
  }

  /** Passes on the page's answers, and streams the rest of that reply. */
  #continue(request: SendRequest, shown: UIMessage): Chunks {
    return this.#stream(request, async () => this.#follow(request.chatId, promptIdOf(shown.id)), shown)
      .stream;
  }

  #follow(chatId: string, promptId: string): Turn {
    const chat = this.#session.open(chatId);
    return { chat, reply: chat.follow(promptId) };
  }

  #stream(
    { chatId, abortSignal }: ResumeRequest,
    begin: (stopped: AbortSignal) => Promise<Turn>,
    shown?: UIMessage,
  ): Exchange {
    const owed = this.#owed;
    const session = this.#session;
    const claims = this.#claims;
    async function beginOwing(stopped: AbortSignal): Promise<Turn> {
      const turn = await begin(stopped);
      turn.reply.accepted.then(
        () => owed.set(chatId, turn.reply.promptId),
        () => {},
      );
      return turn;
    }
    async function* chunks({ chat, reply }: Turn, over: AbortSignal): AsyncGenerator<UIMessageChunk> {
      await passOnAnswers(chat, toolPartsOf(shown));
      const page = new PagePart(chat, shown);
      const loadFile: LoadFile = (file) => persist(() => toFilePart(session, file, over), over);
      for await (const chunk of replyChunks(reply, page, loadFile, shown)) {
        if (chunk.type === 'finish') {
          owed.delete(chatId);
          claims.hold(chat, () => page.unanswered(reply.message).length > 0);
        }
        yield chunk;
      }
    }
    function release({ chat }: Turn): void {
      if (!claims.holds(chat)) chat.close();
    }
    const exchange = new Exchange({ begin: beginOwing, chunks, release }, abortSignal);
    this.#exchanges.set(chatId, exchange);
    return exchange;
  }
}
