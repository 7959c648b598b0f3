import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { type FileInfo, type Session, TurnwireError } from '@turnwire/client';
import { MAX_PROMPT_FILES } from '@turnwire/core/protocol';
import { oneLine } from './screen.ts';

export interface Attachment {
  path: string;
  content: Buffer;
}

/** Reads every file before any is sent. The error's message is for the user. */
export async function readAttachments(paths: string[] = []): Promise<Attachment[]> {
  if (paths.length > MAX_PROMPT_FILES) throw new Error(`A prompt takes at most ${MAX_PROMPT_FILES} files.`);
  const attachments: Attachment[] = [];
  for (const path of paths) {
    const content = await readFile(path).catch((error: NodeJS.ErrnoException) => {
      throw new Error(`Cannot read ${oneLine(path)}: ${reasonOf(error)}.`);
    });
    attachments.push({ path, content });
  }
  return attachments;
}

/** All or none: those that came before a refused file are deleted again, so that they take no quota. */
export async function uploadAttachments(session: Session, attachments: Attachment[]): Promise<FileInfo[]> {
  const files: FileInfo[] = [];
  for (const { path, content } of attachments) {
    try {
      files.push(await session.uploadFile(content, { filename: basename(path) }));
    } catch (error) {
      await Promise.allSettled(files.map(({ id }) => session.deleteFile(id)));
      const { code, message } = error as TurnwireError;
      throw new TurnwireError({ code, message: oneLine(`Cannot attach ${path}: ${message} (${code})`) });
    }
  }
  return files;
}

export function namesOf(files: FileInfo[] = []): string[] {
  return files.map(({ filename }) => `[${oneLine(filename)}]`);
}

/** The system's own words, without the call and the path that Node adds. */
export function reasonOf({ errno = 0, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
