import { TurnwireError } from '@turnwire/client';
import type { ErrorBody } from '@turnwire/core/protocol';
import { createValue } from '../state/value.ts';

const TIMEOUT_MS = 30_000;

/** Only in memory: the chat page shares this origin's storage, and a browser may restore even a session's. */
export const adminKey = createValue('');

export async function signIn(key: string): Promise<void> {
  await ask('v1/status', { key });
  adminKey.set(key);
}

/** `path` is relative, so the gateway may have any prefix. */
export async function ask<Answer>(
  path: string,
  { method = 'GET', key = adminKey.get() } = {},
): Promise<Answer> {
  // fetch refuses such a header with the very error that it uses for a dead network.
  if (/[^ -ÿ]/.test(key)) throw new TurnwireError({ code: 'unauthorized', message: 'That is no key.' });
  const headers = { authorization: `Bearer ${key}` };
  const response = await fetch(path, { method, headers, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => {
      throw new Error('Cannot reach the gateway.');
    },
  );
  if (response.ok) return response.status === 204 ? (undefined as Answer) : response.json();

  if (response.status === 401) adminKey.set('');
  const { error }: Partial<ErrorBody> = await response.json().catch(() => ({}));
  throw error ? new TurnwireError(error) : new Error(`The gateway answered ${response.status}.`);
}
