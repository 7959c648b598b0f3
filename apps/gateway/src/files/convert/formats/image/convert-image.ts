import { Refusal } from '@turnwire/core/protocol';
import type { Converted } from '../../converted.ts';
import { allowCpu, allowMemory, MIB } from '../../process/budget.ts';
import { loadSharp } from './load-sharp.ts';
import { decodeImage, type Pixels } from './pixels.ts';

/** In base64 this is 5 MB, the least that a large provider takes. */
const MAX_STORED_BYTES = 3_750_000;
const JPEG_QUALITIES = [85, 70, 50];

/** PNG and JPEG are the two formats that every model server reads. Drawings and screenshots stay sharp as PNG. */
const TYPES = {
  'image/jpeg': { name: 'JPEG', isLossless: false },
  'image/png': { name: 'PNG', isLossless: true },
  'image/gif': { name: 'GIF', isLossless: true },
  'image/webp': { name: 'WebP', isLossless: false },
  'image/avif': { name: 'AVIF', isLossless: false },
  'image/heic': { name: 'HEIC', isLossless: false },
  'image/heif': { name: 'HEIC', isLossless: false },
  'image/heic-sequence': { name: 'HEIC', isLossless: false },
  'image/heif-sequence': { name: 'HEIC', isLossless: false },
};

export function isImageType(mediaType: string): mediaType is keyof typeof TYPES {
  return Object.hasOwn(TYPES, mediaType);
}

/** Only the pixels are written anew, so no metadata of any kind can come along. */
export async function convertImage(bytes: Buffer, mediaType: keyof typeof TYPES): Promise<Converted> {
  allowCpu(30);
  allowMemory(1024 * MIB);
  const { name, isLossless } = TYPES[mediaType];
  const sharp = await loadSharp();
  const pixels = await decodeImage(sharp, bytes).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      'unsupported_file',
      `The ${name} image is cut short or damaged. Save or send it again.`,
    );
  });

  const { width, height, channels } = pixels.info;
  const opaque = sharp(pixels.data, { raw: { width, height, channels } }).flatten({
    background: backdropFor(pixels),
  });
  if (isLossless) {
    const png = await opaque.clone().png({ adaptiveFiltering: true }).toBuffer();
    if (png.length <= MAX_STORED_BYTES) return { content: png, media_type: 'image/png', width, height };
  }
  for (const quality of JPEG_QUALITIES) {
    const jpeg = await opaque.clone().jpeg({ quality }).toBuffer();
    if (jpeg.length <= MAX_STORED_BYTES) return { content: jpeg, media_type: 'image/jpeg', width, height };
  }
  throw new Refusal('file_too_large', 'The image has too much detail for a model. Send a smaller one.');
}

/** Model servers drop transparency, which leaves black on black. White suits all but a white drawing. */
function backdropFor({ data, info }: Pixels): string {
  if (info.channels < 4) return 'white';
  let visible = 0;
  let showsOnWhite = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data.readUInt8(at + 3) < 128) continue;
    visible++;
    if (Math.min(data.readUInt8(at), data.readUInt8(at + 1), data.readUInt8(at + 2)) < 224) showsOnWhite++;
  }
  // A window's screenshot is mostly white too, but it fills the picture.
  const isWhiteDrawing = showsOnWhite < visible / 2 && visible < (info.width * info.height) / 2;
  return isWhiteDrawing ? '#444' : 'white';
}
