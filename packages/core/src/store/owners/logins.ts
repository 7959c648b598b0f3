// Sessions of callers who prove themselves with each request: by ADMIN_KEY, a JWT or a host's login.

import { Refusal } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';
import { hasExpired, type Session, type SignedIn } from './identity.ts';
import { operatorOwner, ownerOfUser } from './owner-ids.ts';
import { renewSession, storeSession } from './sessions.ts';

/**
 * What ADMIN_KEY stands for: a user, or else its own account. No token leads to this session, and it does not
 * depend on the key, so a new key reaches the same data.
 */
export function operatorSession(store: Store, userId?: string): Promise<Session> {
  return operatorSessionOf(store, userId ? ownerOfUser(userId) : operatorOwner(), userId);
}

export function operatorSessionIn(store: Store, partition: number): Promise<Session> {
  return operatorSessionOf(store, operatorOwner(partition));
}

function operatorSessionOf(store: Store, owner: string, userId?: string): Promise<Session> {
  const key = store.keys.session(store.keys.owner(owner).partition, owner);
  const startedAt = new Date().toISOString();
  return resumeOrBegin(store, { name: userId ?? 'User', userId, owner, startedAt, key, isOperator: true });
}

/** A login has a session in Redis so that erasure and revocation reach it. */
export async function loginSession(store: Store, { credential, ...user }: SignedIn): Promise<Session> {
  const owner = ownerOfUser(user.userId);
  const key = store.keys.session(store.keys.owner(owner).partition, `login ${owner} ${credential ?? ''}`);
  const revocationKey = credential && `${key}:revoked`;
  const session = { ...user, owner, startedAt: new Date().toISOString(), key, revocationKey };
  if (hasExpired(session)) throw loginExpired();
  return resumeOrBegin(store, session);
}

export function loginExpired(): Refusal {
  return new Refusal('unauthorized', 'The login has expired.');
}

async function resumeOrBegin(store: Store, session: Session): Promise<Session> {
  await renewSession(store, session).catch(async (error: unknown) => {
    if (!(error instanceof Refusal && error.code === 'unauthorized')) throw error;
    await storeSession(store, session, '');
    await renewSession(store, session);
  });
  return session;
}
