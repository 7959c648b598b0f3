import type { FileInfo } from '@turnwire/core/protocol';
import { TurnwireError } from '../error.ts';
import type { Http, Transfer } from './http.ts';

/** A `File` is a `Blob`, and Node's `Buffer` is a view. */
export type FileContent = Blob | ArrayBuffer | ArrayBufferView;

export interface UploadOptions extends Transfer {
  /** Defaults to the name of a `File`. */
  filename?: string;
}

export async function uploadFile(
  http: Http,
  content: FileContent,
  options: UploadOptions,
): Promise<FileInfo> {
  // A Blob would make text of anything else, and a path would be uploaded in place of its file.
  if (!ArrayBuffer.isView(content) && !/^\[object (File|Blob|ArrayBuffer)]$/.test(tagOf(content))) {
    throw new TurnwireError({ code: 'invalid_request', message: 'A file must be a File, a Blob or bytes.' });
  }
  const filename = options.filename || (content as Partial<File>).name || 'file';
  return http.upload('v1/files', new Blob([content as Blob]), filename, options);
}

export async function downloadFile(http: Http, id: string, signal?: AbortSignal): Promise<Blob> {
  const { type, pieces } = await http.download(filePath(id, '/content'), signal);
  const all: Uint8Array<ArrayBuffer>[] = [];
  for await (const piece of pieces) all.push(piece);
  return new Blob(all, { type });
}

export function filePath(id: string, rest = ''): string {
  return `v1/files/${encodeURIComponent(id)}${rest}`;
}

/** Unlike `instanceof`, this knows a file from another frame. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
