import type { Store } from '../redis/store.ts';
import type { HistorySource } from './history-source.ts';
import { redisSource } from './redis-source.ts';

export async function historyOf(store: Store, owner: string): Promise<HistorySource> {
  return redisSource(store, owner);
}
