// Sample uploads, made when a test asks for them.
import { execFileSync, spawnSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import sharp from 'sharp';

/** Stands in the metadata of every photo. No stored file may hold it. */
export const PRIVATE_NOTE = 'Taken at 12 Secret Street';
export const hasHeifEnc = /x265/.test(spawnSync('heif-enc', ['--list-encoders']).stdout);

/** A sharp image of four coloured quarters, from which a test can tell which way is up. */
export function picture({ width = 96, height = 64 } = {}) {
  const data = Buffer.from([255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0]);
  const quarters = sharp(data, { raw: { width: 2, height: 2, channels: 3 } });
  return quarters.resize(width, height, { fit: 'fill', kernel: 'nearest' });
}

/** `format` is jpeg, png, webp, gif or avif. Pictures of different sizes have different bytes. */
export function sampleImage(format = 'png', size = {}) {
  return picture(size).toFormat(format).toBuffer();
}

/** As a camera writes it: with a location, and with pixels that are upright only after the EXIF `orientation`. */
export async function samplePhoto({ format = 'jpeg', orientation = 6, ...size } = {}) {
  const angle = [0, 0, 180, 180, 270, 270, 90, 90][orientation - 1];
  const turned = await picture(size).rotate(angle).png({ compressionLevel: 1 }).toBuffer();
  return sharp(turned)
    .flop(orientation === 2 || orientation === 4)
    .flip(orientation === 5 || orientation === 7)
    .withMetadata({ orientation })
    .withExifMerge({
      IFD0: { ImageDescription: PRIVATE_NOTE },
      IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' },
    })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${PRIVATE_NOTE}</x:xmpmeta>`)
    .toFormat(format)
    .toBuffer();
}

/** A JPEG or PNG as HEIC, with its metadata. Check `hasHeifEnc` first. */
export function toHeic(image, options = []) {
  const dir = mkdtempSync(join(tmpdir(), 'turnwire-heic-'));
  try {
    const input = join(dir, image[0] === 0xff ? 'in.jpg' : 'in.png');
    writeFileSync(input, image);
    execFileSync('heif-enc', [...options, '-o', join(dir, 'out.heic'), input], { stdio: 'pipe' });
    return readFileSync(join(dir, 'out.heic'));
  } finally {
    rmSync(dir, { recursive: true });
  }
}

/** Bytes that do not compress, the same at every call. */
export function noise(length) {
  return createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(length));
}

/** A PNG of about `bytes` bytes. */
export function heavyImage(bytes) {
  const edge = Math.floor(Math.sqrt(bytes / 3.02));
  const raw = { width: edge, height: edge, channels: 3 };
  return sharp(noise(edge * edge * 3), { raw })
    .png({ compressionLevel: 0 })
    .toBuffer();
}

/** A page for each text, in Latin letters; an empty text stands for a scan. `padding` adds that many bytes. */
export async function samplePdf(pages = ['The launch code is 4711.'], { padding = 0 } = {}) {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  for (const text of pages) pdf.addPage().drawText(text, { x: 50, y: 750, size: 12, maxWidth: 500 });
  if (padding) pdf.context.register(pdf.context.stream(noise(padding)));
  return Buffer.from(await pdf.save());
}

export const SAMPLE_TEXT = 'name;price\r\n“Café” – Müller’s;3,50 €\r\n';

/** `encoding` is utf-8, utf-16le, utf-16be or windows-1252. */
export function sampleText(text = SAMPLE_TEXT, encoding = 'utf-8', { bom = false } = {}) {
  const marked = bom ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  if (encoding === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  const from0x80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
  return Buffer.from(
    [...text].map((c) => (from0x80.includes(c) ? 0x80 + from0x80.indexOf(c) : c.charCodeAt(0))),
  );
}

/** The first entry of a ZIP archive, which is all that tells its type. */
export function sampleZip(name = 'notes.txt', content = Buffer.from('Hello')) {
  const header = Buffer.alloc(30);
  header.write('PK\x03\x04');
  header.writeUInt32LE(content.length, 18);
  header.writeUInt32LE(content.length, 22);
  header.writeUInt16LE(name.length, 26);
  return Buffer.concat([header, Buffer.from(name), content]);
}
