import { createHash, randomBytes } from 'node:crypto';
import { Refusal } from '../../protocol/index.ts';
import { noDatabaseUrl } from '../redis/archive-link.ts';
import { unauthorized } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import { holdingsOf } from './holdings.ts';
import { hasExpired, type Identity, type OwnerLimits, type Session, type SignedIn } from './identity.ts';
import { keepOwner, ownerLifeMs } from './retention.ts';

/** A token names its partition, so that finding its session takes one lookup. */
const TOKEN = /^tw(\d{1,3})_[\w-]{43}$/;
/** How far gateways may differ on whether a login has expired. */
const CLOCK_SKEW_MS = 60_000;

/** ADMIN_KEY has an account of its own in each partition. */
export function operatorOwner(partition = 0): string {
  return `o${partition.toString(16).padStart(6, '0')}`;
}

export function ownerOfUser(userId: string): string {
  return `u${createHash('sha256').update(userId, 'utf16le').digest('hex').slice(0, 32)}`;
}

/** Only its token leads to such an owner, so nobody can return to one that Redis has lost. */
export function isAnonymous(owner: string): boolean {
  return owner.startsWith('a');
}

/** `limits` replace those that the owner had, for all of its tokens. */
export async function createSession(
  store: Store,
  identity: Identity & Pick<Session, 'agents'>,
  limits?: OwnerLimits,
): Promise<{ token: string; session: Session }> {
  if (limits || identity.agents) await store.layout.require('A token with limits or agents');
  const owner = identity.userId ? ownerOfUser(identity.userId) : `a${randomBytes(10).toString('hex')}`;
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

/** A login proves itself with each request. It has a session in Redis so that erasure and revocation reach it. */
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

async function storeSession(
  store: Store,
  session: Session,
  json: string,
  limits?: OwnerLimits,
): Promise<void> {
  const { partition, record, sessions } = store.keys.owner(session.owner);
  const { marker, changed, dormant } = store.keys.archive(partition);
  const mayHavePast = !isAnonymous(session.owner);
  if (mayHavePast) await store.archive?.admit(session.owner);
  const isAdmitted = !mayHavePast || store.archive !== undefined;
  const args = [
    json,
    storedMs(store, session),
    ownerLifeMs(store, session),
    session.userId ? 1 : 0,
    isAdmitted ? 1 : 0,
  ];
  if (limits) args.push(limits.promptsPerMinute ?? '', limits.tokensPerDay ?? '');
  const keys = [session.key, record, sessions, marker, changed, dormant];
  if (session.revocationKey) keys.push(session.revocationKey);
  const outcome = await store.run<0 | 1 | 'revoked'>('owners/create-session', keys, args);
  if (outcome === 'revoked') throw unauthorized();
  if (outcome === 1) return;
  if (!store.archive) throw noDatabaseUrl();
  // The owner has left Redis since they were admitted.
  await storeSession(store, session, json, limits);
}

export async function renewSession(store: Store, session: Session): Promise<void> {
  if (store.archive) await store.archive.admit(session.owner, session.userId);
  const { partition, record, sessions } = store.keys.owner(session.owner);
  const ownerMsLeft = await store.run<number>(
    'owners/renew-session',
    [session.key, record, sessions, ...(session.userId ? store.keys.directory(partition) : [])],
    session.userId
      ? [storedMs(store, session), Date.parse(session.startedAt), JSON.stringify(session.userId)]
      : [sessionMs(store)],
  );
  if (ownerMsLeft === -2) throw unauthorized();
  await keepOwner(store, session, ownerMsLeft);
}

export async function revokeSession(store: Store, session: Session): Promise<void> {
  const { partition, sessions } = store.keys.owner(session.owner);
  const { revocationKey, expiresAt = 0 } = session;
  const msLeft = Math.min(Math.max(expiresAt - Date.now(), 0) + CLOCK_SKEW_MS, Number.MAX_SAFE_INTEGER);
  if (revocationKey) await store.call((redis) => redis.set(revocationKey, '', 'PX', msLeft));
  await store.call((redis) => Promise.all([redis.del(session.key), redis.zrem(sessions, session.key)]));
  // Empty news makes each socket on these conversations check its session.
  for await (const refs of holdingsOf(store, session.owner)) {
    await store.call((redis) => Promise.all(refs.map(({ meta }) => redis.spublish(meta, ''))));
  }
  await store.replicated(partition);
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

/** How long a session lasts from now, if it is not used. */
export function sessionMs(store: Store, session?: Session): number {
  const idleMs = store.settings.SESSION_TTL_SECONDS * 1000;
  return session?.expiresAt === undefined ? idleMs : Math.min(idleMs, session.expiresAt - Date.now());
}

/** Short-lived JWTs must not pile up in Redis, but a request that was let in just before the expiry must end well. */
function storedMs(store: Store, session: Session): number {
  if (!session.revocationKey) return sessionMs(store);
  return Math.min(sessionMs(store), Math.max(sessionMs(store, session), 0) + CLOCK_SKEW_MS);
}
