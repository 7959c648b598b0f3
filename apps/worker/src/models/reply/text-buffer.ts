const PIECES_PER_JOIN = 256;

/** A text that grows by tiny pieces. With `+=`, each would cost a node of 32 bytes until the text is read. */
export class TextBuffer {
  length = 0;
  private joined = '';
  private pieces: string[] = [];

  append(piece: string): void {
    this.length += piece.length;
    if (this.pieces.push(piece) === PIECES_PER_JOIN) this.toString();
  }

  toString(): string {
    this.joined += this.pieces.join('');
    this.pieces = [];
    return this.joined;
  }
}
