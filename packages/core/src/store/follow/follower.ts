import { Refusal } from '../../protocol/index.ts';
import { readSnapshot } from '../conversations/history.ts';
import { readLog } from '../conversations/log.ts';
import type { FairGate } from '../pacing/fair-gate.ts';
import { isPassing, noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { cursorOf, isBefore, isCursor } from './cursors.ts';
import type { Subscriber, Subscription } from './subscriber.ts';

export interface Listener {
  /** One event as JSON: first `snapshot` or `resumed`, then each logged event once, in order. */
  event(json: string): void;
  /** Following has stopped for good: the conversation is gone. */
  end(reason: Refusal): void;
  /** Something may have happened that the log does not tell, such as a revoked token. */
  doubt?(): void;
  /** Resolves when it can take more. A replay waits for this before each page; later events do not. */
  room?(): Promise<void>;
}

/** Published events, and the cursor that they come after. */
export interface News {
  after: string;
  events: string[];
}

const RETRY_MS = 250;
const POLL_MS = 1000;
const FIRST_AUDIT_MS = 2000;
const LAST_AUDIT_MS = 60_000;
const MAX_HELD_CHARACTERS = 64 * 1024;

/**
 * Delivers one conversation to one listener, through one cursor. News is delivered only where it
 * continues that cursor exactly; in every other case the log decides.
 */
export class Follower {
  private cursor?: string;
  /** As of the last read. Without one the log is polled, and news only shows that one can be had now. */
  private subscription?: Subscription;
  private greeted = false;
  private isLive = false;
  private stopped = false;
  private reading = false;
  private readAgain = false;
  /** Nothing but silence has led to the read under way. */
  private isAudit = false;
  /** News that came during a read. */
  private held: News[] = [];
  private heldCharacters = 0;
  private hasFailed = false;
  private quietMs = 0;
  private auditAfterMs = FIRST_AUDIT_MS;

  constructor(
    private readonly store: Store,
    private readonly subscriber: Subscriber,
    private readonly gate: FairGate,
    readonly ref: ConversationRef,
    private readonly listener: Listener,
  ) {}

  /** Resolves once the listener is up to date. */
  async start(after: string | undefined): Promise<void> {
    this.cursor = isCursor(after) ? after : undefined;
    await this.read();
    this.isLive = true;
  }

  stop(): void {
    this.stopped = true;
  }

  hear(news: News): void {
    if (this.reading) {
      for (const event of news.events) this.heldCharacters += event.length;
      if (this.heldCharacters <= MAX_HELD_CHARACTERS) this.held.push(news);
      else this.readAgain = true;
    } else if (this.subscription && news.after === this.cursor) {
      this.deliver(news.events);
    } else if (!isBefore(news.after, this.cursor ?? '')) {
      this.catchUp();
    }
  }

  /** News was lost, or was too large to publish. */
  doubt(): void {
    this.listener.doubt?.();
    this.catchUp();
  }

  /** A lost last event leaves no gap to notice, so silence leads to a read too, ever more rarely. */
  tick(elapsedMs: number): void {
    this.quietMs += elapsedMs;
    if (this.quietMs < (this.subscription ? this.auditAfterMs : POLL_MS) || this.reading) return;
    this.auditAfterMs = Math.min(this.auditAfterMs * 2, LAST_AUDIT_MS);
    this.catchUp(this.subscription !== undefined && !this.hasFailed);
  }

  catchUp(isAudit = false): void {
    this.isAudit = isAudit;
    this.quietMs = 0;
    if (this.reading) this.readAgain = true;
    else this.read().catch((error: unknown) => this.recover(error));
  }

  private async read(): Promise<void> {
    this.reading = true;
    try {
      do {
        this.readAgain = false;
        this.held = [];
        this.heldCharacters = 0;
        if (!this.stopped) await this.subscribeAndRead();
      } while (this.readAgain && !this.stopped);
    } finally {
      this.reading = false;
    }
    for (const news of this.held.splice(0)) this.hear(news);
  }

  /** In this order, whatever the read misses is news. */
  private async subscribeAndRead(): Promise<void> {
    const subscription = await this.subscriber.subscribe(this.ref);
    if (!this.isLive) await this.listener.room?.();
    await this.gate.pass(this.ref.owner, () => this.readOnce());
    this.hasFailed = false;
    const isUnbroken = subscription !== undefined && subscription === this.subscription;
    this.subscription = subscription;
    // Word of a revoked token is not in the log, so a gap in the subscription may have hidden it.
    if (!isUnbroken && !this.stopped) this.listener.doubt?.();
  }

  private async readOnce(): Promise<void> {
    if (this.stopped) return;
    const { store, ref, cursor } = this;
    const result = cursor ? await readLog(store, ref, cursor, this.isAudit) : 'unknown_cursor';
    if (result === 'not_found') throw noSuchConversation();
    if (result === 'unknown_cursor') {
      const { cursor: asOf, ...page } = await readSnapshot(store, ref);
      this.deliver([JSON.stringify({ cursor: asOf, type: 'snapshot', ...page })]);
      return;
    }
    const [hasMore, events] = result;
    if (events.length > 0) await store.replicated(ref.partition);
    this.deliver(this.greeted ? events : ['{"type":"resumed"}', ...events]);
    if (hasMore) this.readAgain = true;
  }

  private deliver(events: string[]): void {
    for (const event of events) {
      if (this.stopped) return;
      this.cursor = cursorOf(event) ?? this.cursor;
      this.greeted = true;
      this.quietMs = 0;
      this.auditAfterMs = FIRST_AUDIT_MS;
      this.listener.event(event);
    }
  }

  private recover(error: unknown): void {
    if (this.stopped) return;
    if (error instanceof Refusal && !isPassing(error)) {
      this.listener.end(error);
      return;
    }
    this.hasFailed = true;
    if (!isPassing(error))
      this.store.log.error({ err: error, conversation: this.ref.id }, 'cannot read the log');
    // Until a read succeeds, word of a revoked token may go unheard.
    this.listener.doubt?.();
    this.quietMs = 0;
    this.auditAfterMs = RETRY_MS * (1 + Math.random() * 3);
  }
}
