import { setTimeout as sleep } from 'node:timers/promises';
import { type PostgresServer, startPostgres } from '../support/postgres.ts';
import type { RedisServer } from '../support/redis-server.ts';
import type { Json } from '../support/visitor.ts';
import type { ArchivedTurn, Evidence } from './evidence.ts';

const LOOK_MS = 500;
const EMPTY_MS = 60_000;

/** A fleet's PostgreSQL, and a view of both stores that does not pass through Turnwire. */
export class Archive {
  /** How often a conversation was seen to have left Redis, and to be back. */
  returns = 0;
  private isWatching = true;
  private readonly copied = new Map<string, Json[]>();

  private constructor(
    readonly postgres: PostgresServer,
    private readonly redis: RedisServer,
  ) {
    void this.countReturns();
  }

  static async start(redis: RedisServer): Promise<Archive> {
    return new Archive(await startPostgres(), redis);
  }

  get env() {
    return { DATABASE_URL: this.postgres.url, ARCHIVE_AFTER_SECONDS: 1 };
  }

  /** Keeps the prompts and finished replies that Redis holds now. They will soon have left it. */
  async copyRedis(): Promise<void> {
    this.isWatching = false;
    for (const [id, key] of await this.inRedis()) {
      const fields: string[] = await this.redis.call('HGETALL', `${key}:turns`);
      const records = fields.filter((_, at) => at % 2 === 1 && /^(prompt|reply):/.test(fields[at - 1] ?? ''));
      this.copied.set(
        id,
        records.map((json) => JSON.parse(json)),
      );
    }
  }

  /** Waits until every conversation has left Redis, and then reads PostgreSQL. */
  async readStores(): Promise<(conversationId: string) => Evidence['stores']> {
    const deadline = performance.now() + EMPTY_MS;
    let live = await this.inRedis();
    for (; live.size > 0 && performance.now() < deadline; live = await this.inRedis()) await sleep(100);
    const rows: (ArchivedTurn & { conversation_id: string })[] = await this.postgres.query(
      'SELECT * FROM tw_turns ORDER BY turn',
    );
    return (id) => ({
      redis: this.copied.get(id) ?? [],
      postgres: rows.filter(({ conversation_id }) => conversation_id === id),
      hasLeftRedis: !live.has(id),
    });
  }

  async stop(): Promise<void> {
    this.isWatching = false;
    await this.postgres.stop();
  }

  /** Each conversation's key, by its id. */
  private async inRedis(): Promise<Map<string, string>> {
    const keys: string[] = await this.redis.call('KEYS', 'tw:{0}:*:c:*');
    return new Map(keys.flatMap((key) => [...key.matchAll(/:c:([^:]+)$/g)].map(([, id = '']) => [id, key])));
  }

  private async countReturns(): Promise<void> {
    const known = new Set<string>();
    let before = new Map<string, string>();
    while (this.isWatching) {
      const now = await this.inRedis().catch(() => before);
      for (const id of now.keys()) {
        if (known.has(id) && !before.has(id)) this.returns++;
        known.add(id);
      }
      before = now;
      await sleep(LOOK_MS);
    }
  }
}
