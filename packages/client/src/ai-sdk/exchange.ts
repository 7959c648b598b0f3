import type { UIMessageChunk } from 'ai';
import type { Chat, Reply } from '../index.ts';

export interface Turn {
  chat: Chat;
  reply: Reply;
}

interface Steps {
  /** May take long, as when files are uploaded first. `stopped` aborts for the stop button alone. */
  begin(stopped: AbortSignal): Promise<Turn>;
  chunks(turn: Turn, over: AbortSignal): AsyncIterable<UIMessageChunk>;
  /** Lets go of the socket, once the stream is over. */
  release(turn: Turn): void;
}

/** One stream of chunks, and the socket that feeds it. */
export class Exchange {
  readonly stream: ReadableStream<UIMessageChunk>;
  /** Present until the gateway has accepted or refused the prompt. */
  acknowledgement: Promise<void> | undefined;
  readonly #turn: Promise<Turn>;
  readonly #release: Steps['release'];
  readonly #signal: AbortSignal | undefined;
  readonly #stopped = new AbortController();
  readonly #over = new AbortController();
  #promptId: string | undefined;
  #controller: ReadableStreamDefaultController<UIMessageChunk> | undefined;
  #hasLeft = false;

  constructor(steps: Steps, signal: AbortSignal | undefined) {
    this.#signal = signal;
    this.#release = steps.release;
    this.#turn = steps.begin(this.#stopped.signal);
    this.acknowledgement = this.#turn.then(({ reply }) => {
      this.#promptId = reply.promptId;
      return reply.accepted;
    });
    const forget = (): void => {
      this.acknowledgement = undefined;
    };
    this.acknowledgement.then(forget, forget);
    const chunks = this.#chunks(steps);
    this.stream = new ReadableStream(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        pull: async (controller) => {
          try {
            const { done, value } = await chunks.next();
            if (done) this.#end(() => controller.close());
            else if (!this.#over.signal.aborted) controller.enqueue(value);
          } catch (error) {
            this.#end(() => controller.error(error));
          }
        },
        cancel: () => this.#end(),
      },
      // An error would discard the chunks that wait in a queue.
      { highWaterMark: 0 },
    );
    signal?.addEventListener('abort', () => this.#end(() => this.#controller?.close()));
  }

  hasStopped(promptId: string): boolean {
    return promptId === this.#promptId && this.#isStopped;
  }

  /** Ends the stream and not the turn, even where its signal has just aborted. */
  leave(): void {
    this.#hasLeft = true;
    this.#end(() => this.#controller?.close());
  }

  get #isStopped(): boolean {
    return this.#signal?.aborted === true && !this.#hasLeft;
  }

  async *#chunks({ chunks }: Steps): AsyncGenerator<UIMessageChunk> {
    yield* chunks(await this.#turn, this.#over.signal);
  }

  #end(endStream?: () => void): void {
    if (this.#over.signal.aborted) return;
    this.#over.abort();
    endStream?.();
    // The AI SDK aborts alike for the stop button, an unmount and a second resume. The last two go on to
    // call `leave()` within the same task.
    setTimeout(() => {
      const isStopped = this.#isStopped;
      if (isStopped) this.#stopped.abort();
      this.#turn
        .then((turn) =>
          (isStopped ? turn.reply.cancel() : turn.reply.accepted).finally(() => this.#release(turn)),
        )
        .catch(() => {});
    });
  }
}
