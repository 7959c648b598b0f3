import { setImmediate } from 'node:timers/promises';

const MAX_MIB = 10;
const MAX_BYTES = MAX_MIB * 1024 * 1024;
/** Parsed, each `{}` takes twenty times its bytes, so a limit on bytes alone would not do. */
const MAX_VALUES = 200_000;
/** A message that is skipped for longer than this is taken to have no end. */
const MAX_SKIPPED_BYTES = 10 * MAX_BYTES;
const EDGE_BYTES = 100;

const [LINE_FEED, RETURN, QUOTE, BACKSLASH, COMMA, BRACKET, BRACE] = Buffer.from('\n\r"\\,[{');

export class TooLarge extends Error {
  constructor() {
    super(`The server's answer is over the limit of ${MAX_MIB} MiB or ${MAX_VALUES} JSON values`);
  }
}

/** How many line breaks in a row end a message. */
export const FRAMING = { lines: 1, events: 2, whole: Number.POSITIVE_INFINITY };

/**
 * Splits a server's bytes into the texts of its messages, and measures each before any of it reaches the heap.
 * One that is too large throws at once. On a stream that calls share, pass `onSkipped`: it gets that message's
 * first and last characters instead, and the stream goes on.
 */
export async function* readFrames(
  source: AsyncIterable<Uint8Array>,
  lineBreaks: number,
  onSkipped?: (head: string, tail: string) => void,
): AsyncGenerator<string> {
  let frame = new Frame(lineBreaks);
  for await (let chunk of source) {
    while (chunk.length > 0) {
      chunk = chunk.subarray(frame.take(chunk));
      if (frame.isTooLarge && (!onSkipped || frame.bytes > MAX_SKIPPED_BYTES)) throw new TooLarge();
      if (frame.hasEnded) {
        if (frame.isTooLarge) onSkipped?.(frame.head, frame.drain());
        else yield frame.drain();
        frame = new Frame(lineBreaks);
      }
      // A flood from one server leaves the event loop to others.
      await setImmediate();
    }
  }
  if (lineBreaks === FRAMING.whole) yield frame.drain();
}

class Frame {
  bytes = 0;
  head = '';
  #parts: Uint8Array[] = [];
  #values = 0;
  #breaksInARow = 0;
  #previous?: number;
  #inString = false;
  #escaped = false;

  constructor(private readonly lineBreaks: number) {}

  get hasEnded(): boolean {
    return this.#breaksInARow === this.lineBreaks;
  }

  get isTooLarge(): boolean {
    return this.bytes > MAX_BYTES || this.#values > MAX_VALUES;
  }

  /** Returns how many of the bytes belong to this frame. */
  take(chunk: Uint8Array): number {
    let taken = 0;
    while (taken < chunk.length && !this.hasEnded) this.#measure(chunk[taken++] as number);
    const part = chunk.subarray(0, taken);
    if (this.bytes < EDGE_BYTES) this.head += Buffer.from(part.subarray(0, EDGE_BYTES));
    this.bytes += taken;
    this.#parts.push(part);
    if (this.isTooLarge) this.#parts = [Buffer.concat(this.#parts.slice(-EDGE_BYTES)).subarray(-EDGE_BYTES)];
    return taken;
  }

  /** The text, or only its end where it is too large. */
  drain(): string {
    return new TextDecoder().decode(Buffer.concat(this.#parts.splice(0)));
  }

  #measure(byte: number): void {
    if (byte === RETURN || byte === LINE_FEED) {
      if (byte === RETURN || this.#previous !== RETURN) this.#breaksInARow++;
      this.#inString = false;
      this.#values++; // A line of an event costs as much.
    } else {
      this.#breaksInARow = 0;
      if (byte === QUOTE && !this.#escaped) this.#inString = !this.#inString;
      else if (!this.#inString && (byte === COMMA || byte === BRACKET || byte === BRACE)) this.#values++;
    }
    this.#escaped = byte === BACKSLASH && !this.#escaped;
    this.#previous = byte;
  }
}
