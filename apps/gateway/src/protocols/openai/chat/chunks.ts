import type { Failure, LoggedEvent, Message } from '@turnwire/core/protocol';
import { dataFrame } from '../../../live/event-stream.ts';
import { lostLog, statusOfFailure, toOpenAIError } from '../errors.ts';
import type { Stored } from '../stored/stored.ts';
import type { FrameWriter } from '../turn/stream-turn.ts';
import { TurnReader } from '../turn/turn-reader.ts';
import { closingOf, failureOf, finishReasonOf, headOf, toUsage } from './completion.ts';

const RESTARTED: Failure = {
  code: 'response_restarted',
  message:
    'The reply was cut and cannot go on from the text so far. Discard that text, and send the request again.',
};

export interface StreamOptions {
  includeUsage: boolean;
  names: Record<string, string>;
}

/** Turns a log into the frames of a streamed completion. Text cannot be taken back, so a restart behind any is an error. */
export class Chunks extends TurnReader implements FrameWriter {
  isOver = false;
  /** It is set with the first chunk, and the same in all. */
  private head?: object;
  private sentLength = 0;
  private text = '';
  private reasoning = '';
  private breach?: Failure;

  constructor(
    stored: Stored,
    private readonly options: StreamOptions,
  ) {
    super(stored);
  }

  flush(): string {
    if (this.isOver) return '';
    const { reply, text, reasoning } = this;
    if (this.breach) return this.fail(this.breach);
    // Only the reply's start names its model.
    if (!reply) return this.isLost ? this.fail(lostLog()) : '';
    const isFirst = !this.head;
    this.head ??= headOf(this.stored, reply);
    let frames = isFirst ? this.choice({ role: 'assistant', content: '', refusal: null }) : '';
    if (reasoning) frames += this.choice({ reasoning_content: reasoning });
    if (text) frames += this.choice({ content: text });
    this.sentLength += text.length;
    this.text = this.reasoning = '';

    const failure = this.isLost ? lostLog() : failureOf(reply);
    if (failure) return frames + this.fail(failure);
    return this.hasEnded ? frames + this.end(reply) : frames;
  }

  fail(failure: Failure, status = statusOfFailure(failure)): string {
    this.isOver = true;
    return dataFrame(toOpenAIError(failure, status, this.options.names));
  }

  protected override translate(event: LoggedEvent): void {
    if (event.type === 'reply.delta') this.text += event.text;
    else if (event.type === 'reply.reasoning') this.reasoning += event.text;
    else if (event.type === 'reply.restarted') {
      const kept = event.message.text;
      if (kept.length < this.sentLength) this.breach = RESTARTED;
      this.text = kept.slice(this.sentLength);
      this.reasoning = '';
    }
  }

  private end(reply: Message): string {
    this.isOver = true;
    const { tool_calls = [], ...extras } = closingOf(this.stored, reply);
    return [
      ...tool_calls.map((call, index) => this.choice({ tool_calls: [{ index, ...call }] })),
      extras.annotations || extras.files ? this.choice(extras) : '',
      this.choice({}, finishReasonOf(reply)),
      this.options.includeUsage ? this.chunk([], toUsage(reply.usage)) : '',
      'data: [DONE]\n\n',
    ].join('');
  }

  private choice(delta: object, finish_reason: string | null = null): string {
    const usage = this.options.includeUsage ? null : undefined;
    return this.chunk([{ index: 0, delta, logprobs: null, finish_reason }], usage);
  }

  private chunk(choices: object[], usage: unknown): string {
    return dataFrame({ ...this.head, object: 'chat.completion.chunk', choices, usage });
  }
}
