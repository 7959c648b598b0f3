// After Redis has lost data, S3 still says what each file is, and the archive says what uses it.

import { inGroups } from '../pacing/in-groups.ts';
import type { Archive } from '../redis/archive-link.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { archivedUses } from './archived-uses.ts';
import { describeObject } from './s3/objects.ts';
import { FILES_AT_ONCE, isInBucket } from './stored-file.ts';
import { unlisted, unlistedObjects } from './unlisted.ts';

/** Where one of these files was lost and not ended, brings back all of its owner's. Returns whether it did. */
export async function recoverFiles(store: Store, owner: string, ids: string[]): Promise<boolean> {
  const archive = archiveBeside(store);
  if (!archive || !(await isAnyLost(store, owner, ids))) return false;
  // A page asks for all of its images at once.
  await store.share(`recover the files of ${owner}`, () => recoverAll(store, archive, owner));
  return true;
}

/** Comes before a conversation ends, since only files that Redis knows end with it. No outage stops a deletion. */
export async function recoverFilesOf(store: Store, ref: ConversationRef): Promise<void> {
  const archive = archiveBeside(store);
  if (!archive || archive.database.pulse.isAway) return;
  await archivedUses(archive, ref.owner, ref)
    .then((uses) =>
      recoverFiles(
        store,
        ref.owner,
        uses.map(({ file }) => file),
      ),
    )
    .catch((err: unknown) =>
      store.log.warn({ err }, 'cannot look for lost files; any stay until their owner is erased'),
    );
}

function archiveBeside({ settings, archive }: Store): Archive | undefined {
  return settings.S3_BUCKET && archive?.isOn ? archive : undefined;
}

async function isAnyLost(store: Store, owner: string, ids: string[]): Promise<boolean> {
  for (const id of await unlisted(store, owner, ids.filter(isInBucket))) {
    if (await describeObject(store, owner, id)) return true;
  }
  return false;
}

async function recoverAll(store: Store, archive: Archive, owner: string): Promise<void> {
  await archive.flush(owner);
  const users = new Map<string, string[]>();
  for (const { file, kind, id } of await archivedUses(archive, owner)) {
    const { meta } = store.keys[kind](owner, id);
    if (!users.get(file)?.push(meta)) users.set(file, [meta]);
  }
  await inGroups(await unlistedObjects(store, owner), FILES_AT_ONCE, (id) =>
    adopt(store, owner, id, users.get(id) ?? []),
  );
}

async function adopt(store: Store, owner: string, id: string, users: string[]): Promise<void> {
  const file = await describeObject(store, owner, id);
  if (!file) return;
  const { UNUSED_FILE_SECONDS, RESPONSE_RETENTION_SECONDS } = store.settings;
  const size = file.info.bytes + (file.textBytes ?? 0);
  const unusedUntil = file.createdMs + UNUSED_FILE_SECONDS * 1000;
  const args = [id, JSON.stringify(file), size, unusedUntil, RESPONSE_RETENTION_SECONDS * 1000];
  await store.run('files/adopt', [...store.keys.files(owner), ...users], args);
}
