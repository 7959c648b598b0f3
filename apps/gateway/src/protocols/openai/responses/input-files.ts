import type { FileInfo } from '@turnwire/core/protocol';
import { findFiles, noSuchFile, type Store } from '@turnwire/core/store';
import { z } from 'zod';
import { acceptFile } from '../../../files/accept.ts';
import { BadParameter } from './errors.ts';

/** Each inline file is converted, and each stored one is tied to the response. */
const MAX_FILES = 50;
const BASE64 = /^(?:data:[^,]{0,200};base64,)?([\w+/=\r\n-]*)$/i;
const ADVICE = 'Upload the file to /v1/files and give its file_id, or send a base64 data: URL.';

const NO_URL = `the server fetches no URL. ${ADVICE}`;
const Inline = z.string().regex(BASE64, NO_URL).nullish();
const FileId = z.string().min(1).max(200).nullish();

export const ImagePart = z
  .looseObject({ type: z.literal('input_image'), file_id: FileId, image_url: Inline })
  .refine((part) => !part.file_id !== !part.image_url, 'needs either file_id or image_url.');

export const DocumentPart = z
  .looseObject({
    type: z.literal('input_file'),
    file_id: FileId,
    file_data: Inline,
    file_url: z.null(NO_URL).optional(),
    filename: z.string().nullish(),
  })
  .refine((part) => !part.file_id !== !part.file_data, 'needs either file_id or file_data.');

export type FilePart = z.infer<typeof ImagePart> | z.infer<typeof DocumentPart>;

/** Finds the file of each part that names one, and stores each that brings its own bytes. */
export async function takeFiles(
  store: Store,
  owner: string,
  parts: FilePart[],
): Promise<Map<FilePart, FileInfo>> {
  if (parts.length > MAX_FILES) throw new BadParameter('input', `may have at most ${MAX_FILES} files.`);
  const files = new Map<FilePart, FileInfo>();
  for (const part of parts) {
    const file = part.file_id ? findNamed(store, owner, part.file_id) : storeInline(store, owner, part);
    files.set(part, await file);
  }
  return files;
}

async function findNamed(store: Store, owner: string, id: string): Promise<FileInfo> {
  const [file] = await findFiles(store, owner, [id]);
  if (!file) throw new BadParameter('input', noSuchFile(id).message);
  return file.info;
}

async function storeInline(store: Store, owner: string, part: FilePart): Promise<FileInfo> {
  const [encoded, filename] =
    part.type === 'input_image' ? [part.image_url, 'image'] : [part.file_data, part.filename];
  const bytes = Buffer.from(BASE64.exec(encoded ?? '')?.[1] ?? '', 'base64');
  const arrival = { filename: filename ?? undefined, size: bytes.length, isInline: true, read: () => bytes };
  return (await acceptFile(store, owner, arrival)).info;
}
