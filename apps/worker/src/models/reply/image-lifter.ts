import { randomUUID } from 'node:crypto';
import { enforceBound } from './bounds.ts';

/** A field that holds a generated image, up to the base64 of a PNG's, JPEG's, WebP's or GIF's first bytes. */
const OPENING =
  /"(?:result|partial_image_b64|url)": ?"(?:data:image\\?\/\w{3,4};base64,)?(?:iVBORw0K|\\?\/9j\\?\/|UklGR|R0lGOD)/;
const LONGEST_OPENING = 64;
/** No model can write this into its text. */
const MARK_START = `#${randomUUID()}-`;
const MARK = new RegExp(`${MARK_START}\\d+`, 'g');

/**
 * An image comes as megabytes of base64 in one event, and again in the last. This takes it out of the text before
 * that is parsed, and leaves a mark. So images lie outside the heap, and all else keeps its far lower bound.
 */
export class ImageLifter {
  private readonly held = new Map<string, Buffer[]>();
  private heldBytes = 0;
  private marks = 0;
  /** The pieces of the image whose closing quote has not come. */
  private open?: Buffer[];
  /** An opening may be split between two chunks. */
  private tail = '';

  /** Takes the next chunk of a body, and returns what is left of it. */
  lift(chunk: string): string {
    // A chunk that ends a line leaves no image unfinished, so tokens are never searched.
    if (!this.open && chunk.endsWith('\n')) {
      this.tail = '';
      return chunk;
    }
    let [left, rest] = ['', chunk];
    while (rest) {
      if (this.open) {
        rest = this.hold(this.open, rest);
        continue;
      }
      const searched = this.tail + rest;
      const found = OPENING.exec(searched);
      if (!found) {
        this.tail = searched.slice(-LONGEST_OPENING);
        break;
      }
      const end = found.index + found[0].length - this.tail.length;
      const mark = MARK_START + ++this.marks;
      left += rest.slice(0, end) + mark;
      rest = rest.slice(end);
      this.tail = '';
      this.open = [];
      this.held.set(mark, this.open);
    }
    return left + rest;
  }

  /** A parsed field as the server wrote it. */
  restore(field: string): string {
    return field.replace(MARK, (mark) => {
      const json = Buffer.concat(this.held.get(mark) ?? []).toString();
      return json.includes('\\') ? JSON.parse(`"${json}"`) : json;
    });
  }

  /** Lets go of the images of an event that has been read. */
  release(event: string): void {
    if (this.held.size === 0) return;
    for (const [mark] of event.matchAll(MARK)) {
      for (const { length } of this.held.get(mark) ?? []) this.heldBytes -= length;
      this.held.delete(mark);
    }
  }

  /** Returns what follows the image, if it ends in this text. */
  private hold(pieces: Buffer[], text: string): string {
    const quote = text.indexOf('"');
    const piece = Buffer.from(quote < 0 ? text : text.slice(0, quote));
    pieces.push(piece);
    this.heldBytes += piece.length;
    enforceBound('characters of images in one event', this.heldBytes);
    if (quote < 0) return '';
    this.open = undefined;
    return text.slice(quote);
  }
}
