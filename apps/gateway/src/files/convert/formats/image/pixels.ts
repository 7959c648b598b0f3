import { Refusal } from '@turnwire/core/protocol';
import type { OutputInfo } from 'sharp';
import { heicToPng } from './heic.ts';
import type { Sharp } from './load-sharp.ts';

const MAX_MEGAPIXELS = 120;
/** No large provider refuses this, however many images a request has. */
const LONG_EDGE = 2000;
/** A long screenshot stays wide enough to be read, up to the longest edge that providers take. */
const STRIP = { shortEdge: 640, longEdge: 8000 };

/** Upright and scaled, in sRGB with 8 bits a channel. */
export interface Pixels {
  data: Buffer;
  info: OutputInfo;
}

/** Of an animation, it takes the first frame. */
export async function decodeImage(sharp: Sharp, bytes: Buffer): Promise<Pixels> {
  // Cameras write many files that a decoder warns about and every viewer shows.
  const file = sharp(bytes, { failOn: 'error', limitInputPixels: false, autoOrient: true });
  const header = await file.metadata();
  const { width, height } = header.autoOrient;
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    const size = `${width} × ${height} pixels, and the limit is ${MAX_MEGAPIXELS} megapixels`;
    throw new Refusal('file_too_large', `The image has ${size}. Send a smaller one.`);
  }
  const scale = scaleFor(Math.min(width, height), Math.max(width, height));
  if (header.compression === 'hevc') return decodeImage(sharp, await heicToPng(sharp, bytes, header, scale));

  const scaled = (edge: number): number => Math.max(1, Math.round(edge * scale));
  return file
    .resize(scaled(width), scaled(height), { fit: 'fill' })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
}

function scaleFor(shortEdge: number, longEdge: number): number {
  const asStrip = Math.min(STRIP.shortEdge / shortEdge, STRIP.longEdge / longEdge);
  return Math.min(1, Math.max(LONG_EDGE / longEdge, asStrip));
}
