import type { LoggedEvent, Message } from '@turnwire/core/protocol';
import { functionCalls } from '../../stored/function-calls.ts';
import type { Stored } from '../../stored/stored.ts';
import { TurnReader } from '../../turn/turn-reader.ts';
import { type NewEvent, Output } from './output.ts';
import { statusOf, toResponse, type WireResponse } from './response.ts';

export type NumberedEvent = NewEvent & { sequence_number: number };

interface TranslationListener {
  event(event: NumberedEvent): void;
  /** The events from `first` on were those of an attempt that is abandoned. `last` is a number that no event has. */
  voided(first: number, last: number): void;
}

/** Turns a response's log into OpenAI's events. It reads nothing else, so every replay numbers them alike. */
export class Translation extends TurnReader {
  private readonly output: Output;
  private nextNumber = 0;
  /** The number of the first event that a restart would void. */
  private stepStart = 0;
  private endedMs = 0;

  constructor(
    stored: Stored,
    private readonly listener?: TranslationListener,
  ) {
    super(stored);
    this.output = new Output(stored.ref.id, (event) => this.emit(event));
  }

  response(): WireResponse {
    return toResponse(this.stored, this.reply, this.output.current(), this.endedMs);
  }

  protected override translate(event: LoggedEvent): void {
    const { output } = this;
    if (!output.isMidStep) this.stepStart = this.nextNumber;

    switch (event.type) {
      case 'message.accepted':
        this.emit({ type: 'response.created', response: this.response() });
        if (this.stored.isBackground) this.emit({ type: 'response.queued', response: this.response() });
        break;
      case 'reply.started':
        this.emit({ type: 'response.in_progress', response: this.response() });
        break;
      case 'reply.delta':
        output.text(event.text);
        break;
      case 'reply.reasoning':
        output.reasoning(event.text);
        break;
      case 'reply.source':
        output.annotate(event.source);
        break;
      case 'reply.file':
        output.annotate(event.file);
        break;
      case 'tool.called':
      case 'approval.decided':
      case 'tool.finished':
        output.call(event.call);
        break;
      case 'reply.restarted':
        if (output.isMidStep) this.listener?.voided(this.stepStart, this.nextNumber++);
        output.dropStep();
        break;
      case 'reply.finished':
        this.endedMs = Number.parseInt(event.cursor, 10);
        this.end(event.message);
        break;
    }
  }

  private end(reply: Message): void {
    const status = statusOf(reply);
    // A model may add nothing to a tool's result. OpenAI's Agents SDK asks again until it gets a message.
    if (status === 'completed' && !reply.text && !reply.files && !this.needsClient) this.output.text('');
    this.output.endStep(status === 'completed' ? status : 'incomplete', this.isRefusal);
    for (const call of reply.tool_calls ?? []) this.output.call(call);
    for (const call of functionCalls(this.stored.ref.id, reply)) this.output.functionCall(call);
    // The specification has no event for a cancelled response, and the SDK throws on one that it does not know.
    const ending = status === 'completed' || status === 'failed' ? status : 'incomplete';
    this.emit({ type: `response.${ending}`, response: this.response() });
  }

  private emit(event: NewEvent): void {
    const sequence_number = this.nextNumber++;
    this.listener?.event({ ...event, sequence_number });
  }
}
