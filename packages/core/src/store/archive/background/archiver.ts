import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Counter, type Registry } from 'prom-client';
import { isPassing } from '../../redis/errors.ts';
import type { Store } from '../../redis/store.ts';
import { idleMs } from '../copy/conversation.ts';
import { PostgresArchive } from '../postgres-archive.ts';
import { findExpired, scan, sweep } from './find-work.ts';

type Round = [changed: string[], idle: string[], sweepAt: string | null, scanAt: string | null] | null;

/** Changes gather for this long, so that they share a transaction. */
const ROUND_MS = 1000;
const LEASE_MS = 3000;
const BATCH = 200;
const PURGE_MS = 3000;
const LONGEST_REST_MS = 60_000;
/** A partition's work takes a connection, and requests need some too. */
const PARTITIONS_AT_ONCE = 4;

/** A worker's part in the archive: it copies, evicts and purges for each partition that no other worker has. */
export class Archiver {
  private readonly name = randomUUID();
  private readonly stopping = new AbortController();
  private readonly running: Promise<unknown>;
  /** What has failed, and is left out for a while. */
  private readonly resting = new Map<string, { until: number; restMs: number }>();
  private readonly purgedAt = new Map<number, number>();
  private readonly failures: Counter;
  private hasWarned = false;

  /** Nothing without DATABASE_URL. */
  static start(store: Store, metrics: Registry): Archiver | undefined {
    return store.archive instanceof PostgresArchive ? new Archiver(store, store.archive, metrics) : undefined;
  }

  private constructor(
    private readonly store: Store,
    private readonly archive: PostgresArchive,
    metrics: Registry,
  ) {
    this.failures = new Counter({
      name: 'turnwire_archive_failures_total',
      help: 'Steps of the archive that failed though both stores answered. The log says why.',
      registers: [metrics],
    });
    const lanes = Array.from({ length: PARTITIONS_AT_ONCE }, (_, lane) =>
      store.partitions.filter((partition) => partition % PARTITIONS_AT_ONCE === lane),
    );
    this.running = Promise.all(lanes.filter(({ length }) => length > 0).map((lane) => this.run(lane)));
  }

  /** Ends with one more round, so that a deployment which stops leaves its last turns in PostgreSQL. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.race([this.running, sleep(LEASE_MS, undefined, { ref: false })]);
  }

  private async run(partitions: number[]): Promise<void> {
    const { signal } = this.stopping;
    for (let isLast = false; !isLast; ) {
      isLast = signal.aborted;
      let hasMore = false;
      for (const partition of partitions) {
        if (await this.attempt(`round ${partition}`, () => this.round(partition))) hasMore = true;
      }
      if (!hasMore)
        await sleep(Math.min(ROUND_MS, idleMs(this.store) / 2), undefined, { signal }).catch(() => {});
    }
  }

  /** Returns whether more work waits. */
  private async round(partition: number): Promise<boolean> {
    const { store, archive, name } = this;
    // Another worker may still reach it.
    if (!archive.isOn || archive.database.pulse.isAway) return false;
    const { marker, changed, idle } = store.keys.archive(partition);
    const args = [archive.id, name, LEASE_MS, idleMs(store), BATCH + this.resting.size];
    const round = await store.run<Round>('archive/background/begin-round', [marker, changed, idle], args);
    if (!round) return false;
    await archive.verified();

    const [changedKeys, idleKeys, sweepAt, scanAt] = round;
    const advance = async (walk: string, next?: string): Promise<boolean> => {
      await store.run('archive/background/advance', [marker], next ? [name, walk, next] : [name, walk]);
      return true;
    };
    const more = [(await this.copy([...changedKeys, ...idleKeys])) >= BATCH];
    if (sweepAt !== null) {
      const { behind, next } = await sweep(store, archive.database.query, partition, sweepAt);
      if ((await this.copy(behind)) === behind.length) more.push(await advance('sweep', next));
    }
    if (scanAt === 'denied') this.warnOfNoScan();
    // What is found waits in Redis, so the scan stays just ahead of the copies.
    else if (scanAt !== null && idleKeys.length < BATCH + this.resting.size) {
      const step = async (): Promise<boolean> => advance('scan', await scan(store, partition, scanAt));
      more.push(await this.attempt(`scan ${partition}`, step));
    }
    if (Date.now() - (this.purgedAt.get(partition) ?? 0) >= PURGE_MS) {
      const purged = await this.copy(await findExpired(store, archive.database.query, partition));
      if (purged < BATCH) this.purgedAt.set(partition, Date.now());
      more.push(purged >= BATCH);
    }
    return more.includes(true);
  }

  /** A batch that fails is halved until the cause stands alone. Returns how many were copied. */
  private async copy(all: string[]): Promise<number> {
    const keys = [...new Set(all)].filter((key) => !this.isResting(key));
    const [only] = keys;
    if (!only || this.archive.database.pulse.isAway) return 0;
    if (keys.length === 1)
      return Number(await this.attempt(only, () => this.archive.copy(keys).then(() => true)));
    try {
      await this.archive.copy(keys);
      for (const key of keys) this.resting.delete(key);
      return keys.length;
    } catch {
      const half = keys.splice(keys.length / 2);
      return (await this.copy(keys)) + (await this.copy(half));
    }
  }

  /** An outage is logged where it is found. Any other failure makes that step rest, ever longer. */
  private async attempt(step: string, work: () => Promise<boolean>): Promise<boolean> {
    if (this.isResting(step)) return false;
    try {
      const result = await work();
      this.resting.delete(step);
      return result;
    } catch (err) {
      if (isPassing(err)) return false;
      const restMs = Math.min((this.resting.get(step)?.restMs ?? ROUND_MS / 2) * 2, LONGEST_REST_MS);
      this.resting.set(step, { until: Date.now() + restMs, restMs });
      this.failures.inc();
      this.store.log.error({ err, step }, 'a step of the archive failed, and will be tried again');
      return false;
    }
  }

  private warnOfNoScan(): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.store.log.warn(
      'Redis does not let this user run SCAN, so any history from before the archive is copied only as its users come. ' +
        'Grant +scan to copy it all.',
    );
  }

  private isResting(step: string): boolean {
    return (this.resting.get(step)?.until ?? 0) > Date.now();
  }
}
