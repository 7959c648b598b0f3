// A session's life in Redis, however its caller has signed in.
import { noDatabaseUrl } from '../redis/archive-link.ts';
import { unauthorized } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import { holdingsOf } from './holdings.ts';
import type { OwnerLimits, Session } from './identity.ts';
import { isAnonymous } from './owner-ids.ts';
import { keepOwner, ownerLifeMs } from './retention.ts';

/** How far gateways may differ on whether a login has expired. */
const CLOCK_SKEW_MS = 60_000;

export async function storeSession(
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
