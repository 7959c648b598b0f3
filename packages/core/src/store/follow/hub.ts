import { FairGate } from '../pacing/fair-gate.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { Follower, type Listener } from './follower.ts';
import { Subscriber } from './subscriber.ts';

export interface Following {
  /** Resolves once the listener is up to date, and rejects where it cannot follow at all. */
  ready: Promise<void>;
  stop(): void;
}

const TICK_MS = 250;
const PING_MS = 2000;
/** All else that the gateway asks of a Redis server waits behind these reads. */
const READS_AT_ONCE = { total: 16, perOwner: 4, leaseMs: 2000 };

/** A gateway's one way to hear conversations. It hears only those that it has listeners for. */
export class Hub {
  private readonly followers = new Map<string, Set<Follower>>();
  /** One for each shard, so that a silent one holds up no other. */
  private readonly gates = new Map<string | undefined, FairGate>();
  private readonly subscriber: Subscriber;
  private readonly timers: NodeJS.Timeout[];

  constructor(private readonly store: Store) {
    this.subscriber = new Subscriber(store, {
      hear: (channel, news) => this.hear(channel, news),
      deafened: (channel) => this.hear(channel, ''),
    });
    this.timers = [
      setInterval(() => this.tick(), TICK_MS),
      setInterval(() => this.subscriber.check(), PING_MS),
    ];
  }

  follow(ref: ConversationRef, after: string | undefined, listener: Listener): Following {
    const follower = new Follower(this.store, this.subscriber, this.gateTo(ref), ref, listener);
    const peers = this.followers.get(ref.meta) ?? new Set();
    this.followers.set(ref.meta, peers.add(follower));
    return { ready: follower.start(after), stop: () => this.remove(follower) };
  }

  close(): void {
    for (const timer of this.timers) clearInterval(timer);
    for (const peers of this.followers.values()) for (const follower of peers) this.remove(follower);
    this.subscriber.close();
  }

  private gateTo({ partition }: ConversationRef): FairGate {
    const shard = this.store.shards.nameOf(partition);
    const gate = this.gates.get(shard) ?? new FairGate(READS_AT_ONCE);
    this.gates.set(shard, gate);
    return gate;
  }

  private hear(channel: string, published: string): void {
    const peers = this.followers.get(channel);
    if (!peers) return;
    const [after, ...events] = published.split('\n');
    // An acknowledgement must wait for the replicas, which only a read of the log does.
    const mustRead =
      this.store.settings.REDIS_WAIT_REPLICAS > 0 && published.includes('"type":"message.accepted"');
    for (const follower of peers) {
      if (!after) follower.doubt();
      else if (mustRead) follower.catchUp();
      else follower.hear({ after, events });
    }
  }

  private tick(): void {
    for (const peers of this.followers.values()) for (const follower of peers) follower.tick(TICK_MS);
  }

  private remove(follower: Follower): void {
    follower.stop();
    const channel = follower.ref.meta;
    const peers = this.followers.get(channel);
    if (!peers?.delete(follower) || peers.size > 0) return;
    this.followers.delete(channel);
    this.subscriber.unsubscribe(channel);
  }
}
