import { Cluster } from 'ioredis';
import type { Logger } from 'pino';
import type { Settings } from '../../settings/index.ts';
import { SetupError } from '../../settings/setup-error.ts';
import { type Connection, connect, createConnection } from './connection.ts';
import { describe, describeFailedDial } from './errors.ts';
import { inspect } from './inspect.ts';
import { Keys } from './keys.ts';
import { Layout } from './layout.ts';
import { Store } from './store.ts';

export async function openStore(settings: Settings, log: Logger): Promise<Store> {
  const redis = createConnection(settings);
  // A Cluster keeps the errors of its nodes to itself, and says only that a connection closed.
  let nodeError: Error | undefined;
  redis.on('node error', (error: Error) => {
    if (!error.message.includes('Connection is closed')) nodeError ??= error;
  });
  try {
    await connect(redis).catch(async (error: unknown) => {
      if (redis instanceof Cluster) await trySeedAlone(settings);
      throw error;
    });
    await checkServer(redis, settings, log);
    const layout = await Layout.agree(redis, settings);
    const keys = new Keys(settings.REDIS_PREFIX, layout.partitions);
    const slots = redis instanceof Cluster ? await findSlots(redis, keys) : [];
    const store = new Store(redis, layout, keys, settings, log, slots);
    watch(redis, store);
    return store;
  } catch (error) {
    redis.disconnect();
    if (error instanceof SetupError) throw error;
    const running = settings.REDIS_CLUSTER
      ? 'every shard runs and CLUSTER INFO says cluster_state:ok'
      : 'it runs';
    const cause = describeFailedDial(nodeError ?? (error as Error));
    throw new SetupError(
      `REDIS_URL: cannot use Redis at ${new URL(settings.REDIS_URL ?? '').host} (${cause}). ` +
        `Check that ${running}, and the address and password. Example: REDIS_URL=redis://:secret@127.0.0.1:6379`,
    );
  }
}

/** Throws the seed's own reason for refusing a connection, if it has one. */
async function trySeedAlone(settings: Settings): Promise<void> {
  const seed = createConnection({ ...settings, REDIS_CLUSTER: false });
  await connect(seed);
  seed.disconnect();
}

async function checkServer(redis: Connection, settings: Settings, log: Logger): Promise<void> {
  const { version, clustered, warnings } = await inspect(redis, settings);
  if (Number.parseInt(version, 10) < 7) {
    throw new SetupError(`REDIS_URL names Redis ${version}. Turnwire needs Redis 7.0 or newer, or Valkey.`);
  }
  if (clustered && !settings.REDIS_CLUSTER) {
    throw new SetupError('REDIS_URL names a node of a Redis Cluster. Set REDIS_CLUSTER=true.');
  }
  for (const warning of warnings) log.warn(warning);
}

function findSlots(cluster: Cluster, keys: Keys): Promise<number[]> {
  const queues = Array.from({ length: keys.partitions }, (_, partition) => keys.queue(partition));
  return Promise.all(queues.map((queue) => cluster.cluster('KEYSLOT', queue)));
}

/** Logs each outage once. Redis may come back empty, so its return restores the layout. */
function watch(redis: Connection, { log, layout, health }: Store): void {
  let down = false;
  let cause: string | undefined;
  redis.on('error', (error: Error) => {
    cause = describe(error);
    health.report(error, { isDialing: down });
  });
  redis.on('node error', (error: Error) => health.report(error));
  redis.on('reconnecting', () => {
    if (!down) log.warn({ cause }, 'lost Redis; reconnecting');
    // A dial that ends without an error was hung up on.
    else if (!cause) health.report(new Error('Connection is closed'), { isDialing: true });
    down = true;
    cause = undefined;
  });
  redis.on('ready', () => {
    if (down) log.info('Redis is back');
    down = false;
    cause = undefined;
    layout.restore().catch(() => {});
  });
}
