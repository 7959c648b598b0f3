import { type Claim, type Entry, isPassing, reclaim, renew } from '@turnwire/core/store';
import { TurnControl } from '../turn/control.ts';
import { LEASE_LOST, SHUTTING_DOWN } from '../turn/endings.ts';
import type { Worker } from '../turn/worker.ts';

export const RENEWALS_PER_LEASE = 6;

interface Partition {
  held: Map<Claim, TurnControl>;
  renewing: boolean;
  renewedAt: number;
  /** From then on, a lease that looks lapsed is. */
  trustedAt: number;
  reclaimAt: number;
}

/** Keeps this worker's leases alive, stops the turns that lose theirs, and finds those that others lost. */
export class Leases {
  private readonly partitions = new Map<number, Partition>();
  private readonly leaseMs: number;
  private readonly timer: NodeJS.Timeout;
  private deaths = 0;

  constructor(private readonly worker: Worker) {
    this.leaseMs = worker.settings.LEASE_MS;
    this.timer = setInterval(() => {
      for (const partition of worker.store.partitions) void this.renew(partition);
    }, this.leaseMs / RENEWALS_PER_LEASE);
  }

  /** The controller aborts once the turn is cancelled, taken over or to be handed over. */
  hold(lease: Claim): TurnControl {
    const controller = new TurnControl();
    this.stateOf(lease.ref.partition).held.set(lease, controller);
    return controller;
  }

  release(lease: Claim): void {
    this.stateOf(lease.ref.partition).held.delete(lease);
  }

  async reclaim(partition: number, room: number): Promise<Entry[]> {
    const state = this.stateOf(partition);
    const [now, deaths] = [performance.now(), this.deaths];
    if (now < state.reclaimAt) return [];
    const onlyOfDead = now < state.trustedAt || this.wasAway(state);
    const orphans = await reclaim(this.worker.store, partition, this.worker.name, room, { onlyOfDead });
    const isStale = this.deaths > deaths;
    if (orphans.length < room && !isStale) state.reclaimAt = now + this.leaseMs / RENEWALS_PER_LEASE / 2;
    return orphans;
  }

  /** A worker has died, so the next `reclaim` looks at once. */
  expectOrphans(): void {
    this.deaths++;
    for (const state of this.partitions.values()) state.reclaimAt = 0;
  }

  get all(): [Claim, TurnControl][] {
    return [...this.partitions.values()].flatMap(({ held }) => [...held]);
  }

  giveUpAll(): void {
    for (const [, turn] of this.all) turn.abort(SHUTTING_DOWN);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async renew(partition: number): Promise<void> {
    const { store, name, log } = this.worker;
    const state = this.stateOf(partition);
    if (state.renewing) return;
    state.renewing = true;
    try {
      for (const lost of await renew(store, partition, name, [...state.held.keys()])) {
        state.held.get(lost)?.abort(LEASE_LOST);
      }
      // After an outage every lease looks lapsed, so the other workers get time to renew theirs.
      if (this.wasAway(state)) state.trustedAt = performance.now() + this.leaseMs / 2;
      state.renewedAt = performance.now();
    } catch (error) {
      if (!isPassing(error)) log.error({ err: error }, 'cannot renew leases');
    } finally {
      state.renewing = false;
    }
  }

  private wasAway({ renewedAt }: Partition): boolean {
    return performance.now() - renewedAt > this.leaseMs / 2;
  }

  private stateOf(partition: number): Partition {
    let state = this.partitions.get(partition);
    if (!state) {
      state = { held: new Map(), renewing: false, renewedAt: performance.now(), trustedAt: 0, reclaimAt: 0 };
      this.partitions.set(partition, state);
    }
    return state;
  }
}
