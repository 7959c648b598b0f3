import { Refusal } from '@turnwire/core/protocol';
import type { Runtime } from '@turnwire/core/runtime';
import {
  authenticate,
  isSessionToken,
  loginSession,
  type Session,
  type SignedIn,
} from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';

/** A way to know users that is not the gateway's own. It resolves with nothing for a request that it does not know. */
export type Login = (request: FastifyRequest, token?: string) => Promise<SignedIn | undefined>;

/** What it takes to know a caller. */
export interface Auth extends Runtime {
  logins: Login[];
}

/** The session of a session token, or of the user whom a login knows. */
export function userSession(auth: Auth, request: FastifyRequest, token?: string): Promise<Session> {
  return auth.logins.length > 0 ? signIn(auth, request, token) : authenticate(auth.store, token);
}

async function signIn(auth: Auth, request: FastifyRequest, token?: string): Promise<Session> {
  const { store, settings, logins } = auth;
  if (isSessionToken(token)) {
    const session = await authenticate(store, token);
    // Otherwise it is left over from when anyone could get one.
    if (session.userId || settings.ADMIN_KEY) return session;
    throw noAnonymousSessions();
  }
  for (const login of logins) {
    const user = await login(request, token);
    if (user) return loginSession(store, user);
  }
  throw new Refusal('unauthorized', 'Nobody is signed in, or the token is of no kind that is accepted here.');
}

export function noAnonymousSessions(): Refusal {
  return new Refusal('unauthorized', 'This gateway has a login, so anonymous sessions are off.');
}
