import type { FileUIPart, UIMessage } from 'ai';
import type { Client, FileInfo, TurnwireError } from '../index.ts';

/** History would otherwise wait for every large PDF in it. */
const LARGEST_DOCUMENT_BYTES = 4 * 1024 * 1024;
const NO_CONTENT = 'about:blank';
/** A multiple of 3, so that the pieces' base64 can be joined. */
const ENCODED_AT_ONCE = 3 * 4096;

/** A stored file as a part. Its URL holds the bytes: an `<img>` sends no header, and a URL must not hold the token. */
export async function toFilePart(session: Client, file: FileInfo, signal?: AbortSignal): Promise<FileUIPart> {
  const { filename, media_type: mediaType } = file;
  const url = await urlOf(session, file, signal);
  return { type: 'file', mediaType, filename, url, providerMetadata: { turnwire: file } };
}

export function filePartsOf({ parts }: UIMessage): FileUIPart[] {
  return parts.filter((part) => part.type === 'file');
}

/** Where the part stands for a file that the gateway has. */
export function fileIdOf({ providerMetadata }: FileUIPart): string | undefined {
  return providerMetadata?.turnwire?.id as string | undefined;
}

async function urlOf(
  session: Client,
  { id, media_type, bytes }: FileInfo,
  signal?: AbortSignal,
): Promise<string> {
  if (bytes > LARGEST_DOCUMENT_BYTES && !media_type.startsWith('image/')) return NO_CONTENT;
  const blob = await session.downloadFile(id, { signal }).catch((error: TurnwireError) => {
    // A message must show even where its file was deleted, or the store that has it is away.
    if (error.code === 'unreachable' || error.code === 'cancelled') throw error;
  });
  if (!blob) return NO_CONTENT;
  return `data:${blob.type.replaceAll(' ', '')};base64,${toBase64(new Uint8Array(await blob.arrayBuffer()))}`;
}

function toBase64(bytes: Uint8Array): string {
  let encoded = '';
  for (let at = 0; at < bytes.length; at += ENCODED_AT_ONCE)
    encoded += btoa(String.fromCharCode(...bytes.subarray(at, at + ENCODED_AT_ONCE)));
  return encoded;
}
