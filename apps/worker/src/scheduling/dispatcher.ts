import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  claim,
  type Entry,
  finishCancelled,
  handOver,
  isPassing,
  newFence,
  QueueReader,
} from '@turnwire/core/store';
import { within } from '../deadline.ts';
import { traceAttempt } from '../tracing/trace-attempt.ts';
import { runTurn } from '../turn/run-turn.ts';
import type { Worker } from '../turn/worker.ts';
import { handOverEarly } from './hand-over-early.ts';
import { Leases } from './leases.ts';
import { Lookout } from './lookout.ts';
import { makeRoom } from './make-room.ts';
import { HARMLESS_TAKEOVERS, Quarantine } from './quarantine.ts';

const READ_COUNT = 100;
const RETRY_MS = 250;
const MAKE_ROOM_MS = 100;
const HAND_OVER_MS = 2000;

/** Takes entries from the prompt streams, never more than there is room for, and runs their turns. */
export class Dispatcher {
  readonly lookout: Lookout;
  private readonly leases: Leases;
  private readonly quarantine: Quarantine;
  private readonly readers: Promise<void>[];
  private readonly running = new Set<Promise<void>>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  /** Every partition's reader wakes when there is room, so a full worker waits until each can take one. */
  private readonly roomToWake: number;
  private draining = false;

  constructor(private readonly worker: Worker) {
    const { store, settings } = worker;
    this.leases = new Leases(worker);
    this.quarantine = new Quarantine(settings.MAX_TAKEOVERS);
    this.roomToWake = Math.min(store.partitions.length, Math.ceil(settings.WORKER_CONCURRENCY / 10));
    this.lookout = new Lookout(worker, () => {
      this.leases.expectOrphans();
      for (const partition of store.partitions) void this.adopt(partition);
    });
    this.readers = store.partitions.map((partition) => this.read(partition));
    void this.keepRoom();
  }

  /** Takes no more turns, lets the running ones finish until the deadline, and hands the rest over. */
  async drain(deadlineMs: number): Promise<void> {
    this.draining = true;
    this.lookout.roll.isDraining = true;
    this.changes.emit('room');
    const idle = Promise.all(this.readers).then(() => Promise.all(this.running));
    const drained = new AbortController();
    void handOverEarly(this.worker, this.leases, () => this.lookout.roll.hasRelief(), drained.signal);
    await within(deadlineMs, idle);
    drained.abort();
    this.leases.giveUpAll();
    await within(HAND_OVER_MS, idle);
    this.leases.close();
    this.lookout.close();
  }

  private get room(): number {
    return this.worker.settings.WORKER_CONCURRENCY - this.running.size;
  }

  /** How many entries to take from one partition at a time. */
  private get batch(): number {
    return Math.min(READ_COUNT, Math.ceil(this.room / this.worker.store.partitions.length));
  }

  private async read(partition: number): Promise<void> {
    const { store, name, log } = this.worker;
    // A turn that is taken before this worker is watched would wait for its lease.
    await this.lookout.posted;
    const reader = new QueueReader(store, partition, name);
    while (!this.draining) {
      if (this.room < this.roomToWake) {
        await once(this.changes, 'room');
        continue;
      }
      const count = this.batch;
      try {
        // Orphans come first, or a backlog would starve them.
        const orphans = await this.leases.reclaim(partition, count);
        for (const entry of orphans.length > 0 ? orphans : await reader.read(count)) this.start(entry);
      } catch (error) {
        if (!isPassing(error)) log.error({ err: error }, 'cannot read the prompt stream');
        await sleep(isPassing(error) ? RETRY_MS : 10 * RETRY_MS);
      }
    }
    reader.close();
  }

  /** The partition's reader may be blocked for half a second. What finds no room or fails is left to it. */
  private async adopt(partition: number): Promise<void> {
    while (!this.draining && this.room > 0) {
      const orphans = await this.leases.reclaim(partition, this.batch).catch(() => []);
      if (orphans.length === 0) return;
      for (const entry of orphans) this.start(entry);
    }
  }

  private async keepRoom(): Promise<void> {
    while (!this.draining) {
      const lacking = this.roomToWake - this.room;
      // The readers report trouble with Redis.
      if (lacking > 0) await makeRoom(this.worker, this.leases, lacking).catch(() => {});
      await sleep(MAKE_ROOM_MS);
    }
  }

  private start(entry: Entry): void {
    const { log, meters } = this.worker;
    const task = this.take(entry, this.room > 0 && !this.draining)
      // The entry stays pending, so its turn is taken over like any other.
      .catch((error: unknown) => log.error({ err: error, conversation: entry.ref.id }, 'dropped a turn'))
      .finally(() => {
        this.running.delete(task);
        meters.running.set(this.running.size);
        if (this.room >= this.roomToWake) this.changes.emit('room');
      });
    meters.running.set(this.running.add(task).size);
  }

  private async take(entry: Entry, hasRoom: boolean, takeovers = HARMLESS_TAKEOVERS): Promise<void> {
    const { store, name, retryStore } = this.worker;
    const fence = newFence();
    const claimed = await retryStore(() => claim(store, entry, name, fence, takeovers));
    if (!claimed) return;
    if (typeof claimed === 'number')
      return this.quarantine.admit(entry.ref.meta, claimed, () => this.take(entry, hasRoom, claimed));
    if (claimed === 'cancelled') return retryStore(() => finishCancelled(store, entry.ref));
    // A read that was under way when the room ran out, or the drain began, still brings entries.
    if (!hasRoom || this.draining) return retryStore(() => handOver(store, claimed));
    try {
      await traceAttempt(this.worker, claimed, (worker) =>
        runTurn(worker, claimed, this.leases.hold(claimed)),
      );
    } finally {
      this.leases.release(claimed);
    }
  }
}
