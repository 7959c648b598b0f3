import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Logger, SetupError } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { openStore, type Store } from '@turnwire/core/store';
import { MIGRATION_DUE } from '../open-runtime.ts';
import { provideRedis } from '../redis-binary/index.ts';
import type { Finding } from './finding.ts';

export function checkRedis(settings: Settings, log: Logger): Promise<Finding[]> {
  return settings.REDIS_URL ? checkGivenRedis(settings, log) : checkPrivateRedis(settings);
}

async function checkGivenRedis(settings: Settings, log: Logger): Promise<Finding[]> {
  const store = await openStore(settings, log);
  try {
    await store.health.require(furtherConnections(store));
    const { version, warnings } = await store.inspect();
    if (!store.layout.isCurrent) warnings.push(MIGRATION_DUE);
    return [
      { name: 'Redis', ok: true, detail: `version ${version} answers` },
      ...warnings.map((detail) => ({ name: 'Redis', ok: true, warning: true, detail })),
    ];
  } finally {
    await store.close();
  }
}

/** What `turnwire start` opens beside the store's own: a subscriber a shard, a reader a partition, two for each job. */
function furtherConnections({ shards, partitions, settings }: Store): number[] {
  const jobs = [settings.TITLE_MODEL, settings.SUMMARY_MODEL].flatMap((model) => (model ? [0, 0] : []));
  const roll = 0;
  return [...shards.onePartitionOfEach(), ...partitions, roll, ...jobs];
}

async function checkPrivateRedis({ DATA_DIR }: Settings): Promise<Finding[]> {
  let existing = resolve(DATA_DIR, 'redis');
  while (!existsSync(existing)) existing = dirname(existing);
  try {
    accessSync(`${existing}/`, constants.W_OK);
  } catch {
    throw new SetupError(
      `DATA_DIR: ${existing} is no folder that this user may write. Example: DATA_DIR=.turnwire`,
    );
  }
  const { command, version } = await provideRedis(console.error);
  const detail = `REDIS_URL is not set, so \`turnwire start\` runs ${command} ${version} in ${resolve(DATA_DIR)}`;
  return [{ name: 'Redis', ok: true, detail }];
}
