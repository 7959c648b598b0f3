import { isFinished, type Message } from '@turnwire/core/protocol';
import { deferred } from '../deferred.ts';
import { TurnwireError } from '../error.ts';

export interface ReplyUpdate {
  /** The whole reply so far. */
  message: Message;
  /** The text that is new since the last update. Empty where something else changed, such as `sources`. */
  delta: string;
  /** Another attempt took over: the earlier deltas are void, and `delta` is the whole text so far. */
  restarted: boolean;
}

/** The reply to one prompt. A refused prompt or a failed reply throws; a cancelled reply just ends. */
export interface Reply extends AsyncIterable<ReplyUpdate> {
  readonly promptId: string;
  /** Undefined until the reply starts. A failed reply keeps its text here. */
  readonly message: Message | undefined;
  /** Resolves once the prompt is stored. From then on it is answered, with or without this client. */
  readonly accepted: Promise<void>;
  readonly finished: Promise<Message>;
  cancel(): Promise<void>;
}

/** A Reply, with the methods by which its Chat feeds it. */
export class LiveReply implements Reply {
  readonly promptId: string;
  readonly cancel: () => Promise<void>;
  readonly #accepted = deferred<void>();
  readonly #finished = deferred<Message>();
  readonly accepted: Promise<void> = this.#accepted.promise;
  readonly finished: Promise<Message> = this.#finished.promise;
  message: Message | undefined;
  ended = false;
  #changed = deferred<void>();

  constructor(promptId: string, cancel: () => Promise<void>) {
    this.promptId = promptId;
    this.cancel = cancel;
  }

  accept(): void {
    this.#accepted.resolve();
  }

  update(message: Message): void {
    if (this.ended || message === this.message) return;
    this.message = message;
    this.ended = isFinished(message);
    if (message.status === 'failed') {
      this.#finished.reject(
        new TurnwireError(message.error ?? { code: 'failed', message: 'The reply failed.' }),
      );
    } else if (this.ended) this.#finished.resolve(message);
    this.#wake();
  }

  /** Ends the turn of a prompt that the gateway never got, as the gateway would have. */
  withdraw(): void {
    this.#accepted.reject(new TurnwireError({ code: 'cancelled', message: 'The prompt was not sent.' }));
    this.update({
      id: `${this.promptId}.reply`,
      role: 'assistant',
      text: '',
      status: 'cancelled',
      reply_to: this.promptId,
      created_at: new Date().toISOString(),
    });
  }

  fail(error: unknown): void {
    this.ended = true;
    this.#accepted.reject(error);
    this.#finished.reject(error);
    this.#wake();
  }

  /** Compares states and queues nothing, so a slow reader gets fewer, larger updates. */
  async *[Symbol.asyncIterator](): AsyncGenerator<ReplyUpdate> {
    let seen: Message | undefined;
    while (!this.ended || this.message !== seen) {
      const { message } = this;
      if (!message || message === seen) {
        await this.#changed.promise;
        continue;
      }
      const earlier = seen?.text ?? '';
      const restarted = !message.text.startsWith(earlier);
      seen = message;
      yield { message, delta: message.text.slice(restarted ? 0 : earlier.length), restarted };
    }
    await this.finished;
  }

  #wake(): void {
    this.#changed.resolve();
    this.#changed = deferred();
  }
}
