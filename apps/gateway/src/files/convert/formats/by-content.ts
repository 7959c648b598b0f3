import { Refusal } from '@turnwire/core/protocol';
import { fileTypeFromBuffer } from 'file-type';
import type { Converted } from '../converted.ts';
import { allowCpu, allowMemory, MIB } from '../process/budget.ts';
import { convertImage, isImageType } from './image/convert-image.ts';
import { convertPdf } from './pdf/convert-pdf.ts';
import { hasPdfHeader, opensAsPdf } from './pdf/marks.ts';
import { decodeText } from './text.ts';
import { unsupported } from './unsupported.ts';

/** Tells the type from the bytes alone. Text is tried first, since "BMW" and "MZ" also open binary formats. */
export async function convertByContent(bytes: Buffer): Promise<Converted> {
  allowCpu(20);
  allowMemory(256 * MIB + 16 * bytes.length);
  // No text begins so, and an image that is cut early has nothing else to tell it by.
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\xff\xd8\xff')) return convertImage(bytes, 'image/jpeg');
  if (start === '\x89PNG') return convertImage(bytes, 'image/png');
  // A PDF need not hold a single binary byte.
  if (opensAsPdf(bytes)) return convertPdf(bytes);

  const text = decodeText(bytes);
  if (text?.trim() === '') throw new Refusal('unsupported_file', 'The file is empty.');
  if (text) return { content: Buffer.from(text), media_type: 'text/plain' };

  // It throws over some files that end inside their header.
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (type && isImageType(type.mime)) return convertImage(bytes, type.mime);
  if (type ? type.ext === 'pdf' || type.ext === 'ai' : hasPdfHeader(bytes)) return convertPdf(bytes);
  throw unsupported(type);
}
