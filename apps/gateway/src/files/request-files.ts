import type { FileInfo } from '@turnwire/core/protocol';
import { findFiles, noSuchFile, type Store } from '@turnwire/core/store';
import { acceptFile } from './accept.ts';

/** Each inline file must be converted, and each stored one tied to the conversation. */
export const MAX_REQUEST_FILES = 50;

/** Base64, bare or as a `data:` URL. */
export const BASE64 = /^(?:data:[^,]{0,200};base64,)?([\w+/=\r\n-]*)$/i;

/** A request names a stored file, or brings a file's bytes inline. */
type RequestFile = { id: string } | { base64: string; filename?: string };

/** `missing` is the protocol's error for an id that names no file. */
export async function findOrStoreFile(
  store: Store,
  owner: string,
  given: RequestFile,
  missing: (id: string) => Error = noSuchFile,
): Promise<FileInfo> {
  if ('id' in given) {
    const [file] = await findFiles(store, owner, [given.id]);
    if (!file) throw missing(given.id);
    return file.info;
  }
  const bytes = Buffer.from(BASE64.exec(given.base64)?.[1] ?? '', 'base64');
  const arrival = { filename: given.filename, size: bytes.length, isInline: true, read: () => bytes };
  return (await acceptFile(store, owner, arrival)).info;
}
