import { StringDecoder } from 'node:string_decoder';
import { createParser, type EventSourceMessage, type ParseError } from 'eventsource-parser';
import { providerError } from '../errors/classify.ts';
import { ModelError } from '../errors/model-error.ts';
import type { Attempt } from '../reply/attempt.ts';
import { enforceBound } from '../reply/bounds.ts';
import { depthOf } from '../reply/json-nesting.ts';
import { TextBuffer } from '../reply/text-buffer.ts';

/** A text needs two characters for each level, so nearly no event has to be scanned. */
const SURELY_SHALLOW_CHARS = 2000;

export interface Consumer<Event> {
  read(event: Event): void;
  /** Sees an event before it is parsed. Returns true where that was enough. */
  readRaw?(json: string): boolean;
}

/** Turns a successful response's bytes into JSON events. It throws where the body holds an error. */
export class BodyReader<Event> {
  private readonly decoder = new StringDecoder();
  private readonly parser = createParser({
    onEvent: (message) => this.onMessage(message),
    onError: (error) => this.onStrayLine(error),
  });
  private streaming = false;
  private whole?: TextBuffer;
  /** What has come since the last chunk that ended an event. */
  private characters = 0;
  private lines = 0;

  constructor(
    private readonly attempt: Attempt,
    private readonly consumer: Consumer<Event>,
  ) {}

  write(chunk: Buffer): void {
    const text = this.attempt.lifter.lift(this.decoder.write(chunk));
    this.characters += text.length;
    enforceBound('characters in one event', this.characters);
    if (this.whole) this.whole.append(text);
    else if (this.streaming) this.feed(text);
    else this.begin(text.trimStart());
  }

  end(): void {
    // The last event may lack its blank line.
    if (this.streaming) this.parser.feed('\n\n');
    if (!this.whole) return;
    const whole = this.whole.toString();
    if (whole.startsWith('<')) throw providerError(whole);
    for (const event of [parseJson(whole)].flat()) this.dispatch(event);
    this.attempt.close();
  }

  /** Servers mislabel their bodies, so the first character decides. Trimming has removed any BOM. */
  private begin(text: string): void {
    if (/^[{[<]/.test(text)) {
      this.whole = new TextBuffer();
      this.whole.append(text);
    } else if (text) {
      this.streaming = true;
      this.feed(text);
    }
  }

  private feed(text: string): void {
    this.parser.feed(text);
    if (this.characters === 0) return;
    // The parser holds far more for a short line than its characters.
    this.lines += text.split(/\r\n?|\n/).length - 1;
    enforceBound('lines in one event', this.lines);
  }

  private onMessage({ event, data }: EventSourceMessage): void {
    this.characters = this.lines = 0;
    if (this.attempt.closed) return;
    if (event === 'error') throw providerError(jsonOrText(data));
    if (this.consumer.readRaw?.(data)) return;
    const content = data.trim();
    if (content.startsWith('{')) this.dispatch(parseJson(content));
    else if (content === '[DONE]') this.attempt.close();
    this.attempt.lifter.release(data);
  }

  /** Some servers drop the framing for an error, and llama.cpp has sent it as a field named `error`. */
  private onStrayLine({ field, value = '', line = '' }: ParseError): void {
    if (field === 'error') throw providerError(jsonOrText(value));
    if (line.startsWith('{"error"')) throw providerError(jsonOrText(line));
  }

  private dispatch(event: unknown): void {
    const { error, object, type } = event as Record<string, unknown>;
    if (error || object === 'error' || type === 'error') throw providerError(event);
    this.consumer.read(event as Event);
  }
}

function jsonOrText(text: string): unknown {
  if (text.length > SURELY_SHALLOW_CHARS) enforceBound('levels of nested JSON', depthOf(text));
  try {
    return JSON.parse(text) ?? text;
  } catch {
    return text;
  }
}

function parseJson(text: string): unknown {
  const value = jsonOrText(text);
  // To pass over a broken event would lose text unnoticed.
  if (typeof value === 'string') throw new ModelError('model_unavailable', 'the answer holds invalid JSON');
  return value;
}
