const RELEASE_EVERY_MS = 100;
const MOST_DOUBLINGS = 2;

interface Waiter {
  deadline: number;
  leave(admitted: boolean): void;
}

/** Holds a model's turns after a 429, then lets them go oldest first: one, two, four, until the next 429. */
export class Throttle {
  pausedUntil = 0;
  private readonly waiters = new Set<Waiter>();
  private timer?: NodeJS.Timeout;
  private pauses = 0;
  private batch = 1;

  constructor(private readonly delayMs: number) {}

  get open(): boolean {
    return this.waiters.size === 0 && this.pausedUntil <= Date.now();
  }

  pause(retryAfterMs = 0): void {
    const now = Date.now();
    // Requests that were already under way report the same limit, and do not lengthen the pause.
    const backOff = this.pausedUntil > now ? 0 : this.delayMs * 2 ** Math.min(this.pauses++, MOST_DOUBLINGS);
    this.pausedUntil = Math.max(this.pausedUntil, now + Math.max(retryAfterMs, backOff));
    this.batch = 1;
    this.schedule();
  }

  relax(): void {
    this.pauses = 0;
  }

  /** Resolves to whether the turn may go, as soon as that is known. An abort is a no. */
  wait(deadline: number, signal: AbortSignal): Promise<boolean> {
    if (this.pausedUntil > deadline) return Promise.resolve(false);
    return new Promise((resolve) => {
      const abandon = () => waiter.leave(false);
      const waiter: Waiter = {
        deadline,
        leave: (admitted) => {
          signal.removeEventListener('abort', abandon);
          this.waiters.delete(waiter);
          if (this.waiters.size === 0) clearTimeout(this.timer);
          resolve(admitted);
        },
      };
      signal.addEventListener('abort', abandon);
      this.waiters.add(waiter);
      if (this.waiters.size === 1) this.schedule();
    });
  }

  private schedule(): void {
    const now = Date.now();
    const next = this.pausedUntil > now ? this.pausedUntil : now + RELEASE_EVERY_MS;
    clearTimeout(this.timer);
    for (const waiter of this.waiters) if (waiter.deadline < next) waiter.leave(false);
    if (this.waiters.size > 0) this.timer = setTimeout(() => this.release(), next - now);
  }

  private release(): void {
    // A timer can fire a millisecond early.
    if (this.pausedUntil <= Date.now()) {
      for (const waiter of [...this.waiters].slice(0, this.batch)) waiter.leave(true);
      this.batch *= 2;
    }
    this.schedule();
  }
}
