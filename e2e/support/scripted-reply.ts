import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

/** One response of the scripted model, written piece by piece. */
export class ScriptedReply {
  ended = false;
  private pieces = 0;
  private calls = 0;

  constructor(
    private readonly response: ServerResponse,
    private readonly responsesApi: boolean,
  ) {}

  /** Each piece is one chunk, and counts as one output token. */
  text(...pieces: string[]): void {
    for (const piece of pieces) this.delta('response.output_text.delta', 'content', piece);
  }

  reasoning(...pieces: string[]): void {
    for (const piece of pieces) this.delta('response.reasoning_summary_text.delta', 'reasoning', piece);
  }

  /** Arguments that are a string are sent as they are, so that they can be invalid JSON. */
  toolCall(name: string, args: unknown = {}, id = `call_${this.calls + 1}`, extra: object = {}): void {
    const index = this.calls++;
    const call = { name, arguments: typeof args === 'string' ? args : JSON.stringify(args) };
    if (this.responsesApi) {
      const item = { type: 'function_call', call_id: id, ...call };
      this.event({ type: 'response.output_item.done', output_index: index, item });
    } else {
      this.choice({ tool_calls: [{ index, id, type: 'function', function: call, ...extra }] });
    }
  }

  /** Ends the reply well. Unless told, it reports 10 input tokens and one output token a piece. */
  finish(reason = this.calls > 0 ? 'tool_calls' : 'stop', { input = 10, output = this.pieces } = {}): void {
    const total_tokens = input + output;
    if (this.responsesApi) {
      const cause = { length: 'max_output_tokens', content_filter: 'content_filter' }[reason];
      const status = cause ? 'incomplete' : 'completed';
      const usage = { input_tokens: input, output_tokens: output, total_tokens };
      const response = { status, usage, incomplete_details: cause && { reason: cause } };
      this.event({ type: `response.${status}`, response });
    } else {
      this.choice({}, reason);
      this.event({ choices: [], usage: { prompt_tokens: input, completion_tokens: output, total_tokens } });
      this.raw('data: [DONE]\n\n');
    }
    this.end();
  }

  /** Answers with a whole body instead of a stream: JSON, or a string as it is. */
  respond(status: number, body: unknown, headers: OutgoingHttpHeaders = {}): void {
    this.response.writeHead(status, { 'content-type': 'application/json', ...headers });
    this.raw(typeof body === 'string' ? body : JSON.stringify(body));
    this.end();
  }

  /** An HTTP error in OpenAI's shape. */
  fail(status: number, error: object = { message: 'Scripted failure' }, headers?: OutgoingHttpHeaders): void {
    this.respond(status, { error }, headers);
  }

  event(data: unknown): void {
    this.raw(`data: ${JSON.stringify(data)}\n\n`);
  }

  raw(bytes: string | Uint8Array): void {
    if (!this.response.headersSent) this.response.writeHead(200, { 'content-type': 'text/event-stream' });
    this.response.write(bytes);
  }

  /** Writes `start`, and then `piece` again and again until the client hangs up. */
  async endless(start: string, piece: string, status = 200): Promise<void> {
    const bytes = Buffer.from(piece);
    this.ended = true;
    this.response.writeHead(status).write(start);
    await pipeline(function* () {
      for (;;) yield bytes;
    }, this.response).catch(() => {});
  }

  /** Ends the body with nothing more said. */
  end(): void {
    this.ended = true;
    this.response.end();
  }

  /** Drops the connection, behind what was written so far. */
  cut(): void {
    this.ended = true;
    this.response.socket?.destroySoon();
  }

  private delta(type: string, field: string, piece: string): void {
    this.pieces++;
    if (this.responsesApi) this.event({ type, delta: piece });
    else this.choice({ [field]: piece });
  }

  private choice(delta: object, finish_reason: string | null = null): void {
    this.event({ object: 'chat.completion.chunk', choices: [{ index: 0, delta, finish_reason }] });
  }
}
