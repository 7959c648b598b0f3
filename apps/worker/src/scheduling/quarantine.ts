/** One takeover is an ordinary fault. */
export const HARMLESS_TAKEOVERS = 1;

type Attempt = () => Promise<void>;

/** The turns with one number of takeovers. */
interface Ward {
  running: number;
  waiting: Map<string, Attempt>;
}

/**
 * Separates a turn that kills workers from those that died beside it. With each takeover a worker runs
 * a tenth as many such turns at once, and on the last attempt only one, so only the culprit fails.
 */
export class Quarantine {
  private readonly wards = new Map<number, Ward>();
  private readonly running = new Set<string>();

  constructor(private readonly maxTakeovers: number) {}

  /**
   * Runs an attempt if there is room, and then those that wait behind it. A wait counts as no attempt,
   * and renews no lease: the entry is offered again, to any worker.
   */
  async admit(conversation: string, takeovers: number, attempt: Attempt): Promise<void> {
    const ward = this.wards.get(takeovers) ?? { running: 0, waiting: new Map() };
    this.wards.set(takeovers, ward);
    ward.waiting.set(conversation, attempt);
    const attemptsLeft = this.maxTakeovers - takeovers;
    // With none left, the turn is only marked as failed.
    if (attemptsLeft >= 0 && ward.running >= 10 ** attemptsLeft) return;
    ward.running++;
    await this.runWaiting(ward).finally(() => ward.running--);
  }

  private async runWaiting({ waiting }: Ward): Promise<void> {
    for (const [conversation, attempt] of waiting) {
      waiting.delete(conversation);
      // An entry can be offered again just as its wait ends. This worker would then take it from itself.
      if (this.running.has(conversation)) continue;
      this.running.add(conversation);
      await attempt().finally(() => this.running.delete(conversation));
    }
  }
}
