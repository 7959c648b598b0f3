import { unfenced } from '../../models/reply/unfenced.ts';
import type { TextSink } from '../../models/sinks.ts';

const MOST_HELD_CHARS = 64_000;

/**
 * Stands before a reply that must be JSON. JSON streams through. Other text is held until its step ends, since
 * it may be a code fence around the answer, or prose that a second request replaces. Not every protocol can
 * take text back.
 */
export class JsonGate implements TextSink {
  isOpen = false;
  private held = '';
  private isProse = false;

  constructor(private readonly sink: TextSink) {}

  text(piece: string): void {
    this.held += piece;
    this.isProse ||= !this.isOpen && /^\s*[^\s{[]/.test(piece);
    if (this.isOpen || this.held.length > MOST_HELD_CHARS || (!this.isProse && piece.trim())) this.open();
  }

  reasoning(piece: string): void {
    this.sink.reasoning(piece);
  }

  /** What is held, without a code fence. */
  get answer(): string {
    return unfenced(this.held);
  }

  /** Lets through what is held, or `text` in its place. */
  open(text = this.held): void {
    if (text) this.sink.text(text);
    this.held = '';
    this.isOpen = true;
  }

  reset(): void {
    this.held = '';
    this.isOpen = this.isProse = false;
  }
}
