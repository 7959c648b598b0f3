import type { Store } from '../redis/store.ts';
import type { Session } from './identity.ts';

const FOR_EVER = 0;
const MAX_SLACK_MS = 3_600_000;
/** Responses are not counted against a limit, so this bounds the work that a use of their owner causes. */
const RECENT_RESPONSES = 1000;

/** How long data outlives its last use. Never less than a token does. */
function retentionMs({ settings }: Store, { userId, isOperator }: Session): number {
  if (isOperator) return Math.max(settings.RESPONSE_RETENTION_SECONDS, settings.SESSION_TTL_SECONDS) * 1000;
  if (!userId) return settings.SESSION_TTL_SECONDS * 1000;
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

  const life = ownerLifeMs(store, session);
  const { record, list } = store.keys.owner(session.owner);
  const conversationIds = await store.call((redis) => redis.zrange(list, '0', '-1'));
  await Promise.all(
    conversationIds.map(async (id) => {
      const { meta, turns, ids, log } = store.keys.conversation(session.owner, id);
      const exists = await keep(store, [meta, turns, ids, log], life);
      if (!exists) await store.call((redis) => redis.zrem(list, id));
    }),
  );
  await keepResponses(store, session.owner, life);
  // Last, so that a crash above leaves the work for the next use.
  await keep(store, [record, list], life);
}

/** The ids of an owner's newest responses, each with the time at which it was created. */
export async function recentResponses(
  store: Store,
  owner: string,
): Promise<[id: string, createdMs: number][]> {
  const { responses } = store.keys.owner(owner);
  const flat = await store.call((redis) => redis.zrevrange(responses, 0, RECENT_RESPONSES - 1, 'WITHSCORES'));
  return flat.flatMap((id, at) => (at % 2 === 0 ? [[id, Number(flat[at + 1])]] : []));
}

/** A response lives as long as its owner, but never beyond RESPONSE_RETENTION_SECONDS. */
async function keepResponses(store: Store, owner: string, ownerMs: number): Promise<void> {
  const recent = await recentResponses(store, owner);
  const lifeOf = (createdMs: number): number => {
    const msLeft = createdMs + store.settings.RESPONSE_RETENTION_SECONDS * 1000 - Date.now();
    return Math.max(1, ownerMs === FOR_EVER ? msLeft : Math.min(msLeft, ownerMs));
  };
  await Promise.all(
    recent.map(async ([id, createdMs], rank) => {
      const { meta, turns, ids, log } = store.keys.response(owner, id);
      const life = lifeOf(createdMs);
      await keep(store, [meta, turns, ids, log], life);
      if (rank === 0) await store.call((redis) => redis.pexpire(store.keys.owner(owner).responses, life));
    }),
  );
}

/** Returns false where the first key is gone. */
async function keep(store: Store, keys: string[], lifeMs: number): Promise<boolean> {
  return (await store.run('owners/keep', keys, [lifeMs])) === 1;
}
