import { setTimeout as sleep } from 'node:timers/promises';
import { halveHistory, tokensOf } from '../history/fit.ts';
import type { Model } from '../model.ts';
import { ModelError } from '../model-error.ts';
import type { ModelRequest, PastTurn } from '../types.ts';

const MOST_DOUBLINGS = 4;
/** Time-outs are slow to find, and a second empty reply is no accident. */
const FEW_ATTEMPTS = 2;
const BUSY_DELAY_MS = { least: 100, most: 2000 };
/** A history that is smaller is not what a server objects to, unless it says so. */
const LEAST_SUSPECT_TOKENS = 200;

/** One model's part in one request: how often it has failed, and when it may be tried again. */
export class Candidate {
  spent = false;
  /** Why its last try failed, if it did. */
  failure?: ModelError;
  private failures = 0;
  private backOffUntil = 0;
  private limitedSince?: number;
  private busyTries = 0;
  /** The history of the last try, and whether the next must do with less. */
  private history?: PastTurn[];
  private mustShrink = false;

  constructor(
    readonly model: Model,
    private readonly request: ModelRequest,
  ) {}

  /** The request, with as much of its history as this model is thought to take. */
  async nextRequest(): Promise<ModelRequest> {
    this.history ??= await this.model.fit(this.request);
    if (this.mustShrink) this.history = await halveHistory(this.history);
    this.mustShrink = false;
    return { ...this.request, history: this.history };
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
    this.failure = error;
    if (this.spent) return;
    const { spec, health } = this.model;
    const { history = [] } = this;
    const { retryAfterMs = 0, kind } = error.circumstances;
    health.failed(error);
    switch (error.code) {
      case 'context_too_long':
        this.shrinkIf(history.length > 0);
        break;
      case 'model_rejected':
        // No list knows every server's words for an overflow, but a shorter request tells.
        this.shrinkIf(kind === 'unexplained' && tokensOf(history) >= LEAST_SUSPECT_TOKENS);
        break;
      case 'model_auth':
        // A key from a function may have been rotated meanwhile.
        this.backOff(typeof spec.apiKey === 'function' ? Math.min(spec.attempts, FEW_ATTEMPTS) : 1, 0);
        break;
      case 'model_rate_limited':
        this.slowDown(retryAfterMs);
        break;
      case 'model_unavailable':
        if (kind === 'busy') this.awaitRoom(retryAfterMs);
        else this.backOff(spec.attempts, retryAfterMs);
        break;
      case 'model_timeout':
      case 'empty_reply':
        this.backOff(Math.min(spec.attempts, FEW_ATTEMPTS), retryAfterMs);
        break;
      default:
        this.spent = true;
    }
  }

  private shrinkIf(mayHelp: boolean): void {
    this.mustShrink = mayHelp;
    this.spent = !mayHelp;
  }

  /** A server that is loading or full uses no attempts, only the turn's patience. */
  private awaitRoom(retryAfterMs: number): void {
    const { retryDelayMs, rateLimitWaitMs } = this.model.spec;
    const delay = Math.min(
      Math.max(retryDelayMs, BUSY_DELAY_MS.least) * 2 ** this.busyTries++,
      BUSY_DELAY_MS.most,
    );
    this.limitedSince ??= Date.now();
    this.backOffUntil = Date.now() + Math.max(jittered(delay), retryAfterMs);
    this.spent = this.backOffUntil > this.limitedSince + rateLimitWaitMs;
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
    const delay = jittered(retryDelayMs * 2 ** Math.min(this.failures, MOST_DOUBLINGS));
    this.backOffUntil = Date.now() + Math.max(delay, retryAfterMs);
    this.spent = ++this.failures >= attempts || retryAfterMs > rateLimitWaitMs;
  }
}

/** Keeps turns that failed together from returning together. */
function jittered(ms: number): number {
  return ms * (0.75 + Math.random() / 2);
}
