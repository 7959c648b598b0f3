import { Subscriber, type Subscription } from '../follow/subscriber.ts';
import type { Store } from '../redis/store.ts';
import { QUESTION, type Report, sendReport } from './reports.ts';

/** Two, so that one frozen worker leaves no other unwatched. */
const WATCHED = 2;

export interface Answers {
  /** The same for as long as the caller's own link has had no break. */
  subscription: Subscription;
  present: string[];
  absent: string[];
  /** How many are on the roll. */
  size: number;
}

/**
 * A worker's place on the roll. It listens on a channel of its own, and Redis ends that subscription
 * the moment that the process dies. A worker that cannot subscribe stays off the roll, and has only its leases.
 */
export class Roll {
  /** The others learn of it with the next call. */
  isDraining = false;
  private readonly subscriber: Subscriber;
  private subscription?: Subscription;
  private hasHeard = true;
  private isClosed = false;

  constructor(
    private readonly store: Store,
    private readonly worker: string,
    onDeath: () => void,
    report: () => Report,
  ) {
    this.subscriber = new Subscriber(store, {
      hear: (_channel, news) => {
        this.hasHeard = true;
        // Whoever asks does without a report that is lost.
        if (news.startsWith(QUESTION)) sendReport(store, news.slice(1), worker, report()).catch(() => {});
        else if (news) onDeath();
      },
      deafened: () => {
        this.subscription = undefined;
        void this.listen();
      },
    });
  }

  /** Free where it listens already. A failure is tried again at the next call. */
  async listen(): Promise<void> {
    if (this.isClosed) return;
    const channel = { meta: `${this.store.keys.roll}:${this.worker}`, partition: 0 };
    this.subscription = await this.subscriber.subscribe(channel).catch(() => undefined);
  }

  /** Gives nothing while this worker does not listen itself. */
  async call(): Promise<Answers | undefined> {
    // Each call reaches the caller's own channel, so silence means that the link may be dead.
    if (!this.hasHeard) this.subscriber.check();
    this.hasHeard = false;
    // Not awaited: while a dial hangs, the script must still take this worker off the roll.
    void this.listen();
    const { store, subscription } = this;
    const args = [this.worker, Number(this.isDraining), WATCHED];
    const answers = await store.run<[string[], string[], number] | null>(
      'workers/call-roll',
      [store.keys.roll],
      args,
    );
    if (!answers || !subscription) return undefined;
    const [present, absent, size] = answers;
    return { subscription, present, absent, size };
  }

  /** Whether another worker on the roll still takes turns. */
  async hasRelief(): Promise<boolean> {
    const { store } = this;
    const serving = await store.call((redis) => redis.zrangebyscore(store.keys.roll, 0, 0, 'LIMIT', 0, 2));
    return serving.some((worker) => worker !== this.worker);
  }

  async strikeOff(dead: string): Promise<void> {
    await this.store.run('workers/strike-off', [this.store.keys.roll], [dead]);
  }

  close(): void {
    this.isClosed = true;
    this.subscriber.close();
  }
}
