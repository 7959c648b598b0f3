/** Follows the brackets of a JSON text that comes in pieces, reading each character once. It checks nothing else. */
export class JsonNesting {
  deepest = 0;
  private depth = 0;
  private inString = false;
  private isEscaped = false;

  /** An object or a list has begun and ended. */
  get isClosed(): boolean {
    return this.deepest > 0 && this.depth <= 0;
  }

  feed(piece: string): this {
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at];
      if (this.isEscaped) this.isEscaped = false;
      else if (character === '"') this.inString = !this.inString;
      else if (this.inString) this.isEscaped = character === '\\';
      else if (character === '{' || character === '[') this.deepest = Math.max(this.deepest, ++this.depth);
      else if (character === '}' || character === ']') this.depth--;
    }
    return this;
  }
}

export function depthOf(json: string): number {
  return new JsonNesting().feed(json).deepest;
}
