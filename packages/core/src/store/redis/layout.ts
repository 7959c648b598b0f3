import { z } from 'zod';
import { Refusal } from '../../protocol/index.ts';
import type { Settings } from '../../settings/index.ts';
import { SetupError } from '../../settings/setup-error.ts';
import type { Connection } from './connection.ts';
import { rethrow } from './errors.ts';
import { layoutKey } from './keys.ts';

/** Format 2 only adds to format 1, so this version reads both. It writes what is new only once Redis says 2. */
export const FORMAT = 2;
const CLUSTER_PARTITIONS = 16;
const WATCH_MS = 1000;

const Stored = z.object({ format: z.int(), partitions: z.int() });
type Stored = z.infer<typeof Stored>;

/** What all processes of a deployment must agree on: the format of its data, and the number of partitions. */
export class Layout {
  private readonly watch?: NodeJS.Timeout;

  /** The first process to start fixes the layout. Another partition count would hide every owner's data. */
  static async agree(redis: Connection, settings: Settings): Promise<Layout> {
    const key = layoutKey(settings.REDIS_PREFIX);
    const partitions = settings.REDIS_PARTITIONS ?? (settings.REDIS_CLUSTER ? CLUSTER_PARTITIONS : 1);
    const proposed = JSON.stringify({ format: FORMAT, partitions });
    // A full Redis refuses SET, and workers must still start to drain it.
    const json = (await redis.get(key)) ?? (await redis.set(key, proposed, 'NX', 'GET')) ?? proposed;
    const stored = Stored.parse(JSON.parse(json));
    if (stored.format > FORMAT) {
      throw new SetupError(
        `Redis holds Turnwire data of format ${stored.format}, and this version reads up to format ${FORMAT}. ` +
          'Upgrade Turnwire, or choose another REDIS_PREFIX.',
      );
    }
    if (settings.REDIS_PARTITIONS && settings.REDIS_PARTITIONS !== stored.partitions) {
      throw new SetupError(
        `REDIS_PARTITIONS is ${settings.REDIS_PARTITIONS}, but the data in Redis has ${stored.partitions}. ` +
          `Set REDIS_PARTITIONS=${stored.partitions}, or choose another REDIS_PREFIX.`,
      );
    }
    return new Layout(redis, key, stored);
  }

  private constructor(
    private readonly redis: Connection,
    private readonly key: string,
    private readonly stored: Stored,
  ) {
    if (!this.isCurrent) this.watch = setInterval(() => this.refresh().catch(() => {}), WATCH_MS).unref();
  }

  get partitions(): number {
    return this.stored.partitions;
  }

  /** It may turn true up to a second after a migration. `isMigrated` knows at once. */
  get isCurrent(): boolean {
    return this.stored.format >= FORMAT;
  }

  async isMigrated(): Promise<boolean> {
    if (!this.isCurrent) await this.refresh();
    return this.isCurrent;
  }

  /** The one check before anything is stored that a process of format 1 would misread. */
  async require(feature: string): Promise<void> {
    if (await this.isMigrated()) return;
    throw new Refusal(
      'upgrade_pending',
      `${feature} needs format ${FORMAT}. The operator must run \`turnwire migrate\`.`,
    );
  }

  /** Returns false where there was nothing to do. No other key changes, so it is safe to repeat and while serving. */
  async migrate(): Promise<boolean> {
    if (await this.isMigrated()) return false;
    await this.redis.set(this.key, JSON.stringify({ ...this.stored, format: FORMAT })).catch(rethrow);
    await this.refresh();
    return true;
  }

  /** For a Redis that may have come back empty. */
  async restore(): Promise<void> {
    await this.redis.set(this.key, JSON.stringify(this.stored), 'NX');
  }

  close(): void {
    clearInterval(this.watch);
  }

  private async refresh(): Promise<void> {
    const json = await this.redis.get(this.key).catch(rethrow);
    if (json) this.stored.format = Math.max(this.stored.format, Stored.parse(JSON.parse(json)).format);
    if (this.isCurrent) this.close();
  }
}
