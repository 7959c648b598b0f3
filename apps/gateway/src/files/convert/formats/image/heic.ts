/// <reference path="./heic-decode.d.ts" />
import { crc32, deflateSync } from 'node:zlib';
import type { Metadata } from 'sharp';
import type { Sharp } from './load-sharp.ts';

/** A PNG's signature and its first chunk. */
const PNG_HEADER_BYTES = 33;

/**
 * The builds of sharp read a HEIC's header, but leave out its patented codec. This gives a PNG in its place, scaled
 * by `scale` and with the same colour profile and orientation.
 */
export async function heicToPng(
  sharp: Sharp,
  bytes: Buffer,
  header: Metadata,
  scale: number,
): Promise<Buffer> {
  const { default: heic } = await import('heic-decode');
  const images = await heic.all({ buffer: bytes });
  const primary = images[header.pagePrimary ?? 0];
  if (!primary) throw new Error('The primary image is missing.');
  const { data, width, height } = await primary.decode().finally(images.dispose);
  const png = await sharp(data, { raw: { width, height, channels: 4 } })
    .resize(Math.ceil(width * scale), Math.ceil(height * scale), { fit: 'fill' })
    .png({ compressionLevel: 0 })
    .toBuffer();

  const chunks: Buffer[] = [];
  // sharp can convert to a profile, but not say that raw pixels are in one. An iPhone's are in Display P3.
  if (header.icc) chunks.push(pngChunk('iCCP', Buffer.from('icc\0\0'), deflateSync(header.icc)));
  // libheif has applied the HEIC's own rotation, which EXIF only repeats. Some converters write EXIF alone.
  if (header.exif && !hasOwnRotation(bytes)) chunks.push(pngChunk('eXIf', withoutPrefix(header.exif)));
  return Buffer.concat([png.subarray(0, PNG_HEADER_BYTES), ...chunks, png.subarray(PNG_HEADER_BYTES)]);
}

/** Looks into the box of image properties, whose length stands before its name. */
function hasOwnRotation(bytes: Buffer): boolean {
  const start = bytes.indexOf('ipco') - 4;
  const properties = bytes.subarray(start, start + bytes.readUInt32BE(start));
  return properties.includes('irot') || properties.includes('imir');
}

function withoutPrefix(exif: Buffer): Buffer {
  return exif.toString('latin1', 0, 4) === 'Exif' ? exif.subarray(6) : exif;
}

function pngChunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  const chunk = Buffer.alloc(body.length + 8);
  chunk.writeUInt32BE(body.length - 4);
  body.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return chunk;
}
