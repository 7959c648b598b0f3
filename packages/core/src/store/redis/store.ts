import { Cluster, type Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Settings } from '../../settings/index.ts';
import type { Tracing } from '../../tracing/tracing.ts';
import { type Archive, lackIn, noDatabaseUrl } from './archive-link.ts';
import type { Connection } from './connection.ts';
import { rethrow, unavailable } from './errors.ts';
import { Health } from './health.ts';
import { type Inspection, inspect } from './inspect.ts';
import type { Keys } from './keys.ts';
import type { Layout } from './layout.ts';
import { findDenial } from './probe.ts';
import { loadScripts, type ScriptName } from './scripts.ts';
import { Shards } from './shards.ts';

type Argument = string | number | Buffer;
type ScriptCommand = (...args: unknown[]) => Promise<unknown>;

const REPLICA_WAIT_MS = 1000;

/** The connection that a process shares. Each operation on it is a function in one of the other folders. */
export class Store {
  readonly partitions: number[];
  readonly shards: Shards;
  readonly health: Health;
  /** Only with DATABASE_URL. */
  archive?: Archive;
  /** Only where the process traces. */
  tracing?: Tracing;
  private readonly nextBarrier = new Map<number, Promise<void>>();
  private readonly lastBarrier = new WeakMap<Redis, Promise<unknown>>();
  private readonly underWay = new Map<string, Promise<void>>();
  private readonly scripts = new Map(loadScripts());
  private corked: Redis['stream'][] = [];

  constructor(
    private readonly redis: Connection,
    readonly layout: Layout,
    readonly keys: Keys,
    readonly settings: Settings,
    readonly log: Logger,
    /** The Cluster slot of each partition. */
    slots: number[],
  ) {
    this.partitions = Array.from({ length: keys.partitions }, (_, partition) => partition);
    this.shards = new Shards(redis, this.partitions, slots);
    const probe = this.scripts.get('redis/probe') as string;
    this.health = new Health(this.shards, (server) => findDenial(server, probe, keys), log);
    for (const [name, lua] of this.scripts) redis.defineCommand(name, { lua });
  }

  /** Runs a script. One function, beside its file, calls it and gives its result a type. */
  run<Result>(name: ScriptName, keys: string[], args: Argument[] = [], round = 0): Promise<Result> {
    this.gather();
    const scripts = this.redis as unknown as Record<ScriptName, unknown>;
    return (scripts[name] as ScriptCommand)(keys.length, keys, args).catch(async (error: Error) => {
      // The one way by which anything comes back from the archive.
      const lack = lackIn(error) ?? rethrow(error);
      if (!this.archive) throw noDatabaseUrl();
      await this.archive.restore(lack, round);
      return this.run(name, keys, args, round + 1);
    }) as Promise<Result>;
  }

  call<Result>(command: (redis: Connection) => Promise<Result>): Promise<Result> {
    this.gather();
    return command(this.redis).catch(rethrow);
  }

  /** Sends the commands that are gathered so far, without waiting for more. */
  flush(): void {
    for (const stream of this.corked.splice(0)) stream.uncork();
  }

  /** Callers in this process that need the same `job` done at the same time wait for one run of it. */
  share(job: string, work: () => Promise<void>): Promise<void> {
    const working = this.underWay.get(job) ?? work().finally(() => this.underWay.delete(job));
    this.underWay.set(job, working);
    return working;
  }

  /** Resolves once REDIS_WAIT_REPLICAS replicas hold all that the partition held at the call. */
  replicated(partition: number): Promise<void> | undefined {
    if (this.settings.REDIS_WAIT_REPLICAS === 0) return undefined;
    // WAIT blocks the connection, so callers share the next barrier and never one that is under way.
    let barrier = this.nextBarrier.get(partition);
    if (!barrier) {
      const server = this.shards.serverOf(partition);
      const ahead = this.lastBarrier.get(server) ?? Promise.resolve();
      barrier = ahead.then(() => this.waitForReplicas(server, partition));
      this.nextBarrier.set(partition, barrier);
      this.lastBarrier.set(
        server,
        barrier.catch(() => {}),
      );
    }
    return barrier;
  }

  /** Whether a turn could run now. */
  async ping(): Promise<boolean> {
    return !(await this.health.findFault());
  }

  inspect(): Promise<Inspection> {
    return this.call((redis) => inspect(redis, this.settings));
  }

  async close(): Promise<void> {
    this.layout.close();
    this.archive?.close();
    await this.redis.quit().catch(() => {});
    this.redis.disconnect();
  }

  /**
   * Sends the commands of one turn of the event loop in one write, which Redis also reads and syncs as one.
   * ioredis's auto-pipelining would make them wait for the answers to the write before.
   */
  private gather(): void {
    if (this.corked.length > 0) return;
    const servers = this.redis instanceof Cluster ? this.redis.nodes('master') : [this.redis];
    this.corked = servers.flatMap(({ stream }) => stream ?? []);
    for (const stream of this.corked) stream.cork();
    setImmediate(() => this.flush());
  }

  private async waitForReplicas(server: Redis, partition: number): Promise<void> {
    this.nextBarrier.delete(partition);
    const wanted = this.settings.REDIS_WAIT_REPLICAS;
    // WAIT covers this connection's writes; one more write makes it cover everyone's.
    const [, replicas] = await Promise.all([
      server.eval(this.scripts.get('redis/barrier') as string, 1, this.keys.barrier(partition)),
      server.wait(wanted, REPLICA_WAIT_MS),
    ]).catch(rethrow);
    if (replicas < wanted) throw unavailable(`${replicas} of ${wanted} replicas answered`);
  }
}
