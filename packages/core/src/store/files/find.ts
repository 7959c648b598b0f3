import type { Store } from '../redis/store.ts';
import { recoverFiles } from './recover.ts';
import type { StoredFile } from './stored-file.ts';

/** The record of each file, or nothing where the owner has no such file. */
export async function findFiles(
  store: Store,
  owner: string,
  ids: string[],
): Promise<(StoredFile | undefined)[]> {
  const files = await findInRedis(store, owner, ids);
  const missing = ids.filter((_, at) => !files[at]);
  return (await recoverFiles(store, owner, missing)) ? findInRedis(store, owner, ids) : files;
}

async function findInRedis(store: Store, owner: string, ids: string[]): Promise<(StoredFile | undefined)[]> {
  const records = await store.run<(string | null)[]>('files/find', store.keys.files(owner), ids);
  return records.map((json) => (json ? JSON.parse(json) : undefined));
}
