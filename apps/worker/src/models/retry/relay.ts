import type { Source, Waiting } from '@turnwire/core/protocol';
import type { Way } from '../resume/ways.ts';
import type { GeneratedImage, ReplySink, TextSink, UsageSink } from '../sinks.ts';

/** A wait whose reason stays is told again this often at most, since many turns may wait through many pauses. */
const RETELL_MS = 5000;

/**
 * Passes the answers of all tries to one sink. It restarts the reply only when a try from its start really begins,
 * so that a reply that fails keeps its text.
 */
export class Relay implements TextSink {
  /** The text that the next try may go on from. */
  kept = '';
  private used: boolean;
  /**
   * After a refused continuation, the restart waits for an answer. The plain request may be refused too, for its
   * history or its files, and once that is mended the reply can still go on.
   */
  private restartIs: 'prompt' | 'deferred' | 'due' = 'prompt';
  private told?: { reason: Waiting['reason']; at: number };

  constructor(
    private readonly sink: ReplySink,
    private readonly signal: AbortSignal,
    private model: string,
  ) {
    this.interrupted();
    this.used = this.kept !== '';
  }

  get tab(): UsageSink {
    return this.sink.tab;
  }

  waiting(waiting: Waiting): void {
    if (this.told?.reason === waiting.reason && Date.now() - this.told.at < RETELL_MS) return;
    this.told = { reason: waiting.reason, at: Date.now() };
    this.sink.waiting(waiting);
  }

  /** A try has failed, or its worker has. */
  interrupted(): void {
    this.restartIs = 'prompt';
    this.kept = this.sink.resume?.kept() ?? '';
  }

  joined(model: string, how: Way['how']): void {
    this.model = model;
    this.told = undefined;
    this.sink.resume?.tried(how, 'continued');
  }

  notJoined(how: Way['how'], outcome: 'refused' | 'mismatched'): void {
    if (outcome === 'refused') this.restartIs = 'deferred';
    this.sink.resume?.tried(how, outcome);
  }

  /** A try from the start begins. */
  begin(model: string): void {
    const mustRestart = this.used || model !== this.model;
    this.model = model;
    if (this.restartIs === 'deferred') this.restartIs = 'due';
    else if (mustRestart) this.restart();
  }

  /** The try has something to show, or has ended well. */
  use(): void {
    if (this.restartIs === 'due' && !this.signal.aborted) this.restart();
    this.used = true;
  }

  text(piece: string): void {
    this.use();
    if (!this.signal.aborted) this.sink.text(piece);
  }

  source(source: Source): void {
    this.use();
    if (!this.signal.aborted) this.sink.source?.(source);
  }

  image(image: GeneratedImage): void {
    this.use();
    if (!this.signal.aborted) this.sink.image?.(image);
  }

  beginCall(): void {
    if (this.restartIs === 'due') this.use();
    this.sink.beginCall?.();
  }

  reasoning(piece: string): void {
    this.use();
    if (!this.signal.aborted) this.sink.reasoning(piece);
  }

  private restart(): void {
    this.sink.restart(this.model);
    this.restartIs = 'prompt';
    this.told = undefined;
    this.used = false;
  }
}
