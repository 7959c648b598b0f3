import { restoreSession, type Session } from '@turnwire/client';
import { hostSignsIn } from './host.ts';
import { hasCode } from './notice.ts';
import { createValue, storedValue } from './value.ts';

export const gatewayUrl = new URL('.', location.href);
/** A widget's host hands its token in on each load, so that none stays behind when its user leaves. */
export const storedToken = hostSignsIn ? createValue('') : storedValue('localStorage', 'token');
/** Whom the token, the drafts and the unsent prompts in this browser belong to. */
export const storedUser = storedValue('localStorage', 'user');

/** The name of each session that the page makes for itself. */
export const GUEST_NAME = 'Guest';

/** A user may have many tokens. An anonymous session has only one, whose end tells apart two that began together. */
export function userOf({ info, token }: Session): string {
  if (info.user_id !== undefined) return `user:${info.user_id}`;
  return `${info.name === GUEST_NAME ? 'guest' : 'session'}:${info.session_start}:${token.slice(-6)}`;
}

export function isGuest(user: string): boolean {
  return user.startsWith('guest:');
}

/** When its token is refused, the session goes on with a newer one from storage, if that is the same user's. */
export async function restore(token: string): Promise<Session> {
  let user: string | undefined;
  const session = await restoreSession({
    url: gatewayUrl,
    token({ refused }) {
      if (!refused) return token;
      return storedUser.get() === user && storedToken.get() !== refused ? storedToken.get() : undefined;
    },
  });
  user = userOf(session);
  return session;
}

/** An earlier release of the page stored only the token, so the gateway may have to be asked. */
export async function findStoredUser(): Promise<string> {
  if (storedUser.get() || !storedToken.get()) return storedUser.get();
  const session = await restore(storedToken.get()).catch(unlessUnauthorized);
  return session ? userOf(session) : '';
}

export function unlessUnauthorized(error: unknown): undefined {
  if (!hasCode(error, 'unauthorized')) throw error;
}
