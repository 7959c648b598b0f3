import type { Source } from '@turnwire/core/protocol';
import { ModelError } from '../errors/model-error.ts';
import type { GeneratedImage, TextSink } from '../sinks.ts';
import type { Opening, Verdict } from './openings.ts';

const MOST_HELD_SOURCES = 100;

interface SeamOptions {
  opening: Opening;
  /** The blanks at the end of the kept text. The model has not seen them, and will write them again. */
  blanks: string;
  /** How much a model may think before the seam. That is about the cut, and is not shown. */
  mostThoughtChars: number;
  onJoin(): void;
}

/**
 * Where the kept text of a reply that was cut meets the answer that goes on with it. Nothing of the answer passes
 * until the two are known to fit. A mismatch ends its request.
 */
export class Seam implements TextSink {
  state: 'open' | 'joined' | 'mismatched' = 'open';
  /** Characters of text that came, and were cut off. */
  dropped = 0;
  private blanks: string;
  private thought = 0;
  private readonly sources = new Map<string, Source>();

  constructor(
    private readonly sink: TextSink,
    private readonly options: SeamOptions,
  ) {
    this.blanks = options.blanks;
  }

  text(piece: string): void {
    if (this.state === 'joined') this.pass(piece);
    else {
      this.dropped += piece.length;
      this.settle(this.options.opening.read(piece));
    }
  }

  reasoning(piece: string): void {
    this.thought += piece.length;
    if (this.state === 'joined') this.sink.reasoning(piece);
    else if (this.thought > this.options.mostThoughtChars) this.settle('mismatch');
  }

  source(source: Source): void {
    if (this.state === 'joined') this.sink.source?.(source);
    else if (this.sources.size < MOST_HELD_SOURCES) this.sources.set(source.url, source);
  }

  image(image: GeneratedImage): void {
    this.end();
    this.sink.image?.(image);
  }

  beginCall(): void {
    this.end();
    this.sink.beginCall?.();
  }

  /** The answer has no more text. */
  end(): void {
    if (this.state !== 'joined') this.settle(this.options.opening.end());
  }

  private settle(verdict: Verdict): void {
    if (verdict === 'undecided') return;
    if (verdict === 'mismatch' || this.state === 'mismatched') {
      this.state = 'mismatched';
      throw new ModelError('model_rejected', 'the answer does not go on from the last words');
    }
    this.state = 'joined';
    this.dropped -= verdict.fresh.length;
    this.options.onJoin();
    this.pass(verdict.fresh);
    for (const source of this.sources.values()) this.source(source);
  }

  private pass(piece: string): void {
    let same = 0;
    while (same < this.blanks.length && piece[same] === this.blanks[same]) same++;
    this.blanks = same === piece.length ? this.blanks.slice(same) : '';
    if (same < piece.length) this.sink.text(piece.slice(same));
  }
}
