/** A file as it is stored. Buffers lie outside the heap, which long strings would fill. */
export interface Converted {
  content: Buffer;
  /** Text is always UTF-8, whatever it came as. */
  media_type: 'image/jpeg' | 'image/png' | 'application/pdf' | 'text/plain';
  width?: number;
  height?: number;
  pages?: number;
  /** A PDF's text in UTF-8. It is empty where the PDF has none, as in a scan. */
  text?: Buffer;
}
