import { setTimeout as sleep } from 'node:timers/promises';
import { countHeld, freeSlots, isPassing, lapse, Roll } from '@turnwire/core/store';
import type { Worker } from '../turn/worker.ts';
import { reportOf } from './report.ts';
import { graceMs, Suspicions } from './suspicions.ts';

const CALL_MS = 100;
/** While a grace runs: a suspect's, or this worker's own, since it has lost Redis. */
const URGENT_MS = 20;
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
    this.roll = new Roll(worker.store, worker.name, onDeath, () => reportOf(worker));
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
      const answers = await this.roll.call();
      const suspects = this.suspicions.note(answers, performance.now());
      if (!answers || suspects.length === 0) return CALL_MS;
      const survivors = answers.size - answers.absent.length;
      await Promise.all(suspects.map(({ name, absentMs }) => this.judge(name, absentMs, survivors)));
      return URGENT_MS;
    } catch (error) {
      this.suspicions.note(undefined, performance.now());
      if (isPassing(error)) return URGENT_MS;
      this.worker.log.error({ err: error }, 'cannot watch the other workers');
      return REFUSED_MS;
    }
  }

  private async judge(suspect: string, absentMs: number, survivors: number): Promise<void> {
    const { store, models, log } = this.worker;
    const turns = (await countHeld(store)).get(suspect) ?? 0;
    if (absentMs < graceMs(turns, survivors)) return;
    // What lies on a shard that is away is left to its lease.
    await Promise.allSettled([
      ...store.partitions.map((partition) => lapse(store, partition, suspect)),
      ...models.all().map(({ spec }) => freeSlots(store, suspect, spec.name)),
    ]);
    // This comes last, so that another lookout does it all again if this one dies halfway.
    await this.roll.strikeOff(suspect);
    if (turns > 0) log.warn({ worker: suspect, turns }, 'a worker is gone');
  }
}
