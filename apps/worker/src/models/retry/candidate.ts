import { setTimeout as sleep } from 'node:timers/promises';
import type { Model } from '../model.ts';
import { ModelError } from '../model-error.ts';
import { halveHistory } from '../prompt.ts';
import type { ModelRequest, PastTurn } from '../types.ts';

const MOST_DOUBLINGS = 4;
/** Time-outs are slow to find, and a second empty reply is no accident. */
const FEW_ATTEMPTS = 2;

/** One model's part in one request: how often it has failed, and when it may be tried again. */
export class Candidate {
  spent = false;
  private failures = 0;
  private backOffUntil = 0;
  private limitedSince?: number;
  private fitted?: PastTurn[];

  constructor(
    readonly model: Model,
    private readonly request: ModelRequest,
  ) {}

  get history(): PastTurn[] {
    this.fitted ??= this.model.fit(this.request);
    return this.fitted;
  }

  get readyAt(): number {
    return Math.max(this.backOffUntil, this.model.throttle.pausedUntil);
  }

  get mustWait(): boolean {
    return this.backOffUntil > Date.now() || !this.model.throttle.open;
  }

  /** Waits out the back-off and the model's rate limit. Throws where the limit outlasts the turn's patience. */
  async wait(signal: AbortSignal): Promise<void> {
    const { throttle, spec } = this.model;
    if (this.backOffUntil > Date.now()) await sleep(this.backOffUntil - Date.now(), undefined, { signal });
    if (throttle.open) return;
    signal.throwIfAborted();
    this.limitedSince ??= Date.now();
    if (await throttle.wait(this.limitedSince + spec.rateLimitWaitMs, signal)) return;
    this.spent = true;
    throw new ModelError('model_rate_limited', `the rate limit lasts beyond ${spec.rateLimitWaitMs} ms`);
  }

  failed(error: ModelError): void {
    if (this.spent) return;
    const { spec, health } = this.model;
    const { retryAfterMs = 0 } = error.circumstances;
    health.failed(error);
    switch (error.code) {
      case 'context_too_long':
        this.spent = this.history.length === 0;
        this.fitted = halveHistory(this.history);
        break;
      case 'model_rate_limited':
        this.slowDown(retryAfterMs);
        break;
      case 'model_unavailable':
        this.backOff(spec.attempts, retryAfterMs);
        break;
      case 'model_timeout':
      case 'empty_reply':
        this.backOff(Math.min(spec.attempts, FEW_ATTEMPTS), retryAfterMs);
        break;
      default:
        this.spent = true;
    }
  }

  private slowDown(retryAfterMs: number): void {
    const { spec, health, throttle } = this.model;
    throttle.pause(retryAfterMs);
    this.limitedSince ??= Date.now();
    // While the model serves other turns it is busy, not failing, and this turn only has to wait.
    const busy = health.running > 0 || health.lastAnswerAt > this.limitedSince;
    if (!busy) this.spent = ++this.failures >= spec.attempts;
  }

  private backOff(attempts: number, retryAfterMs: number): void {
    const { retryDelayMs, rateLimitWaitMs } = this.model.spec;
    // Jitter keeps turns that failed together from returning together.
    const delay = retryDelayMs * 2 ** Math.min(this.failures, MOST_DOUBLINGS) * (0.75 + Math.random() / 2);
    this.backOffUntil = Date.now() + Math.max(delay, retryAfterMs);
    this.spent = ++this.failures >= attempts || retryAfterMs > rateLimitWaitMs;
  }
}
