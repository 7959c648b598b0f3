import { setTimeout as sleep } from 'node:timers/promises';
import { ModelError } from '../errors/model-error.ts';
import { redact } from '../errors/redact.ts';

const SECRET_NAME = /api.?key|access.key|auth|secret|token$/i;
const SHORTEST_KEY = 8;
const MOST_WAIT_MS = 500;

/**
 * A model keeps its key to itself, yet its server's error may quote it. The SDK's own packages hold their headers in
 * `config`, and read their default keys from the environment.
 */
export async function withoutKeys(error: ModelError, model: object): Promise<ModelError> {
  const { headers } = (model as { config?: { headers?: unknown } }).config ?? {};
  const ask = async (): Promise<unknown> => (typeof headers === 'function' ? headers() : headers);
  const sent = await Promise.race([ask().catch(() => {}), sleep(MOST_WAIT_MS, undefined, { ref: false })]);
  const keys = [...Object.entries(sent ?? {}), ...Object.entries(process.env)]
    .filter(([name, value]) => SECRET_NAME.test(name) && value?.length >= SHORTEST_KEY)
    .map(([, value]) => String(value));
  return new ModelError(error.code, redact(error.detail, keys, []), error.circumstances, error.message);
}
