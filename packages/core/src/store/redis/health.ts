import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { SetupError } from '../../settings/setup-error.ts';
import { connect } from './connection.ts';
import { describeFailedDial, isHangUp, unavailable } from './errors.ts';
import type { Shards } from './shards.ts';

const DENIED = /\b(NOPERM|NOAUTH|WRONGPASS)\b/;
const REMIND_MS = 60_000;

/** Whether a Redis that answers is of any use. It logs why not, since those who meet a refusal only try again. */
export class Health {
  /** The shards whose last dial failed. */
  private readonly refusing = new Set<string | undefined>();
  private readonly loggedAt = new Map<string, number>();

  constructor(
    private readonly shards: Shards,
    private readonly findDenialOn: (server: Redis) => Promise<string | undefined>,
    private readonly log: Logger,
  ) {}

  /** A connection of the caller's own to a partition's server. It never reconnects: dial again. */
  async dial(partition: number): Promise<Redis> {
    const shard = this.shards.nameOf(partition);
    const redis = this.shards.serverOf(partition).duplicate({
      lazyConnect: true,
      enableOfflineQueue: false,
      retryStrategy: null,
      sentinelRetryStrategy: () => null,
    });
    await connect(redis).catch((error: Error) => {
      this.refusing.add(shard);
      const cause = `Redis takes no further connection (${describeFailedDial(error)}).`;
      this.warn(cause);
      throw unavailable(cause);
    });
    this.refusing.delete(shard);
    return redis;
  }

  /** For a start: Redis must allow all that a turn runs, and have room for a connection to each of `partitions`. */
  async require(partitions = this.shards.onePartitionOfEach()): Promise<void> {
    // Twice, so that one lost connection does not stop a start.
    const fault = (await this.findFault(partitions)) && (await this.findFault(partitions));
    if (fault) throw new SetupError(`REDIS_URL: ${fault}`);
  }

  /** Why no turn could run now, if none could. It dials again where that failed: an unready gateway has no cause to. */
  async findFault(partitionsToDial = this.refusedPartitions()): Promise<string | undefined> {
    try {
      const denial = await this.findDenial();
      if (denial) this.warn(denial);
      return denial ?? (await this.findLackOfRoom(partitionsToDial));
    } catch {
      return 'Redis does not answer';
    }
  }

  /** Takes any error of a connection, and leaves out an outage. A hang-up is a refusal only where it ends a dial. */
  report(error: Error, { isDialing = false } = {}): void {
    if (DENIED.test(error.message) || (isDialing && isHangUp(error))) {
      this.warn(`Redis refuses this process (${describeFailedDial(error)}).`);
    }
  }

  private refusedPartitions(): number[] {
    const { shards, refusing } = this;
    return shards.onePartitionOfEach().filter((partition) => refusing.has(shards.nameOf(partition)));
  }

  private async findDenial(): Promise<string | undefined> {
    const servers = this.shards.onePartitionOfEach().map((partition) => this.shards.serverOf(partition));
    return (await Promise.all(servers.map(this.findDenialOn))).find(Boolean);
  }

  private async findLackOfRoom(partitions: number[]): Promise<string | undefined> {
    const dials = await Promise.allSettled(partitions.map((partition) => this.dial(partition)));
    await Promise.allSettled(dials.map((dial) => dial.status === 'fulfilled' && dial.value.quit()));
    const refusal: Error | undefined = dials.find((dial) => dial.status === 'rejected')?.reason;
    return refusal && String(refusal.cause ?? refusal.message);
  }

  private warn(cause: string): void {
    if (Date.now() - (this.loggedAt.get(cause) ?? 0) < REMIND_MS) return;
    this.loggedAt.set(cause, Date.now());
    this.log.warn(cause);
  }
}
