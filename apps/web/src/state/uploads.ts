import { type Chat, type Session, TurnwireError } from '@turnwire/client';
import type { Attachment, Draft, Upload } from './drafts.ts';
import { rememberFile } from './file-content.ts';
import { describe } from './notice.ts';

// The protocol's MAX_PROMPT_FILES, which cannot be imported without zod.
const MAX_PROMPT_FILES = 10;

let lastKey = 0;

export const isUploading = ({ upload }: Attachment): boolean => upload !== undefined && !upload.failure;
/** It stays in view to say why, and is no part of the prompt. */
export const isRefused = ({ upload }: Attachment): boolean => upload?.failure?.canRetry === false;

/** An upload belongs to its draft, so it goes on while another conversation is open. */
export function attach(session: Session, draft: Draft, files: Iterable<File>): void {
  for (const file of files) {
    const { attachments } = draft.content.get();
    const key = String(++lastKey);
    const upload: Upload = { file, controller: new AbortController(), progress: 0 };
    if (attachments.filter((other) => !isRefused(other)).length >= MAX_PROMPT_FILES) {
      upload.failure = { message: `A message can have ${MAX_PROMPT_FILES} files.`, canRetry: false };
    }
    draft.change({ attachments: [...attachments, { key, upload }] });
    if (!upload.failure) void transfer(session, draft, key, upload);
  }
}

export function retry(session: Session, draft: Draft, { key, upload }: Attachment): void {
  if (!upload?.failure?.canRetry) return;
  void transfer(session, draft, key, { ...upload, progress: 0, failure: undefined });
}

export function detach(session: Session, chat: Chat, draft: Draft, { key, info, upload }: Attachment): void {
  draft.change({ attachments: draft.content.get().attachments.filter((other) => other.key !== key) });
  upload?.controller.abort();
  // Another tab may have sent it from its copy of the draft.
  const isSent = chat.getState().messages.some(({ files }) => files?.some(({ id }) => id === info?.id));
  // A file that no prompt uses expires anyway.
  if (info && !isSent) session.deleteFile(info.id).catch(() => {});
}

async function transfer(session: Session, draft: Draft, key: string, upload: Upload): Promise<void> {
  function show(state: Omit<Attachment, 'key'>): void {
    const { attachments } = draft.content.get();
    draft.change({ attachments: attachments.map((each) => (each.key === key ? { key, ...state } : each)) });
  }

  show({ upload });
  try {
    await checkReadable(upload.file);
    const info = await session.uploadFile(upload.file, {
      signal: upload.controller.signal,
      onProgress: (progress) => show({ upload: { ...upload, progress } }),
    });
    rememberFile(info, upload.file);
    show({ info });
  } catch (error) {
    const canRetry = error instanceof TurnwireError && error.retryAfterMs !== undefined;
    show({ upload: { ...upload, failure: { message: describe(error), canRetry } } });
  }
}

/** A browser reports the upload of such a thing as a failure of the network. */
async function checkReadable(file: File): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new Error('It is a folder, or a file that has been moved or changed.');
  }
}
