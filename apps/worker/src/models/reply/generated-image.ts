import type { FileInfo } from '@turnwire/core/protocol';
import { ModelError } from '../errors/model-error.ts';
import type { GeneratedImage } from '../sinks.ts';

const DATA_URL = /^data:[^,]{0,100},/;
const SIGNATURES = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/gif': /^GIF8/,
};

/** Takes base64 or a data URL. The type comes from the bytes, so that no provider can have a page stored as an image. */
export function decodeImage(encoded: string): GeneratedImage {
  const data = Buffer.from(encoded.replace(DATA_URL, ''), 'base64');
  const start = data.toString('latin1', 0, 12);
  const mediaType = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  if (mediaType) return { data, mediaType };
  throw new ModelError('model_unavailable', 'a generated image is no PNG, JPEG, WebP or GIF', {
    kind: 'garbled',
  });
}

/** Reads only the header. An image is kept without its size where that is damaged, or an install lacks sharp. */
export async function imageSize(data: Buffer): Promise<Pick<FileInfo, 'width' | 'height'>> {
  try {
    const { default: sharp } = await import('sharp');
    return (await sharp(data).metadata()).autoOrient;
  } catch {
    return {};
  }
}
