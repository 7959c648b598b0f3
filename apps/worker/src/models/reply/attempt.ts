import type { Usage } from '@turnwire/core/protocol';
import { dropHalfCharacter } from '@turnwire/core/protocol';
import type { Dialect } from '../dialect/dialect.ts';
import type { TextSink } from '../sinks.ts';
import type { ModelToolCall, Sealed } from '../types.ts';
import { estimateTokens } from '../usage/tokens.ts';
import { enforceBound } from './bounds.ts';
import { type Citation, MOST_SOURCES, sourceOf } from './cited-source.ts';
import { decodeImage } from './generated-image.ts';
import { ImageLifter } from './image-lifter.ts';
import { TextBuffer } from './text-buffer.ts';

const USUAL_CHARS_PER_TOKEN = 4;
const MOST_CHARS_PER_TOKEN = 8;

/** The reply of one try, as a provider writes it. Text passes straight on to the sink. */
export class Attempt implements TextSink {
  readonly written = new TextBuffer();
  readonly thought = new TextBuffer();
  readonly lifter = new ImageLifter();
  images = 0;
  calls: ModelToolCall[] = [];
  usage?: Usage;
  /** The input tokens that went into a prompt cache. */
  cacheWrites?: number;
  carry?: Sealed;
  /** What the answer has shown of its server's dialect. */
  readonly shown: Partial<Dialect> = {};
  /** What an AI SDK model has left out of the request, in its own words. */
  ignored?: object[];
  /** Once set, the reply is whole, though its usage may still follow. */
  finishReason?: string;
  /** The request went out, and no HTTP error came back. */
  wasDelivered = false;
  /** Nothing more is expected. */
  closed = false;
  /** The reply was ended here while the model went on, so the request must be dropped. */
  cutShort = false;
  /** Grows whenever the model shows that it is at work. */
  progress = 0;
  private allowance: number;
  private readonly state = { fragments: 0, kept: 0, expected: 0, imageBytes: 0 };
  private cited?: Set<string>;

  constructor(
    private readonly sink: TextSink,
    private readonly maxTokens = Infinity,
  ) {
    this.allowance = maxTokens;
  }

  /** It ended well, and with no tool call. */
  get isPlainAnswer(): boolean {
    return this.finishReason === 'stop' && this.calls.length === 0;
  }

  text(piece: string): void {
    if (!piece || this.cutShort) return;
    const kept = this.withinCap(asText(piece));
    this.progress++;
    this.written.append(kept);
    if (kept) this.sink.text(kept);
  }

  reasoning(piece: string): void {
    if (!piece || this.cutShort) return;
    this.progress++;
    this.thought.append(asText(piece));
    this.sink.reasoning(piece);
  }

  /** Providers repeat their citations, some in every chunk. */
  cite(citation: Citation): void {
    this.cited ??= new Set();
    if (this.cutShort || this.cited.size >= MOST_SOURCES || this.cited.has(citation.url as string)) return;
    const source = sourceOf(citation);
    if (!source) return;
    this.progress++;
    this.cited.add(source.url);
    this.sink.source?.(source);
  }

  /** Takes an event's field with base64 or a data URL. */
  draw(field: string): void {
    if (this.cutShort) return;
    this.progress++;
    enforceBound('images', ++this.images);
    const image = decodeImage(this.lifter.restore(asText(field)));
    this.state.imageBytes += image.data.length;
    enforceBound('bytes of images', this.state.imageBytes);
    this.sink.image?.(image);
  }

  beginCall(): void {
    this.sink.beginCall?.();
  }

  /** Counts a fragment of anything else that is held until the reply's end, such as a tool call. */
  keep(characters: number): void {
    const { state } = this;
    this.progress++;
    state.kept += characters;
    enforceBound('fragments of tool calls and provider state', ++state.fragments);
    enforceBound('characters of tool calls and provider state', Math.max(state.kept, state.expected));
  }

  /** Counts a fragment that will come again in a whole, and is kept only then. */
  expect(characters: number): void {
    this.state.expected += characters;
    this.keep(0);
  }

  finish(reason: string): void {
    if (!this.cutShort) this.finishReason = reason;
  }

  close(): void {
    this.finishReason ??= 'stop';
    this.closed = true;
  }

  cut(reason: string): void {
    this.finish(reason);
    this.cutShort = true;
    this.close();
  }

  /**
   * Some servers ignore the output cap. A piece is usually a token, which is free to count, and the
   * tokenizer is asked only when that count runs out. Both must agree, since the model's own may differ.
   */
  private withinCap(piece: string): string {
    const room = this.allowance;
    this.allowance -= Math.floor(piece.length / MOST_CHARS_PER_TOKEN) || 1;
    if (this.allowance < 0) this.allowance = this.maxTokens - estimateTokens(`${this.written}${piece}`);
    if (this.allowance >= 0) return piece;
    this.cut('length');
    return dropHalfCharacter(piece.slice(0, room * USUAL_CHARS_PER_TOKEN));
  }
}

/** Events are cast, not validated, and anything but text would slip past every bound on length. */
function asText(piece: unknown): string {
  if (typeof piece === 'string') return piece;
  throw new TypeError('the answer has something else where text belongs');
}
