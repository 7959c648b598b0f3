export interface Place {
  share: string;
  /** When its turn first asked for the model. A request that is tried again keeps that. */
  since: number;
}

interface Share<Waiter> {
  waiters: Set<Waiter>;
  running: number;
  /** On other workers. */
  elsewhere: number;
  servedAt: number;
}

/** Larger than any time, so that a rank holds both a count and a time. */
const PER_RUNNING = 2 ** 42;

/** One worker's requests to one model. Next is the share with the fewest running, then the one longest unserved. */
export class FairLine<Waiter extends Place> {
  running = 0;
  readonly waiters = new Set<Waiter>();
  private readonly shares = new Map<string, Share<Waiter>>();
  /** Those that have waiters. Most shares only run. */
  private readonly waiting = new Set<Share<Waiter>>();
  private elsewhere: Record<string, number> = {};

  get runningByShare(): Record<string, number> {
    return Object.fromEntries(
      [...this.shares].flatMap(([name, { running }]) => (running > 0 ? [[name, running]] : [])),
    );
  }

  /** Without this, an owner would have a share on each worker. */
  runElsewhere(running: Record<string, number>): void {
    const changed = Object.keys({ ...this.elsewhere, ...running });
    this.elsewhere = running;
    for (const name of changed) {
      const share = this.shares.get(name);
      if (!share) continue;
      share.elsewhere = running[name] ?? 0;
      if (share.elsewhere > 0) share.servedAt = Date.now();
    }
  }

  join(waiter: Waiter): void {
    const share = this.shares.get(waiter.share) ?? {
      waiters: new Set(),
      running: 0,
      elsewhere: 0,
      servedAt: 0,
    };
    this.shares.set(waiter.share, share);
    share.waiters.add(waiter);
    this.waiting.add(share);
    this.waiters.add(waiter);
  }

  /** With `runs`, it counts as running until `done`. */
  leave(waiter: Waiter, { runs }: { runs: boolean }): void {
    this.waiters.delete(waiter);
    const share = this.shares.get(waiter.share);
    if (share?.waiters.delete(waiter) && share.waiters.size === 0) this.waiting.delete(share);
    this.count(waiter, runs ? 1 : 0);
  }

  /** A request that the model turned away costs its share no place. */
  done(waiter: Waiter, { wasServed }: { wasServed: boolean }): void {
    const share = this.shares.get(waiter.share);
    if (share && wasServed) share.servedAt = Date.now();
    this.count(waiter, -1);
  }

  /** The next waiters, each with a rank that compares across workers. */
  next(count: number): { waiter: Waiter; rank: number }[] {
    const ranked: { waiter: Waiter; rank: number }[] = [];
    for (const { waiters, running, elsewhere, servedAt } of this.waiting) {
      let ahead = 0;
      for (const waiter of waiters) {
        if (ahead === count) break;
        ranked.push({
          waiter,
          rank: (running + elsewhere + ahead++) * PER_RUNNING + Math.max(waiter.since, servedAt),
        });
      }
    }
    return ranked.sort((a, b) => a.rank - b.rank).slice(0, count);
  }

  private count({ share: name }: Waiter, change: number): void {
    const share = this.shares.get(name);
    if (!share) return;
    this.running += change;
    share.running += change;
    if (share.running + share.waiters.size === 0) this.shares.delete(name);
  }
}
