// A file is gone once a script has forgotten it. What is left here is its bytes, and the sweeper repeats what fails.
import { inGroups } from '../pacing/in-groups.ts';
import type { Store } from '../redis/store.ts';
import { removeObjects } from './s3/objects.ts';
import { FILES_AT_ONCE, isInBucket } from './stored-file.ts';

/** A request leaves the rest to the sweeper. */
const MOST_FOR_A_REQUEST = 128;

export async function deleteFile(store: Store, owner: string, id: string): Promise<void> {
  await look(store, owner, id, true);
  await store.replicated(store.keys.owner(owner).partition);
  await removeBytes(store, owner, [id]);
}

/** Removes the bytes of files that have just ended, as far as that is possible now. */
export async function removeBytes(store: Store, owner: string, ids: string[]): Promise<void> {
  const first = ids.slice(0, MOST_FOR_A_REQUEST);
  await inGroups(first, FILES_AT_ONCE, (id) => checkFile(store, owner, id)).catch(() => {});
}

/** Removes a file if it is dead, and otherwise notes when to look again. */
export async function checkFile(store: Store, owner: string, id: string): Promise<void> {
  const isDead = await look(store, owner, id, false);
  if (!isDead || !isInBucket(id)) return;
  await removeObjects(store, owner, id);
  const [, , , checks] = store.keys.files(owner);
  await store.call((redis) => redis.zrem(checks, store.keys.file(owner, id)));
}

async function look(store: Store, owner: string, id: string, isDeleted: boolean): Promise<boolean> {
  const keys = [...store.keys.files(owner), store.keys.file(owner, id)];
  const args = [id, Number(isDeleted), Number(isInBucket(id))];
  let outcome: number;
  do outcome = await store.run<number>('files/check-file', keys, args);
  while (outcome === -1);
  return outcome === 1;
}
