import { listedOf } from '../../owners/holdings.ts';
import type { Store } from '../../redis/store.ts';
import { ownerKeys } from '../keys.ts';

/** Has all that an owner made before the archive was on copied in the background. */
export async function adopt(store: Store, owner: string): Promise<void> {
  const keys = ownerKeys(store, owner);
  for await (const refs of listedOf(store, owner)) {
    await store.run('archive/copy/adopt', [...keys, ...refs.map(({ meta }) => meta)], [0]);
  }
  await store.run('archive/copy/adopt', keys, [1]);
}
