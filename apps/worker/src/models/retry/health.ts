import type { ModelError } from '../model-error.ts';

const FAILURES_BEFORE_REST = 3;
const OUTAGES = new Set(['model_auth', 'model_quota', 'model_unavailable', 'model_timeout']);

/** What this worker has seen of one model lately. */
export class Health {
  running = 0;
  lastAnswerAt = 0;
  private failures = 0;
  private restUntil = 0;

  constructor(private readonly restMs: number) {}

  get resting(): boolean {
    return this.failures >= FAILURES_BEFORE_REST && this.restUntil > Date.now();
  }

  started(): void {
    this.running++;
    // After a rest, one turn tries the model while the others still keep away.
    if (this.failures >= FAILURES_BEFORE_REST) this.restUntil = Date.now() + this.restMs;
  }

  answered(): void {
    this.failures = 0;
    this.lastAnswerAt = Date.now();
  }

  /** A request that was itself at fault says nothing of the model, so no user can put a model to rest. */
  failed({ code, circumstances }: ModelError): void {
    if (!OUTAGES.has(code) && circumstances.status !== 404) return;
    this.failures++;
    this.restUntil = Date.now() + this.restMs;
  }
}
