/** The usual one comes first. */
const EXTENSIONS: Record<string, string[]> = {
  'image/jpeg': ['.jpg', '.jpeg'],
  'image/png': ['.png'],
  'application/pdf': ['.pdf'],
};
const OF_IMAGE_OR_PDF = /\.(jpe?g|jfif|a?png|webp|gif|hei[cf]|hif|avif|bmp|tiff?|pdf)$/i;

/** The name to save a file under, with an extension that fits its bytes. Text has too many extensions to insist on one. */
export function truthfulName(name: string, mediaType: string): string {
  if (mediaType === 'text/plain') return name.replace(OF_IMAGE_OR_PDF, '.txt');
  const fitting = EXTENSIONS[mediaType];
  if (!fitting || fitting.some((extension) => name.toLowerCase().endsWith(extension))) return name;
  return name.replace(OF_IMAGE_OR_PDF, '') + fitting[0];
}

/** Names a download exactly, as RFC 8187 has it, and in plain ASCII for the clients that read only that. */
export function contentDisposition(filename: string): string {
  const plain = filename.replace(/[^ -~]|["\\%;]/gu, '_');
  const exact = encodeURIComponent(filename).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${exact}`;
}
