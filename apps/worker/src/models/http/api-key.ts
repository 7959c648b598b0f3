import { setTimeout as sleep } from 'node:timers/promises';
import { ModelError } from '../errors/model-error.ts';
import type { ModelSpec } from '../setup/model-spec.ts';

const MOST_WAIT_MS = 10_000;

/** Asks the operator's function for one request's key. */
export async function fetchKey(apiKey: () => unknown, spec: ModelSpec, signal: AbortSignal): Promise<string> {
  const fault = (what: string): ModelError => new ModelError('model_auth', `${spec.origin.apiKey} ${what}`);
  const waitMs = Math.min(spec.idleTimeoutMs, MOST_WAIT_MS);
  const over = new AbortController();

  async function call(): Promise<unknown> {
    try {
      return await apiKey();
    } catch (error) {
      // Its message may hold a secret.
      throw fault(`threw (${error instanceof Error ? error.name : typeof error})`);
    }
  }
  async function timeOut(): Promise<never> {
    await sleep(waitMs, undefined, { signal: AbortSignal.any([signal, over.signal]) }).catch(() => {});
    throw signal.aborted ? signal.reason : fault(`gave no key within ${waitMs} ms`);
  }

  const key = await Promise.race([call(), timeOut()]).finally(() => over.abort());
  if (typeof key === 'string' && /^[\x20-\x7e]+$/.test(key.trim())) return key.trim();
  throw fault('must return a key: printable ASCII on one line');
}
