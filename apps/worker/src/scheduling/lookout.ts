import { setTimeout as sleep } from 'node:timers/promises';
import { freeSlots, isPassing, lapse, Roll } from '@turnwire/core/store';
import type { Worker } from '../turn/worker.ts';
import { Suspicions } from './suspicions.ts';

const CALL_MS = 100;
/** While Redis is away a call costs nothing, and each moment counts against the grace. */
const RETRY_MS = 20;
const REFUSED_MS = 2500;

/** Finds a killed worker long before its leases end. The fence makes a wrong guess safe. */
export class Lookout {
  /** From then on this worker watches others, and is watched, if Redis allows it. */
  readonly posted: Promise<unknown>;
  readonly roll: Roll;
  private readonly suspicions: Suspicions;
  private isClosed = false;

  /** `onDeath` is called in every worker, whichever of them found it. */
  constructor(
    private readonly worker: Pick<Worker, 'store' | 'settings' | 'name' | 'models' | 'log'>,
    onDeath: () => void,
  ) {
    this.roll = new Roll(worker.store, worker.name, onDeath);
    this.suspicions = new Suspicions(worker.settings.LEASE_MS);
    this.posted = this.roll.listen().then(() => this.look());
    void this.posted.then(() => this.watch());
  }

  /** The others then find this worker gone like any other, and take what it could not hand over. */
  close(): void {
    this.isClosed = true;
    this.roll.close();
  }

  private async watch(): Promise<void> {
    while (!this.isClosed) await sleep(await this.look(), undefined, { ref: false });
  }

  /** Returns the pause until the next look. */
  private async look(): Promise<number> {
    try {
      const dead = this.suspicions.judge(await this.roll.call(), performance.now());
      await Promise.all(dead.map((name) => this.bury(name)));
      return CALL_MS;
    } catch (error) {
      this.suspicions.judge(undefined, performance.now());
      if (isPassing(error)) return RETRY_MS;
      this.worker.log.error({ err: error }, 'cannot watch the other workers');
      return REFUSED_MS;
    }
  }

  /** The roll comes last, so that another lookout does it all again if this one dies halfway. */
  private async bury(dead: string): Promise<void> {
    const { store, models, log } = this.worker;
    // What lies on a shard that is away is left to its lease.
    const [counts] = await Promise.all([
      Promise.all(store.partitions.map((partition) => lapse(store, partition, dead).catch(() => 0))),
      Promise.allSettled(models.all().map(({ spec }) => freeSlots(store, dead, spec.name))),
    ]);
    await this.roll.strikeOff(dead);
    const turns = counts.reduce((sum, count) => sum + count, 0);
    if (turns > 0) log.warn({ worker: dead, turns }, 'a worker is gone');
  }
}
