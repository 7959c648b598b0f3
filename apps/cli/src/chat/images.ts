import { writeFile } from 'node:fs/promises';
import type { FileInfo } from '@turnwire/client';
import { reasonOf } from './attachments.ts';
import { oneLine } from './screen.ts';
import type { Terminal } from './terminal.ts';

const EXTENSIONS: Record<string, string> = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/webp': 'webp',
  'image/gif': 'gif',
};

/** Saves a reply's images in the working folder. Returns whether all are there. */
export async function saveImages({ session, screen }: Terminal, images: FileInfo[] = []): Promise<boolean> {
  let areSaved = true;
  for (const { id, media_type } of images) {
    try {
      const bytes = new Uint8Array(await (await session.downloadFile(id)).arrayBuffer());
      screen.note(`Saved ${await writeNew(EXTENSIONS[media_type] ?? 'bin', bytes)}`, 'cyan');
    } catch (error) {
      screen.note(oneLine(`Cannot save the image ${id}: ${reasonOf(error as Error)}`), 'red');
      areSaved = false;
    }
  }
  return areSaved;
}

/** No part of the name comes from the gateway, and `wx` neither replaces a file nor follows a link. */
async function writeNew(extension: string, bytes: Uint8Array): Promise<string> {
  for (let number = 1; ; number++) {
    const name = `image-${number}.${extension}`;
    try {
      await writeFile(name, bytes, { flag: 'wx' });
      return name;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
