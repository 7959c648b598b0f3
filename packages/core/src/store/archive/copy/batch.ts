import type { Store } from '../../redis/store.ts';
import type { Query } from '../postgres/database.ts';
import type { Writes } from '../postgres/writes.ts';

/** One transaction of copies. It holds the lock of each owner in it, so nobody else writes their rows. */
export interface Batch {
  store: Store;
  query: Query;
  writes: Writes;
  /** What Redis is told once PostgreSQL has committed. Where that fails, the copy is made again. */
  confirmations: (() => Promise<unknown>)[];
  /** Prompts that have no reply yet are copied too. */
  withUnfinished: boolean;
}
