import type { FileInfo, Session } from '@turnwire/client';
import { saveBlob } from './save-blob.ts';

/** None of these can hold a script, even where its blob is opened in a tab of its own. */
const PICTURES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];

export const GONE = 'Deleted or expired';

const attached = new Map<string, { file: FileInfo; content?: Blob }>();

export const isPicture = (mediaType: string): boolean => PICTURES.includes(mediaType);

/** A prompt that is not acknowledged yet has only its files' ids. With this it can show them, even offline. */
export function rememberFile(file: FileInfo, content?: Blob): void {
  attached.set(file.id, { file, content: isPicture(content?.type ?? '') ? content : undefined });
}

export function recallFile(id: string): FileInfo {
  return attached.get(id)?.file ?? { id, filename: 'File', media_type: '', bytes: 0 };
}

export async function readPicture(session: Session, file: FileInfo, signal: AbortSignal): Promise<Blob> {
  const content = attached.get(file.id)?.content ?? (await session.downloadFile(file.id, { signal }));
  return new Blob([content], { type: file.media_type });
}

export async function saveFile(session: Session, { id, filename }: FileInfo): Promise<void> {
  // A blob has this page's origin, so it gets a type that no browser shows.
  const content = new Blob([await session.downloadFile(id)], { type: 'application/octet-stream' });
  saveBlob(content, filename);
}
