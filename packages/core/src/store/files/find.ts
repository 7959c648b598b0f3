import type { Store } from '../redis/store.ts';
import { noSuchFile, type StoredFile } from './stored-file.ts';

/** The record of each file, or nothing where the owner has no such file. */
export async function findFiles(
  store: Store,
  owner: string,
  ids: string[],
): Promise<(StoredFile | undefined)[]> {
  const records = await store.run<(string | null)[]>('files/find', store.keys.files(owner), ids);
  return records.map((json) => (json ? JSON.parse(json) : undefined));
}

export async function requireFile(store: Store, owner: string, id: string): Promise<StoredFile> {
  const [file] = await findFiles(store, owner, [id]);
  if (!file) throw noSuchFile(id);
  return file;
}
