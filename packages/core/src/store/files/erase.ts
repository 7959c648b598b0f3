// An owner's files are dead from the moment that its record is gone. This finds them and removes their bytes.
import { inGroups } from '../pacing/in-groups.ts';
import type { Store } from '../redis/store.ts';
import { checkFile } from './remove.ts';
import { removeObjects } from './s3/objects.ts';
import { FILES_AT_ONCE } from './stored-file.ts';
import { unlistedObjects } from './unlisted.ts';

const TAKE_OVER_MS = 5000;

/** Comes before the owner's record is removed, so that the sweeper finishes an erasure whose process dies. */
export async function noteErasure(store: Store, owner: string): Promise<void> {
  const [, records, , checks] = store.keys.files(owner);
  await store.run('files/schedule', [checks], [records, TAKE_OVER_MS]);
}

/** For an owner whose record is gone. What S3 cannot remove now is left to the sweeper. */
export async function eraseFiles(store: Store, owner: string): Promise<void> {
  await noteErasure(store, owner);
  await checkOwner(store, owner).catch(() => {});
}

export async function checkOwner(store: Store, owner: string): Promise<void> {
  const [, records, , checks] = store.keys.files(owner);
  const fields = await store.call((redis) => redis.hkeys(records));
  const ids = fields.flatMap((field) => field.match(/^size:(.+)/)?.[1] ?? []);
  await inGroups(ids, FILES_AT_ONCE, (id) => checkFile(store, owner, id));
  if (store.settings.S3_BUCKET) {
    const unlisted = await unlistedObjects(store, owner);
    await inGroups(unlisted, FILES_AT_ONCE, (id) => removeObjects(store, owner, id));
  }
  await store.call((redis) => redis.zrem(checks, records));
}
