import { randomBytes } from 'node:crypto';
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

const MARK_MS = 5000;
const ALIVE_MS = 15_000;

/**
 * Counts one gateway's sockets against their owners' limit. They count only while that gateway shows signs of life.
 * It gives one for each partition, so a dead gateway is soon noticed though idle sockets are seldom renewed.
 */
export class SocketCounter {
  private readonly gatewayId = randomBytes(6).toString('base64url');
  /** The ids of the open sockets, for each partition that has any. */
  private readonly open = new Map<number, { ids: Set<string>; marking: NodeJS.Timeout }>();

  constructor(private readonly store: Store) {}

  /** Counts a socket for `holdMs`. Returns the ms that its session has left. Even a refused one must be dropped. */
  async hold(session: Session, { socketId, holdMs, isNew }: Hold): Promise<number> {
    const { keys, settings } = this.store;
    const { partition, sockets } = keys.owner(session.owner);
    if (isNew) this.add(partition, socketId);
    const limit = settings.MAX_SOCKETS_PER_OWNER;
    const [outcome, sessionMsLeft] = await this.store.run<[string, number]>(
      'owners/hold-socket',
      [session.key, sockets, keys.gateways(partition)],
      [this.gatewayId, socketId, holdMs, isNew && hasLimits(session) ? limit : 0],
    );
    if (outcome === 'unauthorized') throw unauthorized();
    if (outcome === 'too_many_sockets') {
      const message = `${limit} sockets are open (MAX_SOCKETS_PER_OWNER). Close one, then retry.`;
      throw new Refusal(outcome, message, 5000);
    }
    return sessionMsLeft;
  }

  drop({ owner }: Session, socketId: string): void {
    const { keys } = this.store;
    const { partition, sockets } = keys.owner(owner);
    this.remove(sockets, `${this.gatewayId}:${socketId}`);
    const open = this.open.get(partition);
    if (!open?.ids.delete(socketId) || open.ids.size > 0) return;
    clearInterval(open.marking);
    this.open.delete(partition);
    this.remove(keys.gateways(partition), this.gatewayId);
  }

  private add(partition: number, socketId: string): void {
    if (this.open.get(partition)?.ids.add(socketId)) return;
    this.markAlive(partition);
    const marking = setInterval(() => this.markAlive(partition), MARK_MS).unref();
    this.open.set(partition, { ids: new Set([socketId]), marking });
  }

  /** If this fails, the next one makes up for it. */
  private markAlive(partition: number): void {
    const gateways = this.store.keys.gateways(partition);
    this.store.run('owners/mark-gateway', [gateways], [this.gatewayId, ALIVE_MS]).catch(() => {});
  }

  /** If this fails, the entry runs out. */
  private remove(key: string, member: string): void {
    this.store.call((redis) => redis.zrem(key, member)).catch(() => {});
  }
}
