import type { ModelError } from '../errors/model-error.ts';

const FAILURES_BEFORE_REST = 3;
const OUTAGES = new Set(['model_auth', 'model_quota', 'model_unavailable', 'model_timeout']);
/** Filters and firewalls answer one request with these, in words that may quote it. Such a failure is quick. */
const ABOUT_THE_REQUEST = new Set([400, 403, 422]);

/** What this worker has seen of one model lately. After repeated outages it rests: turns try its fallbacks first. */
export class Health {
  /** The code of its last outage, until it answers again. */
  failure?: string;
  private failures = 0;
  private restUntil = 0;

  constructor(private readonly restMs: number) {}

  get resting(): boolean {
    return this.failures >= FAILURES_BEFORE_REST && this.restUntil > Date.now();
  }

  /** After a rest, one turn tries the model while the others still keep away. */
  chosen(): void {
    if (this.failures >= FAILURES_BEFORE_REST) this.restUntil = Date.now() + this.restMs;
  }

  answered(): void {
    this.failures = 0;
    this.failure = undefined;
  }

  /** A request that was itself at fault says nothing of the model, so no user can put a model to rest. */
  failed({ code, circumstances: { status = 0, kind } }: ModelError): void {
    if (kind || ABOUT_THE_REQUEST.has(status) || !(OUTAGES.has(code) || status === 404)) return;
    this.failures++;
    this.failure = code;
    this.restUntil = Date.now() + this.restMs;
  }
}
