import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { type Cluster, Redis, type RedisOptions } from 'ioredis';
import type { Settings } from '../../settings/index.ts';
import { SetupError } from '../../settings/setup-error.ts';
import { parseAddress, RememberingCluster, secureNode } from './cluster.ts';

export type Connection = Redis | Cluster;

/** A Redis that owes an answer for this long counts as gone. Blocking reads block for less. */
const SILENCE_MS = 3000;

/** Short at first: a worker that is not back within a moment is taken for dead. */
const reconnectDelay = (tries: number): number => Math.min(5 * tries, 400) * (1 + Math.random() / 2);

/**
 * A connection to one server, a Sentinel master or a Cluster, not yet open. It reconnects for ever.
 * Unless it is `patient`, commands fail at once while it is down, so that senders hear of it.
 */
export function createConnection(settings: Settings, { patient = false } = {}): Connection {
  if (!settings.REDIS_URL) {
    throw new SetupError('REDIS_URL is not set. Example: REDIS_URL=redis://127.0.0.1:6379');
  }
  const url = new URL(settings.REDIS_URL);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || 6379);
  const tls = url.protocol === 'rediss:' ? tlsOptions(settings, host) : undefined;
  const shared = {
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    tls,
    // No one ACL line can grant CLIENT SETINFO: Redis 7.0 refuses the name, and 7.2 logs each denial.
    disableClientInfo: true,
    connectTimeout: SILENCE_MS,
    disconnectTimeout: 200,
    socketTimeout: SILENCE_MS,
    maxRetriesPerRequest: patient ? null : 0,
  } satisfies RedisOptions;

  if (settings.REDIS_CLUSTER) {
    return new RememberingCluster([{ host, port }], {
      lazyConnect: true,
      enableOfflineQueue: patient,
      // Where that check fails, `connect()` never settles, and BullMQ would wait for it for ever.
      enableReadyCheck: false,
      clusterRetryStrategy: reconnectDelay,
      slotsRefreshInterval: 2000,
      // Each connection resolves its own name. Here, one name that no longer resolves would fail the whole try.
      dnsLookup: (name, callback) => callback(null, name),
      natMap: tls && ((address) => secureNode(address, tls)),
      redisOptions: { ...shared, commandTimeout: patient ? undefined : SILENCE_MS },
    });
  }
  return new Redis({
    ...shared,
    ...(settings.REDIS_SENTINELS ? sentinelOptions(settings, host, tls) : { host, port }),
    db: Number(url.pathname.slice(1)),
    lazyConnect: true,
    enableOfflineQueue: patient,
    retryStrategy: reconnectDelay,
    // A master that was demoted keeps its connections open, but takes no writes.
    reconnectOnError: (error) => error.message.includes('READONLY'),
  });
}

function sentinelOptions(settings: Settings, name: string, tls: ConnectionOptions | undefined) {
  return {
    name,
    sentinels: settings.REDIS_SENTINELS?.map(parseAddress),
    sentinelUsername: settings.REDIS_SENTINEL_USERNAME,
    sentinelPassword: settings.REDIS_SENTINEL_PASSWORD,
    sentinelTLS: tls,
    enableTLSForSentinelMode: tls !== undefined,
    sentinelCommandTimeout: 1000,
    sentinelRetryStrategy: reconnectDelay,
    failoverDetector: true,
  } satisfies RedisOptions;
}

function tlsOptions(settings: Settings, host: string): ConnectionOptions {
  const read = (name: 'REDIS_CA_FILE' | 'REDIS_CERT_FILE' | 'REDIS_KEY_FILE'): Buffer | undefined => {
    const path = settings[name];
    try {
      return path ? readFileSync(path) : undefined;
    } catch (error) {
      throw new SetupError(`${name} cannot be read: ${(error as Error).message}`);
    }
  };
  return {
    // Behind Sentinel, the URL's host is the master's name, which no certificate holds.
    servername: isIP(host) || settings.REDIS_SENTINELS ? undefined : host,
    ca: read('REDIS_CA_FILE'),
    cert: read('REDIS_CERT_FILE'),
    key: read('REDIS_KEY_FILE'),
  };
}

/** Opens a connection, or rejects with the first reason that it could not. */
export async function connect(redis: Connection): Promise<void> {
  const opening = new Promise<void>((resolve, reject) => {
    // `connect()` itself only says "Connection is closed", and never settles while no Sentinel answers.
    redis.on('error', reject);
    redis.connect().then(resolve, reject);
  });
  await opening.catch((error: Error & { lastNodeError?: Error }) => {
    redis.disconnect();
    throw error.lastNodeError ?? error;
  });
}
