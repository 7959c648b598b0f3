import type { Store } from '../redis/store.ts';
import { hasLimits, type Session } from './identity.ts';
import { FOR_EVER, Renewal } from './renewal.ts';

const MAX_SLACK_MS = 3_600_000;

/** How long data outlives its last use. Never less than a token does. */
function retentionMs({ settings }: Store, session: Session): number {
  if (!hasLimits(session))
    return Math.max(settings.RESPONSE_RETENTION_SECONDS, settings.SESSION_TTL_SECONDS) * 1000;
  if (!session.userId) return settings.SESSION_TTL_SECONDS * 1000;
  if (settings.USER_RETENTION_SECONDS === FOR_EVER) return FOR_EVER;
  return Math.max(settings.USER_RETENTION_SECONDS, settings.SESSION_TTL_SECONDS) * 1000;
}

/** The retention and some slack, so that most uses need not touch every key of the owner. */
export function ownerLifeMs(store: Store, session: Session): number {
  const retention = retentionMs(store, session);
  return retention + Math.min(retention / 10, MAX_SLACK_MS);
}

/** Extends the life of all that an owner has, once its slack is used up. */
export async function keepOwner(store: Store, session: Session, msLeft: number): Promise<void> {
  const retention = retentionMs(store, session);
  if (retention === FOR_EVER ? msLeft === -1 : msLeft >= retention) return;

  const { owner } = session;
  await store.share(`renew ${owner}`, () =>
    new Renewal(store, owner, retention).run(ownerLifeMs(store, session)),
  );
}
