import { StringDecoder } from 'node:string_decoder';
import type { Store } from '../redis/store.ts';
import { readChunks } from './chunks.ts';
import { findFiles } from './find.ts';
import { readObject } from './s3/objects.ts';
import { isInBucket, type Part, type StoredFile } from './stored-file.ts';

/** A file's bytes, or nothing where it is gone. */
export async function readFile(store: Store, owner: string, id: string): Promise<Buffer | undefined> {
  const [file] = await findFiles(store, owner, [id]);
  return file && collect(streamFile(store, owner, file), file.info.bytes);
}

/** The text that was extracted from a file, or else its content as UTF-8. Nothing where it is gone. */
export async function readFileText(
  store: Store,
  owner: string,
  id: string,
  maxBytes = Number.POSITIVE_INFINITY,
): Promise<{ text: string; isCut: boolean } | undefined> {
  const [file] = await findFiles(store, owner, [id]);
  if (!file) return undefined;
  const part = file.textBytes === undefined ? 'content' : 'text';
  const size = sizeOf(file, part);
  const bytes = await collect(streamFile(store, owner, file, part), Math.min(size, Math.floor(maxBytes)));
  // The decoder holds back a character that the cut has split.
  return bytes && { text: new StringDecoder().write(bytes), isCut: bytes.length < size };
}

/** Ends early where the file is removed meanwhile. */
export function streamFile(
  store: Store,
  owner: string,
  file: StoredFile,
  part: Part = 'content',
): AsyncGenerator<Buffer> {
  const { id } = file.info;
  return isInBucket(id)
    ? readObject(store, owner, id, part)
    : readChunks(store, owner, id, part, sizeOf(file, part));
}

function sizeOf({ info, textBytes = 0 }: StoredFile, part: Part): number {
  return part === 'text' ? textBytes : info.bytes;
}

async function collect(chunks: AsyncIterable<Buffer>, size: number): Promise<Buffer | undefined> {
  const bytes = Buffer.alloc(size);
  let filled = 0;
  for await (const chunk of chunks) {
    const copied = chunk.copy(bytes, filled);
    filled += copied;
    if (copied < chunk.length) break;
  }
  return filled === size ? bytes : undefined;
}
