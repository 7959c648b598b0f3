import { runBounded, TimedOut } from '../../agents/operator-code.ts';
import type { ModelSpec } from '../catalog.ts';
import { ModelError } from '../model-error.ts';

const MOST_WAIT_MS = 10_000;

/** Asks the operator's function for this request's key. What it throws may hold a secret, so only its kind is told. */
export async function fetchKey(
  apiKey: () => unknown,
  { origin, idleTimeoutMs }: ModelSpec,
  signal: AbortSignal,
): Promise<string> {
  const waitMs = Math.min(idleTimeoutMs, MOST_WAIT_MS);
  const key = await runBounded(() => apiKey(), waitMs, signal).catch((error: unknown) => {
    signal.throwIfAborted();
    const kind = error instanceof Error ? error.name : typeof error;
    const fault = error instanceof TimedOut ? `gave no key within ${waitMs} ms` : `threw (${kind})`;
    throw new ModelError('model_auth', `${origin.apiKey} ${fault}`);
  });
  if (typeof key === 'string' && /^[\x20-\x7e]+$/.test(key.trim())) return key.trim();
  throw new ModelError('model_auth', `${origin.apiKey} must return a key: printable ASCII on one line`);
}
