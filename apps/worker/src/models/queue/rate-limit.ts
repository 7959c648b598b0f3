import type { Verdict } from '@turnwire/core/store';

const RELEASE_EVERY_MS = 100;
const LARGEST_BATCH = 1024;
const MOST_DOUBLINGS = 2;

/** A model's pause after a 429. Requests then go in batches of one, two, four, until the next 429. */
export class RateLimit {
  pausedUntil = 0;
  /** Set from a pause until nobody waits any more, or the largest batch has gone. */
  batch?: { size: number; dueAt: number };
  /** The other workers have yet to hear of this pause. */
  private unreported?: number;
  private heardId?: number;
  private pauses = 0;

  constructor(private readonly delayMs: number) {}

  get isPaused(): boolean {
    return this.pausedUntil > Date.now();
  }

  /** How many requests may start now, where that is limited. */
  get room(): number | undefined {
    return this.batch && (this.batch.dueAt <= Date.now() ? this.batch.size : 0);
  }

  get unreportedMs(): number {
    return Math.ceil(Math.max((this.unreported ?? 0) - Date.now(), 0));
  }

  refused(retryAfterMs: number): void {
    // Requests that were already under way report the same limit, and do not lengthen the pause.
    const backOff = this.isPaused ? 0 : this.delayMs * 2 ** Math.min(this.pauses++, MOST_DOUBLINGS);
    this.unreported = Math.max(this.unreported ?? 0, Date.now() + Math.max(retryAfterMs, backOff));
    this.pauseUntil(this.unreported);
  }

  answered(): void {
    this.pauses = 0;
  }

  /** Takes in the pause that all workers share. `reportedUntil` is what this one knew when it asked. */
  heard(pause: Verdict['pause'], reportedUntil: number): void {
    if ((this.unreported ?? 0) <= reportedUntil) this.unreported = undefined;
    // Each pause counts once, or the time that answers take would stretch it without end.
    if (pause && pause.id !== this.heardId) this.pauseUntil(Date.now() + pause.msLeft);
    this.heardId = pause?.id;
  }

  /** A batch was due, and has been offered. */
  advance(): void {
    if (!this.batch || this.isPaused) return;
    const size = this.batch.size * 2;
    this.batch = size > LARGEST_BATCH ? undefined : { size, dueAt: Date.now() + RELEASE_EVERY_MS };
  }

  /** Nobody waits. */
  lift(): void {
    if (!this.isPaused) this.batch = undefined;
  }

  private pauseUntil(time: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, time);
    this.batch = { size: 1, dueAt: this.pausedUntil };
  }
}
