import type { Statement, Verdict } from '@turnwire/core/store';
import type { ModelSpec } from '../setup/model-spec.ts';
import { FairLine, type Place } from './fair-line.ts';
import { RateLimit } from './rate-limit.ts';

/** The other workers, as reached through Redis. */
export interface Fleet {
  /** Resolves to nothing while Redis is away. */
  ask(model: string, statement: Statement): Promise<Verdict | undefined>;
  /** Slots that are not mentioned this often lapse. */
  renewMs: number;
}

interface Entrant extends Place {
  /** It must wait: for a slot, or for a pause to end. Returns whether it will. */
  held(pausedUntil?: number): boolean;
}

export interface Slot {
  release(outcome: { wasServed: boolean }): void;
}

interface Waiter extends Entrant {
  /** The pause that it has been told of, or 0 for a lack of slots. */
  told?: number;
  signal: AbortSignal;
  settle(runs: boolean): void;
}

/** A slot that another worker frees is found this soon. */
const POLL_MS = 25;
const PAUSED_POLL_MS = 250;

/** The way to one model: it keeps `maxConcurrent` and the provider's pauses over all workers, fairly between owners. */
export class ModelQueue {
  private readonly line = new FairLine<Waiter>();
  private readonly rateLimit: RateLimit;
  private others: Verdict['others'] = { running: {}, answeredAt: 0 };
  private answeredAt = 0;
  private state: 'idle' | 'due' | 'asking' | 'stale' = 'idle';
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly spec: ModelSpec,
    private readonly fleet?: Fleet,
  ) {
    this.rateLimit = new RateLimit(spec.retryDelayMs);
  }

  get pausedUntil(): number {
    return this.rateLimit.pausedUntil;
  }

  get load(): { running: number; waiting: number } {
    return { running: this.line.running, waiting: this.line.waiters.size };
  }

  /** The signals of the requests that have been told to wait. */
  get held(): AbortSignal[] {
    return [...this.line.waiters].flatMap(({ told, signal }) => (told === undefined ? [] : signal));
  }

  /** Whether the model is at work for others, on any worker, or has answered one since that time. */
  hasServedSince(time: number): boolean {
    return (
      this.line.running > 0 ||
      Object.keys(this.others.running).length > 0 ||
      Math.max(this.answeredAt, this.others.answeredAt) > time
    );
  }

  /** Resolves to nothing where the entrant gives up, or the signal aborts. */
  enter(entrant: Entrant, signal: AbortSignal): Promise<Slot | undefined> {
    return new Promise((resolve) => {
      const abandon = (): void => waiter.settle(false);
      const waiter: Waiter = {
        ...entrant,
        signal,
        settle: (runs) => {
          signal.removeEventListener('abort', abandon);
          this.line.leave(waiter, { runs });
          resolve(runs ? { release: (outcome) => this.release(waiter, outcome) } : undefined);
        },
      };
      signal.addEventListener('abort', abandon);
      if (this.line.waiters.size === 0) this.rateLimit.lift();
      this.line.join(waiter);
      this.askSoon();
    });
  }

  refused(retryAfterMs: number): void {
    this.rateLimit.refused(retryAfterMs);
    this.askSoon();
  }

  answered(): void {
    this.answeredAt = Date.now();
    this.rateLimit.answered();
  }

  private release(waiter: Waiter, outcome: { wasServed: boolean }): void {
    this.line.done(waiter, outcome);
    if (this.spec.maxConcurrent) this.askSoon();
  }

  /** One question at a time, for all that one turn of the event loop brought. */
  private askSoon(): void {
    if (this.state === 'asking') this.state = 'stale';
    if (this.state !== 'idle') return;
    this.state = 'due';
    clearTimeout(this.timer);
    setImmediate(() => void this.ask());
  }

  private async ask(): Promise<void> {
    const { line, rateLimit, spec } = this;
    this.state = 'asking';
    const { room, pausedUntil, batch } = rateLimit;
    const next = line.next(Math.min(spec.maxConcurrent ?? Infinity, batch?.size ?? Infinity));
    const verdict = await this.fleet?.ask(spec.name, {
      limit: spec.maxConcurrent,
      room,
      running: spec.maxConcurrent || batch ? line.runningByShare : {},
      wants: next.map(({ rank }) => rank),
      pauseMs: rateLimit.unreportedMs,
      answeredAt: this.answeredAt,
    });
    if (verdict) rateLimit.heard(verdict.pause, pausedUntil);
    this.others = verdict?.others ?? this.others;
    line.runElsewhere(this.others.running);

    // Without Redis, nobody knows whether a slot is free.
    const granted = verdict?.granted ?? (spec.maxConcurrent ? 0 : (room ?? Infinity));
    const isCurrent = rateLimit.batch === batch;
    for (const { waiter } of next.slice(0, isCurrent ? granted : 0))
      if (line.waiters.has(waiter)) waiter.settle(true);
    if (room && isCurrent) rateLimit.advance();
    this.tellWaiters(granted < next.length);
    this.planNextQuestion();
  }

  private tellWaiters(isFull: boolean): void {
    const { batch, isPaused, pausedUntil } = this.rateLimit;
    // A waiter that came during the question has been refused nothing yet.
    if (!isPaused && (batch || !isFull)) return;
    const cause = isPaused ? pausedUntil : 0;
    for (const waiter of this.line.waiters) {
      if (waiter.told !== cause && !waiter.held(cause || undefined)) waiter.settle(false);
      waiter.told = cause;
    }
  }

  private planNextQuestion(): void {
    const { line, rateLimit, spec, fleet } = this;
    const isStale = this.state === 'stale';
    this.state = 'idle';
    const dueInMs = Math.min(
      Math.max((rateLimit.batch?.dueAt ?? 0) - Date.now(), 0) || POLL_MS,
      PAUSED_POLL_MS,
    );
    if (isStale) this.askSoon();
    else if (line.waiters.size > 0) this.timer = setTimeout(() => this.askSoon(), dueInMs);
    else if (spec.maxConcurrent && line.running > 0)
      this.timer = setTimeout(() => this.askSoon(), fleet?.renewMs);
  }
}
