/** One takeover is an ordinary fault. */
export const HARMLESS_TAKEOVERS = 1;

/**
 * Separates a turn that kills workers from those that died beside it. With each takeover a worker runs
 * a tenth as many such turns at once, and on the last attempt only one, so only the culprit fails.
 */
export class Quarantine {
  private readonly running = new Map<number, number>();

  constructor(private readonly maxTakeovers: number) {}

  /** Runs an attempt if there is room. Otherwise its entry lapses again, and no attempt is counted. */
  async admit(takeovers: number, attempt: () => Promise<void>): Promise<void> {
    const attemptsLeft = this.maxTakeovers - takeovers;
    // With none left, the turn is only marked as failed.
    if (attemptsLeft >= 0 && this.count(takeovers) >= 10 ** attemptsLeft) return;
    this.running.set(takeovers, this.count(takeovers) + 1);
    await attempt().finally(() => this.running.set(takeovers, this.count(takeovers) - 1));
  }

  private count(takeovers: number): number {
    return this.running.get(takeovers) ?? 0;
  }
}
