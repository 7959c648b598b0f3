// Sessions that `POST /token` makes, and that their token alone leads to.
import { randomBytes } from 'node:crypto';
import { Refusal } from '../../protocol/index.ts';
import { unauthorized } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import type { Identity, OwnerLimits, Session } from './identity.ts';
import { newAnonymousOwner, ownerOfUser } from './owner-ids.ts';
import { renewSession, storeSession } from './sessions.ts';

/** A token names its partition, so that finding its session takes one lookup. */
const TOKEN = /^tw(\d{1,3})_[\w-]{43}$/;

/** `limits` replace those that the owner had, for all of its tokens. */
export async function createSession(
  store: Store,
  identity: Identity & Pick<Session, 'agents'>,
  limits?: OwnerLimits,
): Promise<{ token: string; session: Session }> {
  if (limits || identity.agents) await store.layout.require('A token with limits or agents');
  const owner = identity.userId ? ownerOfUser(identity.userId) : newAnonymousOwner();
  const { partition } = store.keys.owner(owner);
  const token = `tw${partition}_${randomBytes(32).toString('base64url')}`;
  const stored = { ...identity, owner, startedAt: new Date().toISOString() };
  const session = { ...stored, key: store.keys.session(partition, token) };

  await storeSession(store, session, JSON.stringify(stored), limits);
  if (identity.userId) await renewSession(store, session);
  await store.replicated(partition);
  return { token, session };
}

export function isSessionToken(token: string | undefined): boolean {
  return token !== undefined && TOKEN.test(token);
}

/** Finds a token's session, which counts as a use. */
export async function authenticate(store: Store, token: string | undefined): Promise<Session> {
  const partition = token?.match(TOKEN)?.[1];
  if (!token || !partition) throw unauthorized();
  const key = store.keys.session(Number(partition), token);
  const stored = await store.call((redis) => redis.get(key));
  if (!stored) throw unauthorized();
  const session: Session = { ...JSON.parse(stored), key };
  await renewSession(store, session);
  return session;
}

export async function countNewSession(store: Store, address: string): Promise<void> {
  const limit = store.settings.SESSIONS_PER_MINUTE;
  if (limit === 0) return;
  const waitMs = await store.run<number>('owners/count-address', [store.keys.address(address)], [limit]);
  if (waitMs > 0) {
    const message = `This address has started ${limit} sessions in a minute (SESSIONS_PER_MINUTE).`;
    throw new Refusal('rate_limited', message, waitMs);
  }
}
