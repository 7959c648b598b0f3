import type { Waiting } from '@turnwire/core/protocol';
import type { ReplySink, TextSink, UsageSink } from '../types.ts';

/** A wait whose reason stays is told again this often at most, since many turns may wait through many pauses. */
const RETELL_MS = 5000;

/** Restarts the reply only when another try really begins, so that a reply that fails keeps its text. */
export class Output implements TextSink {
  private used = false;
  private told?: { reason: Waiting['reason']; at: number };

  constructor(
    private readonly sink: ReplySink,
    private readonly signal: AbortSignal,
    private model: string,
  ) {}

  get tab(): UsageSink {
    return this.sink.tab;
  }

  waiting(waiting: Waiting): void {
    if (this.told?.reason === waiting.reason && Date.now() - this.told.at < RETELL_MS) return;
    this.told = { reason: waiting.reason, at: Date.now() };
    this.sink.waiting(waiting);
  }

  begin(model: string): void {
    if (this.used || model !== this.model) {
      this.sink.restart(model);
      this.told = undefined;
    }
    this.used = false;
    this.model = model;
  }

  text(piece: string): void {
    this.used = true;
    if (!this.signal.aborted) this.sink.text(piece);
  }

  reasoning(piece: string): void {
    this.used = true;
    if (!this.signal.aborted) this.sink.reasoning(piece);
  }
}
