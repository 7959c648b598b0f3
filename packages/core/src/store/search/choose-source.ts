import { requireArchiveOff } from '../redis/archive-link.ts';
import type { Store } from '../redis/store.ts';
import type { HistorySource } from './history-source.ts';
import { postgresSource } from './postgres-source.ts';
import { redisSource } from './redis-source.ts';

/** PostgreSQL is first brought up to date with the owner, so no answer is pieced together from two stores. */
export async function historyOf(store: Store, owner: string): Promise<HistorySource> {
  const { archive } = store;
  if (archive?.isOn) {
    await archive.flush(owner);
    return postgresSource(archive.database, owner);
  }
  await requireArchiveOff(store, owner);
  return redisSource(store, owner);
}
