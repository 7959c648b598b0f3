import type { Answers } from '@turnwire/core/store';

/** A broken link looks like a death. A worker that is back within this time keeps its turns. */
export const GRACE_MS = 400;
/** A worker that has just started cannot know whether Redis has, too. */
export const NEWCOMER_MS = 1000;

/** Tells the dead from those that lost Redis together with this worker, and are slower to return. */
export class Suspicions {
  private subscription?: Answers['subscription'];
  /** Until then, only those are judged that have answered since this worker's own link last broke. */
  private settledAt = 0;
  private readonly seen = new Set<string>();
  private absentSince = new Map<string, number>();

  constructor(private readonly leaseMs: number) {}

  /** Takes each call of the roll, also one that failed, and returns the dead. */
  judge(answers: Answers | undefined, now: number): string[] {
    if (!answers) {
      this.subscription = undefined;
      return [];
    }
    const { subscription, present, absent } = answers;
    if (subscription !== this.subscription) {
      this.subscription = subscription;
      this.settledAt = now + (this.settledAt === 0 ? NEWCOMER_MS : this.leaseMs);
      this.seen.clear();
      this.absentSince.clear();
    }
    const isSettled = now >= this.settledAt;
    if (!isSettled) for (const worker of present) this.seen.add(worker);
    this.absentSince = new Map(absent.map((worker) => [worker, this.absentSince.get(worker) ?? now]));
    return [...this.absentSince].flatMap(([worker, since]) =>
      now - since >= GRACE_MS && (isSettled || this.seen.has(worker)) ? worker : [],
    );
  }
}
