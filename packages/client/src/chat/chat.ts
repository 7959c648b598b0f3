import {
  type ClientTool,
  type Message,
  type MessagePage,
  type Rating,
  reduce,
  type ServerEvent,
} from '@turnwire/core/protocol';
import { deferred } from '../deferred.ts';
import { TurnwireError } from '../error.ts';
import { conversationPath, type Http } from '../http/http.ts';
import { withRetries } from '../http/retry.ts';
import { answerCall } from '../tools/answer-call.ts';
import { Claims } from '../tools/claims.ts';
import { type ToolOutcome, ToolRunner } from '../tools/tool-runner.ts';
import { describedTools, type ToolHandlers, type ToolTypes } from '../tools/tools.ts';
import type { ChatState } from './chat-state.ts';
import { findTurn, oldestOpenTurn } from './history.ts';
import { Link } from './link.ts';
import { OpenReplies } from './open-replies.ts';
import { Outbox, type PendingPrompt } from './outbox.ts';
import { composePrompt, oversizeError, type SendOptions } from './prompt.ts';
import type { Reply } from './reply.ts';

export interface ChatOptions<Tools extends ToolTypes = ToolTypes> {
  /** A silent socket is probed after two of these, and replaced after three. */
  heartbeatMs?: number;
  /** Makes the conversation under this id where it does not exist yet. */
  create?: boolean;
  /** The tools that this client runs, by name. Where several clients have one, exactly one runs each call. */
  tools?: ToolHandlers<Tools>;
}

/** A live view of one conversation. */
export class Chat {
  readonly id: string;
  readonly #http: Http;
  readonly #link: Link;
  readonly #outbox = new Outbox((prompt) => this.#link.send({ ...prompt, type: 'send' }));
  readonly #claims = new Claims((command) => this.#link.send(command));
  readonly #runner: ToolRunner | undefined;
  readonly #describedTools: ClientTool[];
  readonly #subscribers = new Set<() => void>();
  readonly #listeners = new Set<(event: ServerEvent) => void>();
  readonly #lifetime = new AbortController();
  readonly #replies = new OpenReplies({
    outbox: this.#outbox,
    lifetime: this.#lifetime.signal,
    readPage: (before) => this.#readPage(before),
    cancel: (promptId) => this.cancel(promptId),
  });
  #state: ChatState = { connection: 'connecting', loaded: false, messages: [], hasMore: false, pending: [] };

  constructor(http: Http, id: string, { heartbeatMs = 10_000, create, tools }: ChatOptions) {
    this.id = id;
    this.#http = http;
    this.#runner = tools && new ToolRunner(tools, this);
    this.#describedTools = describedTools(tools ?? {});
    this.#link = new Link({
      heartbeatMs,
      bearer: http.bearer,
      checkLogin: () => http.get('v1/session'),
      url: (after) => http.socketUrl(conversationPath(id, '/socket'), { after }),
      onEvent: (event) => this.#receive(event),
      headers: http.operatorHeaders,
      onRefusal: (error) =>
        create && error.code === 'not_found' && !this.#state.loaded ? this.#create() : this.#end(error),
      onDrop: () => {
        this.#outbox.setConnected(false);
        this.#claims.setConnected(false);
        this.#publish({ connection: 'reconnecting' });
      },
    });
  }

  // Arrow functions, because `useSyncExternalStore` calls them unbound.
  readonly getState = (): ChatState => this.#state;

  readonly subscribe = (subscriber: () => void): (() => void) => {
    this.#subscribers.add(subscriber);
    return () => this.#subscribers.delete(subscriber);
  };

  /** Hears each event as the gateway sent it, once the state includes it. */
  onEvent(listener: (event: ServerEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Works in any state of the connection. Prompts reach the gateway in the order of these calls. */
  send(text: string, options: SendOptions = {}): Reply {
    return this.#post(composePrompt(text, options));
  }

  /** Sends a new version of a prompt, which becomes the active branch. Without `files`, it has the old one's. */
  edit(promptId: string, text: string, options: SendOptions = {}): Reply {
    return this.#post({ ...composePrompt(text, options), replaces: promptId, isEdit: true });
  }

  /** Asks a prompt again, as a new version of its turn. */
  regenerate(promptId: string, options: SendOptions = {}): Reply {
    return this.send('', { ...options, replaces: promptId });
  }

  /** Makes one of a prompt's `versions` active. Resolves once the state shows its branch. */
  async select(promptId: string): Promise<void> {
    const shown = deferred<void>();
    const stops = [
      this.onEvent((event) => event.type === 'snapshot' && shown.resolve()),
      this.subscribe(() => this.#state.connection === 'closed' && shown.resolve()),
    ];
    try {
      await this.#command('/select', { id: promptId });
      await shown.promise;
    } finally {
      for (const stop of stops) stop();
    }
  }

  /** Rates a finished reply. `null` takes a rating back. */
  async feedback(replyId: string, rating: Rating['rating'], comment?: string): Promise<void> {
    await this.#command(`/messages/${encodeURIComponent(replyId)}/feedback`, { rating, comment }, 'PUT');
  }

  /** The reply to a prompt that was sent earlier, or from elsewhere. */
  follow(promptId: string): Reply {
    const reply = this.#replies.track(promptId);
    if (this.#state.loaded) this.#replies.locate(reply, this.#state.messages);
    this.#publish();
    return reply;
  }

  /** Ends the turn of a prompt; by default, the oldest that is not finished. */
  async cancel(
    promptId: string | undefined = oldestOpenTurn(this.#state.messages) ?? this.#state.pending[0]?.id,
  ): Promise<void> {
    const reply = promptId === undefined ? undefined : this.#replies.get(promptId);
    if (reply && this.#outbox.has(reply.promptId)) {
      if (!this.#outbox.mayHaveArrived(reply.promptId)) {
        reply.withdraw();
        this.#outbox.remove(reply.promptId);
        return this.#publish();
      }
      // A cancel that overtook its prompt would find nothing to end.
      const refused = await reply.accepted.catch(() => true);
      if (refused) return;
    }
    // Always by id: repeated after an outage, a bare cancel could end a later turn.
    if (promptId !== undefined) await this.#command('/cancel', { id: promptId });
  }

  /** Rejects with `not_awaiting_approval` where another decision came first. */
  async approve(callId: string, approved = true): Promise<void> {
    await this.#command('/approvals', { call_id: callId, approved });
  }

  /** For running a call without `tools`: resolves to whether this client, and so no other, may run it. */
  async claim(callId: string): Promise<boolean> {
    return !this.#lifetime.signal.aborted && this.#claims.claim(callId);
  }

  /** Gives a call its `result`, or an `error`. Rejects with `not_awaiting_result` where another came first. */
  answer(callId: string, outcome: ToolOutcome): Promise<void> {
    const path = conversationPath(this.id, '/results');
    const { signal } = this.#lifetime;
    return answerCall((fields) => {
      const request = (): Promise<unknown> =>
        this.#http.request('POST', path, { ...fields, call_id: callId });
      // A tool may outlast its chat, and its result is still worth one try.
      return signal.aborted ? request() : withRetries(request, signal);
    }, outcome);
  }

  /** Puts the page before the oldest message in front of `messages`. */
  async loadOlder(): Promise<void> {
    const [oldest] = this.#state.messages;
    if (!oldest || !this.#state.hasMore) return;
    const page = await this.#readPage(oldest.id);
    const { messages } = this.#state;
    // A snapshot or another call got there first, and this page no longer joins on.
    if (messages[0]?.id !== oldest.id) return;
    this.#publish({ messages: [...page.messages, ...messages], hasMore: page.has_more });
  }

  /** Lets go of the socket. Accepted prompts are still answered. */
  close(): void {
    this.#end();
  }

  #post(prompt: PendingPrompt): Reply {
    if (this.#describedTools.length > 0) prompt.tools ??= this.#describedTools;
    const reply = this.#replies.track(prompt.id);
    const error = oversizeError(prompt);
    if (error) reply.fail(error);
    if (findTurn(this.#state.messages, prompt.id)) reply.accept();
    else if (!reply.ended && !this.#outbox.has(prompt.id)) this.#outbox.add(prompt);
    this.#publish();
    return reply;
  }

  #receive(event: ServerEvent): void {
    this.#claims.receive(event);
    const messages = reduce(this.#state.messages, event);
    const change: Partial<ChatState> = { messages };
    if (event.type === 'snapshot') {
      Object.assign(change, { loaded: true, hasMore: event.has_more });
      for (const reply of this.#replies.values()) this.#replies.locate(reply, messages);
    } else if (event.type === 'message.accepted') this.#acknowledge(event.message.id, messages);
    else if (event.type === 'message.duplicate') this.#acknowledge(event.id, messages);
    else if (event.type === 'error') this.#refuse(event.id, new TurnwireError(event));

    if ((event.type === 'snapshot' || event.type === 'resumed') && this.#state.connection !== 'open') {
      change.connection = 'open';
      this.#outbox.setConnected(true);
      this.#claims.setConnected(true);
    }
    this.#publish(change);
    for (const listener of this.#listeners) listener(event);
  }

  #acknowledge(promptId: string, messages: Message[]): void {
    this.#outbox.remove(promptId);
    const reply = this.#replies.get(promptId);
    if (!reply) return;
    reply.accept();
    this.#replies.locate(reply, messages);
  }

  /** Only the first pending prompt is ever in flight, so an error without an id is about that one. */
  #refuse(promptId: string | undefined, error: TurnwireError): void {
    // `not_found` may be about the turn that an edit replaces. A conversation that is gone closes the socket.
    if (error.code === 'unauthorized') {
      this.#end(error);
      return;
    }
    const id = this.#outbox.prompts[0]?.id;
    if (id === undefined || (promptId ?? id) !== id || this.#outbox.retry(error)) return;
    this.#replies.get(id)?.fail(error);
    this.#outbox.remove(id);
  }

  #command(route: string, body: object, method = 'POST'): Promise<unknown> {
    const path = conversationPath(this.id, route);
    return withRetries(() => this.#http.request(method, path, body), this.#lifetime.signal);
  }

  #create(): void {
    this.#link.suspend();
    const request = (): Promise<unknown> => this.#http.request('POST', 'v1/conversations', { id: this.id });
    withRetries(request, this.#lifetime.signal).then(
      () => this.#link.resume(),
      (error) => this.#end(error),
    );
  }

  #readPage(before?: string): Promise<MessagePage> {
    const path = conversationPath(this.id, '/messages');
    return withRetries(() => this.#http.get(path, { before }), this.#lifetime.signal);
  }

  #end(error?: TurnwireError): void {
    if (this.#lifetime.signal.aborted) return;
    this.#lifetime.abort(error ?? new TurnwireError({ code: 'closed', message: 'The chat was closed.' }));
    this.#link.close();
    this.#claims.close();
    this.#outbox.setConnected(false);
    for (const reply of this.#replies.values()) reply.fail(this.#lifetime.signal.reason);
    this.#publish({ connection: 'closed', error });
  }

  #publish(change?: Partial<ChatState>): void {
    this.#state = { ...this.#state, ...change, pending: this.#outbox.prompts };
    this.#replies.update(this.#state.messages);
    this.#runner?.update(this.#lifetime.signal.aborted ? [] : this.#state.messages);
    for (const subscriber of this.#subscribers) subscriber();
  }
}
