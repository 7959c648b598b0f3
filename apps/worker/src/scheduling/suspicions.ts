import type { Answers } from '@turnwire/core/store';

const GRACE_MS = { least: 150, most: 400 };
/** About what a survivor needs to go on with one turn. */
const MS_PER_TURN = 1;
/** A worker that has just started cannot know whether Redis has, too. */
export const NEWCOMER_MS = 1000;

/**
 * A broken link looks like a death, so a worker that is back within this time keeps its turns.
 * It is as long as can be, if the last of them is still to go on within a second.
 */
export function graceMs(turns: number, survivors: number): number {
  return Math.max(GRACE_MS.most - (MS_PER_TURN * turns) / survivors, GRACE_MS.least);
}

/** Tells suspects from those that lost Redis together with this worker, and are slower to return. */
export class Suspicions {
  private subscription?: Answers['subscription'];
  /** Until then, only those are suspected that have answered since this worker's own link last broke. */
  private settledAt = 0;
  private readonly seen = new Set<string>();
  private absentSince = new Map<string, number>();

  constructor(private readonly leaseMs: number) {}

  /** Takes each call of the roll, also one that failed, and says how long each suspect has been absent. */
  note(answers: Answers | undefined, now: number): { name: string; absentMs: number }[] {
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
      isSettled || this.seen.has(worker) ? { name: worker, absentMs: now - since } : [],
    );
  }
}
