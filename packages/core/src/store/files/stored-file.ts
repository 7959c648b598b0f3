import { randomBytes } from 'node:crypto';
import { type FileInfo, Refusal } from '../../protocol/index.ts';

/** A file's own bytes, and the text that was extracted from them. */
export type Part = 'content' | 'text';

export interface StoredFile {
  info: FileInfo;
  createdMs: number;
  /** The size of its extracted text, where it has one. */
  textBytes?: number;
  /** It came within the request or the reply that uses it, and has no life apart from that. */
  isInline?: boolean;
}

/** How many of an owner's files are checked or removed at a time. */
export const FILES_AT_ONCE = 16;

/** An id says where the bytes are, so they are found after S3 is turned on, and after their record is gone. */
export const FILE_ID = /^file-[rs][0-9a-f]{24}$/;

export function newFileId(isInBucket: boolean): string {
  return `file-${isInBucket ? 's' : 'r'}${randomBytes(12).toString('hex')}`;
}

export function isInBucket(id: string): boolean {
  return FILE_ID.test(id) && id.startsWith('file-s');
}

export function noSuchFile(id: string): Refusal {
  return new Refusal(
    'not_found',
    `There is no file with the id ${JSON.stringify(id.slice(0, 64))}. It was deleted, has expired, or is another user's.`,
  );
}
