import type { FileInfo } from '@turnwire/core/protocol';
import type { Store } from '@turnwire/core/store';
import { acceptFile } from './accept.ts';

/** Base64, bare or as a `data:` URL. */
export const BASE64 = /^(?:data:[^,]{0,200};base64,)?([\w+/=\r\n-]*)$/i;

/** Stores a file that came within the request that uses it. */
export async function acceptInline(
  store: Store,
  owner: string,
  data: string,
  filename?: string,
): Promise<FileInfo> {
  const bytes = Buffer.from(BASE64.exec(data)?.[1] ?? '', 'base64');
  const arrival = { filename, size: bytes.length, isInline: true, read: () => bytes };
  return (await acceptFile(store, owner, arrival)).info;
}
