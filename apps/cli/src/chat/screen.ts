import { styleText } from 'node:util';

type Style = 'dim' | 'red' | 'yellow' | 'cyan';

/** A model's text could otherwise move the cursor, retitle the window or write to the clipboard. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '');
}

/** For a name or a title, which could otherwise pass for a line of its own, or turn the rest of its line around. */
export function oneLine(text: string): string {
  return printable(text.replace(/[\n\t\u2028\u2029]/g, ' ')).replace(/[\u202a-\u202e\u2066-\u2069]/g, '');
}

export function paint(style: Style, text: string): string {
  return process.stderr.isTTY && process.stderr.hasColors() ? styleText(style, text) : text;
}

/** The reply's text goes to stdout and all else to stderr, so that a pipe gets the reply alone. */
export class Screen {
  /** What has written the unfinished line, if there is one. */
  #open: 'text' | 'reasoning' | undefined;

  /** Streams to a terminal only. A pipe could not take back the text of an attempt that is replaced. */
  text(delta: string): void {
    if (process.stdout.isTTY) this.#stream('text', printable(delta));
  }

  reasoning(delta: string): void {
    if (process.stderr.isTTY) this.#stream('reasoning', printable(delta));
  }

  /** Ends a reply. A pipe gets it now: once, whole and unchanged. */
  finish(text: string): void {
    this.endLine();
    if (!process.stdout.isTTY && text) process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
  }

  note(line: string, style: Style = 'dim'): void {
    this.endLine();
    process.stderr.write(`${paint(style, printable(line))}\n`);
  }

  endLine(): void {
    if (this.#open) this.#write(this.#open, '\n');
  }

  #stream(kind: 'text' | 'reasoning', text: string): void {
    if (!text) return;
    if (this.#open !== kind) this.endLine();
    this.#write(kind, text);
  }

  #write(kind: 'text' | 'reasoning', text: string): void {
    if (kind === 'text') process.stdout.write(text);
    else process.stderr.write(paint('dim', text));
    this.#open = text.endsWith('\n') ? undefined : kind;
  }
}
