import { Refusal } from '../../protocol/index.ts';
import { unauthorized } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import { hasLimits, type Session } from './identity.ts';

interface Hold {
  socketId: string;
  holdMs: number;
  /** A socket that is open already is never refused. */
  isNew: boolean;
}

/** Counts a socket against its owner's limit for `holdMs`. Returns the ms that its session has left. */
export async function holdSocket(store: Store, session: Session, hold: Hold): Promise<number> {
  const limit = store.settings.MAX_SOCKETS_PER_OWNER;
  const [outcome, sessionMsLeft] = await store.run<[string, number]>(
    'owners/hold-socket',
    [session.key, store.keys.owner(session.owner).sockets],
    [hold.socketId, hold.holdMs, hold.isNew && hasLimits(session) ? limit : 0],
  );
  if (outcome === 'unauthorized') throw unauthorized();
  if (outcome === 'too_many_sockets') {
    throw new Refusal(
      outcome,
      `${limit} sockets are open (MAX_SOCKETS_PER_OWNER). Close one, then retry.`,
      5000,
    );
  }
  return sessionMsLeft;
}

export async function dropSocket(store: Store, session: Session, socketId: string): Promise<void> {
  await store.call((redis) => redis.zrem(store.keys.owner(session.owner).sockets, socketId));
}
