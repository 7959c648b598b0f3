import { createClient, createSession, restoreSession, type Session, TurnwireError } from '@turnwire/client';
import { hostSignsIn } from './host.ts';
import {
  findStoredUser,
  restore,
  storedToken,
  storedUser,
  unlessUnauthorized,
  gatewayUrl as url,
  userOf,
} from './identity.ts';
import { describe, hasCode, notice } from './notice.ts';
import { replaceRoute } from './route.ts';
import { forgetUnsent, rescueUnsent } from './unsent.ts';
import { createValue } from './value.ts';

type Access =
  | { status: 'starting'; problem?: string }
  | { status: 'needs_token' }
  /** Nobody else takes the place of a refused user until the reader says so. */
  | { status: 'refused'; problem: string; onSkip(): void }
  | { status: 'ready'; session: Session; user: string };

export const UNKNOWN_TOKEN = 'That token is unknown, or has expired.';
const RETRY_MS = 2000;

export const access = createValue<Access>({ status: 'starting' });
/** The user whose words this tab holds in memory. */
let tabUser = '';
let lastStep = Promise.resolve();

/** Restores this browser's session, or makes one. Also the way back from a token that has expired. */
export function startSession(): void {
  const before = access.get();
  keepTrying(async () => {
    // A token that was given meanwhile has the last word, also where it was refused.
    if (access.get().status === 'starting' || access.get() === before) await resume();
  });
}

/** For a token from the address or from the widget's host. */
export function signInWith(token: string): void {
  keepTrying(() =>
    signIn(token).catch((error: unknown) => {
      if (!hasCode(error, 'unauthorized', 'forbidden', 'bad_response')) throw error;
      const problem = error.code === 'unauthorized' ? UNKNOWN_TOKEN : error.message;
      access.set({ status: 'refused', problem, onSkip: () => keepTrying(resume) });
    }),
  );
}

export async function signIn(token: string): Promise<void> {
  const session = await restore(token);
  const user = userOf(session);
  const isSameUser = user === (await findStoredUser()) && user === (tabUser || user);
  if (!isSameUser) leaveUser(forgetUnsent);
  const before = access.get();
  // The open session takes up the fresh token when it needs it, so nothing on the page starts again.
  if (isSameUser && before.status === 'ready' && before.session.token) storedToken.set(token);
  else enter(session);
}

export async function signOut(session: Session): Promise<void> {
  const tokens = new Set([session.token, storedToken.get()]);
  for (const token of tokens) await createClient({ url, token }).revoke().catch(unlessUnauthorized);
  leaveUser(forgetUnsent);
  storedToken.set('');
  storedUser.set('');
  tabUser = '';
  access.set({ status: 'starting' });
  startSession();
}

/** All tabs share one stored user. A tab whose user was replaced starts again, with nothing in memory. */
export function followOtherTabs(): void {
  if (tabUser && tabUser !== storedUser.get()) location.replace(url + location.search);
}

async function resume(): Promise<void> {
  const [token, user] = [storedToken.get(), storedUser.get()];
  const restored = token && (await restore(token).catch(unlessUnauthorized));
  if (restored) return enter(restored);
  if (hostSignsIn || (token && user.startsWith('user:'))) {
    const onSkip = (): void => {
      storedToken.set('');
      keepTrying(resume);
    };
    return access.set({ status: 'refused', problem: 'Your session has expired.', onSkip });
  }

  const session =
    // A server that has mounted the gateway may know its user by a cookie.
    (await restoreSession({ url }).catch(unlessUnauthorized)) ??
    (await createSession({ url, name: 'Guest' }).catch(unlessUnauthorized));
  if (session) {
    if ((token || user) && user !== userOf(session)) leaveUser(token ? rescueUnsent : forgetUnsent);
    enter(session);
  } else {
    storedToken.set('');
    access.set({ status: 'needs_token' });
  }
  if (token) notice.set(`Your session has expired${session ? ', so a new one has started.' : '.'}`);
}

function enter(session: Session): void {
  tabUser = userOf(session);
  storedUser.set(tabUser);
  storedToken.set(session.token);
  access.set({ status: 'ready', session, user: tabUser });
}

function leaveUser(settleUnsent: () => void): void {
  settleUnsent();
  notice.set(undefined);
  replaceRoute('');
}

/** Steps run in the order of their asking, so the last token that was given wins. Each waits out an outage. */
function keepTrying(step: () => Promise<void>): void {
  lastStep = lastStep.then(async () => {
    for (;;) {
      try {
        return await amongTabs(step);
      } catch (error) {
        access.set({ status: 'starting', problem: describe(error) });
        const wait = RETRY_MS + ((error instanceof TurnwireError && error.retryAfterMs) || 0);
        await new Promise((resolve) => setTimeout(resolve, wait));
      }
    }
  });
}

/** Tabs that start together must end in one session. Plain http has no locks, and a frame may be denied them. */
async function amongTabs(step: () => Promise<void>): Promise<void> {
  const hasLocks = await navigator.locks?.query().catch(() => undefined);
  return hasLocks ? navigator.locks.request('turnwire-session', step) : step();
}
