import { listedOf } from '../owners/holdings.ts';
import type { Archive, Lack } from '../redis/archive-link.ts';
import { isPassing } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { copy } from './copy/copy.ts';
import { ownerKeys } from './keys.ts';
import type { Database } from './postgres/database.ts';
import { prepareTables } from './postgres/migrate.ts';
import { readStates } from './postgres/read.ts';
import type { Fields } from './postgres/rows.ts';
import { restore, shed } from './restore/restore.ts';

/** A deletion is safe in Redis, so its caller waits no longer than this for PostgreSQL. */
const HASTEN_MS = 2000;

/** An owner's last copy in this process. Until it begins, more `keys` may join it. */
interface Line {
  keys?: Set<string>;
  done: Promise<void>;
}

export class PostgresArchive implements Archive {
  private readonly lines = new Map<string, Line>();
  private isVerified = false;

  constructor(
    private readonly store: Store,
    readonly database: Database,
    readonly id: string,
  ) {}

  get isOn(): boolean {
    return this.store.layout.isCurrent;
  }

  /** Resolves once the tables are known to be this archive's. A process may have started while they were away. */
  async verified(): Promise<void> {
    if (this.isVerified) return;
    // Callers do not share this, or all of them would wait for a frozen server.
    await prepareTables(this.database, this.id);
    this.isVerified = true;
  }

  async restore(lack: Lack, round: number): Promise<void> {
    await this.verified();
    const { meta, kind, which } = lack;
    const { store, database } = this;
    await store.share(`restore ${meta} ${kind} ${which}`, () => restore(store, database.query, lack, round));
  }

  shed(ref: ConversationRef): Promise<void> {
    return shed(this.store, ref);
  }

  async admit(owner: string, userId?: string): Promise<void> {
    if (!this.isOn) return;
    const args = [this.id, userId ? JSON.stringify(userId) : ''];
    const doubt = await this.store.run<[number, number] | 'dormant' | null>(
      'archive/admit',
      ownerKeys(this.store, owner),
      args,
    );
    if (!doubt) return;
    const catchUp = (): Promise<void> =>
      this.store.share(`catch up ${owner}`, () => this.copy([this.store.keys.owner(owner).record]));
    if (doubt === 'dormant') return catchUp();
    const [offered, canGoOn] = doubt;
    if (canGoOn && this.database.pulse.isAway) return;
    try {
      await this.verified();
      const later = await this.database.query('SELECT FROM tw_owners WHERE owner = $1 AND copy > $2', [
        owner,
        offered,
      ]);
      if (later.length > 0) await catchUp();
    } catch (error) {
      if (!canGoOn || !isPassing(error)) throw error;
    }
  }

  async readStates(owner: string, ids: string[]): Promise<Map<string, Fields>> {
    await this.verified();
    return readStates(this.database.query, owner, ids);
  }

  async hasten(owner: string, meta = this.store.keys.owner(owner).record): Promise<void> {
    if (!this.isOn || this.database.pulse.isAway) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, HASTEN_MS);
      this.copyInLine(owner, meta)
        .catch(() => {})
        .finally(() => {
          clearTimeout(timer);
          resolve();
        });
    });
  }

  async flush(owner: string): Promise<void> {
    await this.verified();
    const { store } = this;
    const { partition, record } = store.keys.owner(owner);
    const { changed } = store.keys.archive(partition);
    if (await store.call((redis) => redis.zscore(changed, record))) await this.copy([record]);
    for await (const refs of listedOf(store, owner, ['conversation'])) {
      const due = await store.run<string[]>('archive/copy/find-due', [
        changed,
        ...refs.map(({ meta }) => meta),
      ]);
      if (due.length > 0) await this.copy(due, true);
    }
  }

  /** Takes the keys of owners and of conversations. */
  async copy(keys: string[], withUnfinished = false): Promise<void> {
    await this.verified();
    await copy(this.store, this.database, keys, withUnfinished);
  }

  close(): void {
    this.database.close();
  }

  /** One owner's flood of deletions shares transactions, and takes one connection. */
  private copyInLine(owner: string, key: string): Promise<void> {
    const ahead = this.lines.get(owner);
    if (ahead?.keys?.add(key)) return ahead.done;
    const next: Line = { keys: new Set([key]), done: Promise.resolve(ahead?.done.catch(() => {})) };
    next.done = next.done
      .then(() => {
        const keys = [...(next.keys ?? [])];
        next.keys = undefined;
        return this.copy(keys);
      })
      .finally(() => this.lines.get(owner) === next && this.lines.delete(owner));
    this.lines.set(owner, next);
    return next.done;
  }
}
