import { createSession, restoreSession, type Session, TurnwireError } from '@turnwire/client';
import { describe, hasCode, notice } from './notice.ts';
import { draft, returnToDraft, takeUnsent } from './unsent.ts';
import { createValue, storedValue } from './value.ts';

type Access =
  | { status: 'starting'; problem?: string }
  | { status: 'needs_token' }
  | { status: 'ready'; session: Session };

const RETRY_MS = 2000;
const url = new URL('.', location.href);
const token = storedValue('localStorage', 'token');

export const access = createValue<Access>({ status: 'starting' });

/** Restores this browser's session, or makes one. Also the way back from a token that has expired. */
export async function startSession(): Promise<void> {
  const before = access.get();
  const previous = before.status === 'ready' ? before.session.token : token.get();
  const next = await keepTrying();
  if (previous && (next.status !== 'ready' || next.session.token !== previous)) {
    const sequel = next.status === 'ready' ? ', so a new one has started.' : '.';
    notice.set(`Your session has expired${sequel}`);
    returnToDraft(takeUnsent(() => true));
    history.replaceState(null, '', location.pathname + location.search);
  }
  access.set(next);
}

export async function signIn(candidate: string): Promise<void> {
  const session = await restoreSession({ url, token: candidate });
  token.set(candidate);
  notice.set(undefined);
  access.set({ status: 'ready', session });
}

export async function signOut(session: Session): Promise<void> {
  await session.revoke();
  token.set('');
  draft.set('');
  takeUnsent(() => true);
  location.replace(url);
}

async function keepTrying(): Promise<Access> {
  for (;;) {
    try {
      // Tabs that start together must end in one session. Plain http has no locks, and takes the risk.
      return await (navigator.locks?.request('turnwire-session', obtain) ?? obtain());
    } catch (error) {
      access.set({ status: 'starting', problem: describe(error) });
      const wait = RETRY_MS + ((error instanceof TurnwireError && error.retryAfterMs) || 0);
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}

async function obtain(): Promise<Access> {
  const known = token.get();
  const session =
    (known && (await restoreSession({ url, token: known }).catch(unlessUnauthorized))) ||
    // A server that has mounted the gateway may know its user by a cookie.
    (await restoreSession({ url }).catch(unlessUnauthorized)) ||
    (await createSession({ url, name: 'Guest' }).catch(unlessUnauthorized));
  token.set(session?.token ?? '');
  return session ? { status: 'ready', session } : { status: 'needs_token' };
}

function unlessUnauthorized(error: unknown): undefined {
  if (!hasCode(error, 'unauthorized')) throw error;
}
