import { Cluster } from 'ioredis';
import type { Settings } from '../../settings/index.ts';
import type { Connection } from './connection.ts';

export interface Inspection {
  version: string;
  clustered: boolean;
  /** Ways in which this server can lose accepted prompts, each with its remedy. */
  warnings: string[];
}

/** Reads INFO, which managed services allow even where they forbid CONFIG. */
export async function inspect(redis: Connection, settings: Settings): Promise<Inspection> {
  const servers = redis instanceof Cluster ? redis.nodes('master') : [redis];
  const warnings = new Set<string>();
  let report = '';
  const field = (name: string): string | undefined => report.match(new RegExp(`^${name}:(\\S+)`, 'm'))?.[1];

  for (const server of servers) {
    report = await server.info().catch((error: Error) => {
      if (!error.message.includes('NOPERM')) throw error;
      warnings.add(
        'This Redis user may not run INFO, so eviction and persistence are unchecked. Grant +info.',
      );
      return '';
    });
    const policy = field('maxmemory_policy') ?? 'noeviction';
    if (policy !== 'noeviction') {
      warnings.add(`Redis may evict queued prompts (${policy}). Set maxmemory-policy to noeviction.`);
    }
    if (field('aof_enabled') === '0') {
      warnings.add(
        'Redis has no append-only file, so a restart loses recent prompts. Set appendonly to yes.',
      );
    }
    if (field('role') === 'slave')
      warnings.add('Redis is a replica, which takes no prompts. Name its master.');
    if (Number(field('connected_slaves')) < settings.REDIS_WAIT_REPLICAS) {
      warnings.add(
        'Redis has fewer replicas than REDIS_WAIT_REPLICAS, so no prompt is acknowledged. Add one.',
      );
    }
  }
  const version = field('redis_version') ?? 'unknown';
  return { version, clustered: field('cluster_enabled') === '1', warnings: [...warnings] };
}
