import { createClient, createSession, restoreSession, type Session, TurnwireError } from '@turnwire/client';
import { forgetEdits } from './edits.ts';
import { hostSignsIn } from './host.ts';
import {
  findStoredUser,
  GUEST_NAME,
  isGuest,
  restore,
  storedToken,
  storedUser,
  unlessUnauthorized,
  gatewayUrl as url,
  userOf,
} from './identity.ts';
import { keepGuest, keptGuest } from './kept-guest.ts';
import { describe, hasCode, notice } from './notice.ts';
import { replaceRoute } from './route.ts';
import { addStray, takeUnsent } from './unsent.ts';
import { createValue } from './value.ts';

type Access =
  | { status: 'starting'; problem?: string }
  | { status: 'needs_token' }
  /** Nobody else takes the place of a refused user until the reader says so. */
  | { status: 'refused'; problem: string; onSkip(): void }
  | { status: 'ready'; session: Session; user: string };

export const UNKNOWN_TOKEN = 'That token is unknown, or has expired.';
const REFUSALS = ['unauthorized', 'forbidden', 'bad_response'];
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
      if (!hasCode(error, ...REFUSALS)) throw error;
      const problem = error.code === 'unauthorized' ? UNKNOWN_TOKEN : error.message;
      access.set({ status: 'refused', problem, onSkip: () => keepTrying(resume) });
    }),
  );
}

export async function signIn(token: string): Promise<void> {
  const session = await restore(token);
  const user = userOf(session);
  const previous = await findStoredUser();
  const isSameUser = user === previous && user === (tabUser || user);
  if (!isSameUser) {
    const text = leaveUser();
    // A guest who follows a kept one came by a link, which still leads to them.
    if (isGuest(previous) && !keptGuest() && !hostSignsIn) keepGuest({ token: storedToken.get(), text });
  }
  const before = access.get();
  // The open session takes up the fresh token when it needs it, so nothing on the page starts again.
  if (isSameUser && before.status === 'ready' && before.session.token) storedToken.set(token);
  else enter(session);
}

/** A step like the others, so that the socket which it closes cannot pass for an expired session. */
export function signOut(session: Session): void {
  // An anonymous session would take its chats along.
  const tokens = new Set(session.info.user_id ? [session.token, storedToken.get()] : []);
  keepTrying(async () => {
    for (const token of tokens) await createClient({ url, token }).revoke().catch(unlessUnauthorized);
    leaveUser();
    storedToken.set('');
    storedUser.set('');
    tabUser = '';
    access.set({ status: 'starting' });
    startSession();
  });
}

/** All tabs share one stored user. A tab whose user was replaced starts again, with nothing in memory. */
export function followOtherTabs(): void {
  if (!tabUser || tabUser === storedUser.get()) return;
  // Each further event would start the reload again.
  tabUser = '';
  forgetEdits();
  location.replace(url + location.search);
}

async function resume(): Promise<void> {
  const [token, user] = [storedToken.get(), storedUser.get()];
  const restored = token && (await restore(token).catch(unlessUnauthorized));
  if (restored) return enter(restored);
  if (hostSignsIn || (token && user && !isGuest(user))) {
    const onSkip = (): void => {
      storedToken.set('');
      keepTrying(resume);
    };
    return access.set({ status: 'refused', problem: 'Your session has expired.', onSkip });
  }

  const session =
    (await restoreGuest()) ??
    (await createGuest()) ??
    // A server that has mounted the gateway may know its user by a cookie.
    (await restoreSession({ url }).catch(unlessUnauthorized));
  if (session) {
    if ((token || user) && user !== userOf(session)) {
      const text = leaveUser();
      // The words of a guest whose session has expired go on in the next one.
      if (token) addStray(text);
    }
    if (isGuest(userOf(session))) {
      addStray(keptGuest()?.text ?? '');
      keepGuest(undefined);
    }
    enter(session);
  } else {
    storedToken.set('');
    access.set({ status: 'needs_token' });
  }
  if (token) notice.set(`Your session has expired${session ? ', so a new one has started.' : '.'}`);
}

async function restoreGuest(): Promise<Session | undefined> {
  const token = keptGuest()?.token;
  return token ? restore(token).catch(unlessUnauthorized) : undefined;
}

/** A gateway with a login refuses this, and the server in front of it may do so in its own words. */
function createGuest(): Promise<Session | undefined> {
  return createSession({ url, name: GUEST_NAME }).catch((error: unknown) => {
    if (!hasCode(error, ...REFUSALS)) throw error;
    return undefined;
  });
}

function enter(session: Session): void {
  tabUser = userOf(session);
  storedUser.set(tabUser);
  storedToken.set(session.token);
  access.set({ status: 'ready', session, user: tabUser });
}

/** Returns the text that they had not sent. */
function leaveUser(): string {
  notice.set(undefined);
  replaceRoute('');
  return takeUnsent();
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
