import type { TextSink } from '../sinks.ts';
import { MarkerScanner } from './marker-scanner.ts';
import { TextBuffer } from './text-buffer.ts';

const TAGS = ['<think>', '<thought>'];
const MOST_LEADING_BLANKS = 100;

/** Gemini, and servers without a reasoning parser, leave a model's thoughts at the start of its text, in tags. */
export class ThinkTags {
  private state: 'start' | 'thinking' | 'after' | 'text' = 'start';
  private start = '';
  private thoughts?: MarkerScanner;
  /** What has been taken for thoughts with no opening tag to show it. */
  private presumed?: TextBuffer;

  /** With `isOpen`, the chat template has written the opening tag into the prompt. */
  constructor(
    private readonly sink: TextSink,
    public isOpen = false,
  ) {}

  write(piece: string): void {
    if (this.state === 'text') this.sink.text(piece);
    else if (this.state === 'start') this.begin(piece);
    else if (this.state === 'thinking') this.think(piece);
    else if (piece.trim()) {
      this.state = 'text';
      this.sink.text(piece.trimStart());
    }
  }

  /** A plain answer that closed no thought had none: such models also answer without thinking. */
  flush(isPlainAnswer: boolean): void {
    if (this.state === 'start') this.sink.text(this.start);
    this.thoughts?.flush();
    if (this.state === 'thinking' && this.presumed && isPlainAnswer) this.sink.text(this.presumed.toString());
  }

  private begin(piece: string): void {
    this.start += piece;
    const start = this.start.trimStart();
    const open = TAGS.find((tag) => start.startsWith(tag));
    if (!open && this.start.length < MOST_LEADING_BLANKS && TAGS.some((tag) => tag.startsWith(start))) return;
    if (!open && !this.isOpen) {
      this.state = 'text';
      this.sink.text(this.start);
      return;
    }
    this.state = 'thinking';
    if (!open) this.presumed = new TextBuffer();
    this.thoughts = new MarkerScanner([(open ?? '<think>').replace('<', '</')], (text) => {
      this.presumed?.append(text);
      this.sink.reasoning(text);
    });
    this.think(start.slice(open?.length));
  }

  private think(piece: string): void {
    const rest = this.thoughts?.write(piece);
    if (rest === undefined) return;
    this.state = 'after';
    this.write(rest);
  }
}
