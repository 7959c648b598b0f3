import { type FileInfo, Refusal } from '../../protocol/index.ts';
import { isOperatorOwner } from '../owners/owner-ids.ts';
import { unauthorized } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { writeChunks } from './chunks.ts';
import { writeObject } from './s3/objects.ts';
import { isInBucket, newFileId, type Part, type StoredFile } from './stored-file.ts';
import { useFiles } from './use.ts';

interface NewFile extends Omit<FileInfo, 'id' | 'bytes'>, Pick<StoredFile, 'isInline'> {
  content: Buffer;
  /** In UTF-8, for a model that cannot read the content. A text file needs none. */
  text?: Buffer;
}

type Reservation = ['reserved' | 'unauthorized' | 'too_many_files'] | ['too_many_bytes', used: number];

/** Bounds what tiny files cost beyond their bytes, and the script that releases those of a conversation. */
const MAX_FILES_PER_OWNER = 10_000;
/** A process that dies while it stores a file holds that much of the quota for this long. */
const WRITE_LEASE_MS = 60_000;
/** S3 may still carry out a write that was given up. */
const LATE_WRITE_MS = 15_000;
/** Nobody knows the id of an inline file whose request is refused, so it is not kept for long. */
const INLINE_MS = 600_000;

/** Stores a file that a reply made. It goes with the conversation. */
export async function saveReplyFile(store: Store, ref: ConversationRef, file: NewFile): Promise<FileInfo> {
  const kind = ref.isResponse && (await store.call((redis) => redis.hget(ref.meta, 'response')));
  // A response that is not stored is gone before its client can fetch the file, which is therefore kept like an upload.
  const { info } = await saveFile(store, ref.owner, { ...file, isInline: kind !== 'unstored' });
  await useFiles(store, ref, [info.id]);
  return info;
}

/** Stores a file, which expires unless something uses it. */
export async function saveFile(store: Store, owner: string, file: NewFile): Promise<StoredFile> {
  await store.layout.require('A file');
  const { content, text, isInline, ...details } = file;
  const id = newFileId(store.settings.S3_BUCKET !== undefined);
  const info = { id, ...details, bytes: content.length };
  const stored = { info, createdMs: Date.now(), textBytes: text?.length, isInline };

  await reserve(store, owner, id, content.length + (text?.length ?? 0));
  try {
    if (text) await write(store, owner, stored, 'text', text);
    await write(store, owner, stored, 'content', content);
    await publish(store, owner, stored);
  } catch (error) {
    // Where this fails too, the reservation lapses.
    await abandon(store, owner, id).catch(() => {});
    throw error;
  }
  await store.replicated(store.keys.owner(owner).partition);
  return stored;
}

async function reserve(store: Store, owner: string, id: string, size: number): Promise<void> {
  // A whole backend shares the operator's own account, so one owner's limits do not apply to it.
  const maxBytes = isOperatorOwner(owner) ? 0 : store.settings.MAX_FILE_BYTES_PER_OWNER;
  const limits = [maxBytes, maxBytes && MAX_FILES_PER_OWNER];
  const args = [id, size, WRITE_LEASE_MS, ...limits];
  const outcome = await store.run<Reservation>('files/reserve', store.keys.files(owner), args);
  if (outcome[0] === 'reserved') return;
  if (outcome[0] === 'unauthorized') throw unauthorized();
  const problem =
    outcome[0] === 'too_many_bytes'
      ? `This file takes ${size} bytes, and ${outcome[1]} of ${maxBytes} are in use (MAX_FILE_BYTES_PER_OWNER).`
      : `One user may have ${MAX_FILES_PER_OWNER} files.`;
  throw new Refusal('file_quota_exceeded', `${problem} Delete files, or conversations that have some.`);
}

function write(store: Store, owner: string, file: StoredFile, part: Part, bytes: Buffer): Promise<void> {
  const { id } = file.info;
  return isInBucket(id)
    ? writeObject(store, owner, file, part, bytes)
    : writeChunks(store, owner, id, part, bytes);
}

async function publish(store: Store, owner: string, file: StoredFile): Promise<void> {
  const unusedMs = file.isInline ? INLINE_MS : store.settings.UNUSED_FILE_SECONDS * 1000;
  const args = [file.info.id, JSON.stringify(file), unusedMs];
  const outcome = await store.run<string>('files/publish', store.keys.files(owner), args);
  if (outcome === 'unauthorized') throw unauthorized();
  if (outcome === 'lapsed')
    throw new Refusal('unavailable', 'Storing the file took too long. Try again.', 1000);
}

async function abandon(store: Store, owner: string, id: string): Promise<void> {
  const keys = [...store.keys.files(owner), store.keys.file(owner, id)];
  await store.run('files/abandon', keys, [id, isInBucket(id) ? LATE_WRITE_MS : 0]);
}
