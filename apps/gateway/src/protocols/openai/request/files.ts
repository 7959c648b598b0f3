import type { FileInfo } from '@turnwire/core/protocol';
import { noSuchFile, type Store } from '@turnwire/core/store';
import { z } from 'zod';
import { BASE64, findOrStoreFile, MAX_REQUEST_FILES } from '../../../files/request-files.ts';
import { BadParameter } from '../errors.ts';

const ADVICE = 'Upload the file to /v1/files and give its file_id, or send a base64 data: URL.';

export const NO_URL = `the server fetches no URL. ${ADVICE}`;
export const Inline = z.string().regex(BASE64, NO_URL);
export const FileId = z.string().min(1).max(200).nullish();

export const FileFields = z
  .looseObject({ file_id: FileId, file_data: Inline.nullish(), filename: z.string().nullish() })
  .refine((part) => !part.file_id !== !part.file_data, 'needs either file_id or file_data.');
export type FileFields = z.infer<typeof FileFields>;

export type TakeFile = (part: FileFields) => Promise<FileInfo>;

/** For one request: finds the file of a part that names one, and stores one that brings its own bytes. */
export function fileTaker(store: Store, owner: string): TakeFile {
  let count = 0;
  return async ({ file_id, file_data, filename }) => {
    if (++count > MAX_REQUEST_FILES)
      throw new BadParameter('input', `may have at most ${MAX_REQUEST_FILES} files.`);
    const given = file_id ? { id: file_id } : { base64: file_data ?? '', filename: filename ?? undefined };
    return findOrStoreFile(store, owner, given, (id) => new BadParameter('input', noSuchFile(id).message));
  };
}
