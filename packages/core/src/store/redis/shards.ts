import { Cluster, type Redis } from 'ioredis';
import type { Connection } from './connection.ts';
import { unavailable } from './errors.ts';

/** Which server holds which partition. Without a Cluster, one holds them all. */
export class Shards {
  constructor(
    private readonly redis: Connection,
    private readonly partitions: number[],
    /** The Cluster slot of each partition. */
    private readonly slots: number[],
  ) {}

  /** Names the server that holds a partition. It changes when a Cluster moves the partition. */
  nameOf(partition: number): string | undefined {
    return this.redis instanceof Cluster ? this.redis.slots[this.slots[partition] ?? 0]?.[0] : 'main';
  }

  serverOf(partition: number): Redis {
    if (this.redis.status !== 'ready') throw unavailable();
    if (!(this.redis instanceof Cluster)) return this.redis;
    const shard = this.nameOf(partition);
    const server = this.redis
      .nodes('master')
      .find(({ options }) => `${options.host}:${options.port}` === shard);
    if (!server) throw unavailable();
    return server;
  }

  onePartitionOfEach(): number[] {
    return [...new Map(this.partitions.map((partition) => [this.nameOf(partition), partition])).values()];
  }
}
