import { setTimeout as sleep } from 'node:timers/promises';
import type { Waiting } from '@turnwire/core/protocol';
import { ModelError } from '../errors/model-error.ts';
import { FileTries } from '../files/file-tries.ts';
import { halveHistory, tokensOf } from '../history/fit.ts';
import type { Model } from '../model.ts';
import type { Slot } from '../queue/model-queue.ts';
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
  readonly files?: FileTries;
  private readonly since = Date.now();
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
  ) {
    this.files = request.files && new FileTries(model, request.files, request);
  }

  /** The request, with as much of its history as this model is thought to take. */
  async nextRequest(): Promise<ModelRequest> {
    this.history ??= await (this.files ?? this.model).fit(this.request);
    if (this.mustShrink) this.history = await halveHistory(this.history);
    this.mustShrink = false;
    return { ...this.request, history: this.history };
  }

  get readyAt(): number {
    return Math.max(this.backOffUntil, this.model.queue.pausedUntil);
  }

  /**
   * Waits out the back-off, and then for a place at the model. Gives none where it is paused beyond `rivalReadyAt`,
   * when another model could be tried. Throws where a rate limit outlasts the turn's patience.
   */
  async wait(
    tell: (waiting: Waiting) => void,
    rivalReadyAt: number,
    signal: AbortSignal,
  ): Promise<Slot | undefined> {
    const { queue, spec } = this.model;
    if (this.backOffUntil > Date.now()) {
      tell({ reason: 'model_unavailable', retry_at: new Date(this.backOffUntil).toISOString() });
      await sleep(Math.max(this.backOffUntil - Date.now(), 0), undefined, { signal });
    }
    signal.throwIfAborted();

    const held = (pausedUntil?: number): boolean => {
      if (!pausedUntil) {
        // The wait for a slot uses no patience.
        this.limitedSince = undefined;
        tell({ reason: 'model_busy' });
        return true;
      }
      this.limitedSince ??= Date.now();
      this.spent = pausedUntil > this.limitedSince + spec.rateLimitWaitMs;
      if (this.spent || pausedUntil > rivalReadyAt) return false;
      tell({ reason: 'model_rate_limited', retry_at: new Date(pausedUntil).toISOString() });
      return true;
    };
    const slot = await queue.enter({ share: this.request.share ?? '', since: this.since, held }, signal);
    if (!this.spent) return slot;
    throw new ModelError('model_rate_limited', `the rate limit lasts beyond ${spec.rateLimitWaitMs} ms`);
  }

  failed(error: ModelError): void {
    this.failure = error;
    if (this.spent) return;
    if (this.files?.mend(error)) {
      // What the files have given up may be room for more history.
      this.history = undefined;
      return;
    }
    const { spec, health } = this.model;
    const { history = [] } = this;
    const { retryAfterMs = 0, kind } = error.circumstances;
    if (!this.files?.hasSentMedia) health.failed(error);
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
    const { spec, queue } = this.model;
    queue.refused(retryAfterMs);
    this.limitedSince ??= Date.now();
    // While the model serves other turns it is busy, not failing, and this turn only has to wait.
    if (!queue.hasServedSince(this.limitedSince)) this.spent = ++this.failures >= spec.attempts;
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
