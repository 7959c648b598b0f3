import type { Store } from '../redis/store.ts';
import { listObjects } from './s3/objects.ts';

/** An owner's files in S3 of which Redis knows nothing. A file is listed from before its first byte until after its last. */
export async function unlistedObjects(store: Store, owner: string): Promise<string[]> {
  const ids: string[] = [];
  for await (const page of listObjects(store, owner)) ids.push(...(await unlisted(store, owner, page)));
  return ids;
}

export async function unlisted(store: Store, owner: string, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const [, , , checks] = store.keys.files(owner);
  const keys = ids.map((id) => store.keys.file(owner, id));
  const times = await store.call((redis) => redis.zmscore(checks, keys));
  return ids.filter((_, at) => times[at] === null);
}
