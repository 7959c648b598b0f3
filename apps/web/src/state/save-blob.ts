/** A browser may ask where to save before it reads the content. */
const KEEP_MS = 60_000;

export function saveBlob(content: Blob, filename: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
