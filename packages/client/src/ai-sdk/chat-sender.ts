import type { ChatTransport, UIMessage } from 'ai';
import { type SendOptions, TurnwireError } from '../index.ts';
import type { ChatStreams, Chunks } from './chat-streams.ts';
import { contextOf } from './context.ts';
import type { Exchange, Turn } from './exchange.ts';
import { textOf, toolPartsOf } from './messages.ts';
import { pageCalls, passOnAnswers } from './page-answers.ts';
import { promptIdOf, readPage, readTurn } from './stored-turns.ts';
import { Uploads } from './uploads.ts';

export interface Choice extends Pick<SendOptions, 'model' | 'agent' | 'tools'> {
  /** Goes into the `context` of every prompt, under a request's own `body` and `metadata`. */
  body?: object | (() => object | PromiseLike<object>);
}

export type SendRequest = Parameters<ChatTransport<UIMessage>['sendMessages']>[0];
/** Without `text`, it is the stored prompt again. */
type Draft = SendOptions & { text?: string };

/** Turns what the page sends in one conversation into prompts, edits and regenerates. */
export class ChatSender {
  readonly streams: ChatStreams;
  /** The ids of the user messages that are known to be stored, on whichever branch. */
  readonly stored = new Set<string>();
  readonly #choice: Choice;
  /** Settles once the gateway has accepted or refused every prompt so far. */
  #line: Promise<unknown> | undefined;

  constructor(streams: ChatStreams, choice: Choice) {
    this.streams = streams;
    this.#choice = choice;
  }

  send(request: SendRequest, prompt: UIMessage | undefined): Chunks {
    if (prompt?.role !== 'user' || prompt.parts.some(({ type }) => type !== 'text' && type !== 'file')) {
      const message = 'Only user messages of text and files can be sent.';
      throw new TurnwireError({ code: 'unsupported', message });
    }
    const { session, chatId, last: previous } = this.streams;
    const text = textOf(prompt, 'text', '\n\n');
    const uploads = new Uploads(session, chatId, prompt);
    const isNew = request.trigger === 'submit-message' && request.messageId === undefined;
    // A user who writes on has passed over an approval or a call, and must not wait until it expires.
    const passesOver = toolPartsOf(request.messages.at(-2)).some(
      ({ state, providerExecuted }) => state.startsWith('approval-') || !providerExecuted,
    );
    const exchange = this.#post(request, prompt, async (stopped) => {
      const files = (await uploads.fileIds(stopped)) ?? (request.body as SendOptions | undefined)?.files;
      if (!isNew) return this.#askAgain(prompt.id, { text, files }, previous);
      return { id: prompt.id, text, files, when_busy: passesOver ? 'interrupt' : 'queue' };
    });
    exchange.acknowledgement?.catch(({ code }) => code === 'not_found' && uploads.forget());
    return exchange.stream;
  }

  /** The reply's prompt is hidden, so the page has no message for it. */
  regenerateUnprompted(request: SendRequest): Chunks {
    const { messageId } = request;
    const { session, chatId, last: previous } = this.streams;
    return this.#post(request, undefined, async () => {
      const replyId = messageId ?? (await readPage(session, chatId, { limit: 1 })).messages[0]?.id ?? '';
      const promptId = promptIdOf(replyId);
      return { replaces: promptId, ...(await this.#askAgain(promptId, {}, previous)) };
    }).stream;
  }

  /** How to send a message that the page has sent before: as a new version, or under its id, which leads to its reply. */
  async #askAgain(messageId: string, draft: Draft, previous?: Exchange): Promise<Draft> {
    const { session, chatId, claims } = this.streams;
    // The page keeps a message's id through an edit, while each version has its own.
    const turn = await readTurn(session, chatId, messageId);
    const promptId = turn?.prompt.id ?? messageId;
    const status = turn?.reply?.status;
    // A stop may still be on its way to the gateway.
    const isStopped = status !== 'completed' && previous?.hasStopped(promptId);
    if (!turn && !this.stored.has(messageId)) return { ...draft, id: isStopped ? undefined : promptId };

    const isYetToBeShown =
      status === 'completed'
        ? this.streams.owed === promptId
        : status !== 'failed' && status !== 'cancelled' && !claims.holdsAny;
    const { text } = draft;
    // Left out, files are kept, even one that has been deleted since and could not be named.
    const keptIds = turn?.prompt.files?.map(({ id }) => id) ?? [];
    const files = turn && draft.files?.join() === keptIds.join() ? undefined : draft.files;
    const isSamePrompt = turn && !files && (text ?? turn.prompt.text) === turn.prompt.text;
    return isSamePrompt && isYetToBeShown && !isStopped
      ? { ...draft, id: promptId }
      : { text, files, replaces: promptId, when_busy: 'interrupt' };
  }

  /** Each prompt has a socket of its own, so it waits for those before it, whose files may still be on their way. */
  #post(
    request: SendRequest,
    prompt: UIMessage | undefined,
    prepare: (stopped: AbortSignal) => Promise<Draft>,
  ): Exchange {
    const { session, chatId } = this.streams;
    request.abortSignal?.throwIfAborted();
    const { model = this.#choice.model, agent = this.#choice.agent } = (request.body ?? {}) as SendOptions;
    // A page that holds a reply has had its conversation, and must not bring a deleted one back.
    const hasNoReply = request.messages.every(({ id }) => promptIdOf(id) === id);
    const earlier = this.#line;
    const begin = async (stopped: AbortSignal): Promise<Turn> => {
      await earlier;
      const { text, ...draft } = await prepare(stopped);
      const { body, tools } = this.#choice;
      const bodies = [typeof body === 'function' ? await body() : body, request.body];
      stopped.throwIfAborted();
      const options = { ...draft, model, agent, tools, context: contextOf(bodies, request.metadata, prompt) };
      const chat = session.open(chatId, { create: hasNoReply && !draft.replaces });
      // An output that the page never sent belongs in the history.
      const outputs = pageCalls(request.messages.at(-2));
      if (outputs.length > 0) await passOnAnswers(chat, outputs).catch(() => {});
      const reply =
        draft.replaces && text !== undefined
          ? chat.edit(draft.replaces, text, options)
          : chat.send(text ?? '', options);
      reply.accepted.then(
        () => this.stored.add(reply.promptId),
        () => {},
      );
      return { chat, reply };
    };
    const exchange = this.streams.open(begin, request.abortSignal);
    this.#line = exchange.acknowledgement?.catch(() => {});
    return exchange;
  }
}
