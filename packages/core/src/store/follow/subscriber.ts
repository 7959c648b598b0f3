import type { Redis } from 'ioredis';
import { isFull, rethrow, unavailable } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** The same value for as long as a channel is heard without a break. */
export type Subscription = symbol;

/** One connection, to one shard. */
interface Link {
  shard: string;
  redis: Promise<Redis>;
  /** Each channel's confirmation from Redis. */
  channels: Map<string, Promise<Subscription | undefined>>;
  partitions: Set<number>;
}

interface Audience {
  hear(channel: string, news: string): void;
  /** News on the channel may have been lost, and none comes until it is subscribed again. */
  deafened(channel: string): void;
}

/** Sharded pub/sub over one connection a shard. On any doubt it drops the connection; its users come back. */
export class Subscriber {
  private readonly links = new Map<string, Link>();

  constructor(
    private readonly store: Store,
    private readonly audience: Audience,
  ) {}

  /** Waits for Redis to confirm, and is free where it has. Gives nothing where a full Redis refuses. */
  async subscribe({
    meta: channel,
    partition,
  }: Pick<ConversationRef, 'meta' | 'partition'>): Promise<Subscription | undefined> {
    const link = this.linkTo(partition);
    const known = link.channels.get(channel);
    if (known) return known;

    const confirmed: Promise<Subscription | undefined> = link.redis
      .then((redis) => redis.ssubscribe(channel).catch(rethrow))
      .then(
        () => Symbol(),
        (error: unknown) => {
          if (!isFull(error)) {
            this.drop(link);
            throw error;
          }
          // The link stays, since its other channels could not be had again.
          if (link.channels.get(channel) === confirmed) link.channels.delete(channel);
          return undefined;
        },
      );
    link.channels.set(channel, confirmed);
    link.partitions.add(partition);
    return confirmed;
  }

  unsubscribe(channel: string): void {
    for (const link of this.links.values()) {
      if (link.channels.delete(channel)) this.send(link, (redis) => redis.sunsubscribe(channel));
    }
  }

  /** A subscriber only listens, so without a ping it would never notice that its server went silent. */
  check(): void {
    for (const link of this.links.values()) {
      const moved = [...link.partitions].some(
        (partition) => this.store.shards.nameOf(partition) !== link.shard,
      );
      if (moved) this.drop(link);
      else this.send(link, (redis) => redis.ping());
    }
  }

  close(): void {
    for (const link of this.links.values()) this.drop(link);
  }

  private linkTo(partition: number): Link {
    const shard = this.store.shards.nameOf(partition);
    if (!shard) throw unavailable();
    const known = this.links.get(shard);
    if (known) return known;

    const link: Link = {
      shard,
      redis: this.store.health.dial(partition),
      channels: new Map(),
      partitions: new Set(),
    };
    this.links.set(shard, link);
    this.send(link, async (redis) => {
      redis.on('smessage', (channel: string, news: string) => this.audience.hear(channel, news));
      // `moved` is how ioredis reports that Redis ended a subscription because its slot left.
      for (const event of ['end', 'moved']) redis.on(event, () => this.drop(link));
    });
    return link;
  }

  private send(link: Link, command: (redis: Redis) => Promise<unknown>): void {
    link.redis.then(command).catch(() => this.drop(link));
  }

  private drop(link: Link): void {
    if (this.links.get(link.shard) !== link) return;
    this.links.delete(link.shard);
    this.send(link, async (redis) => redis.disconnect());
    // A subscription that failed has told its callers so. Told again, they would wake each other for ever.
    for (const [channel, confirmed] of link.channels) {
      confirmed.then(
        () => this.audience.deafened(channel),
        () => {},
      );
    }
  }
}
