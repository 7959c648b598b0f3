/** What is smaller costs no more than the connection that carries it. */
export const SMALL_BYTES = 16 * 1024;

/** Node keeps a string on the heap until its reader has taken it, and a full heap ends the process. */
export function forWriting(text: string): string | Buffer {
  return text.length > SMALL_BYTES ? Buffer.from(text) : text;
}

/** Keeps JSON outside the heap while its request waits for a model. Each call of the result makes a copy. */
export function stow<Json>(value: Json): () => Json {
  const kept = forWriting(JSON.stringify(value));
  return () => JSON.parse(kept.toString());
}
