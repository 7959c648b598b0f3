import { createHash } from 'node:crypto';
import type { ClientConfig, Pool, PoolClient, QueryResult } from 'pg';
import type { Logger } from 'pino';
import type { Settings } from '../../../settings/index.ts';
import { archiveAway, explain } from './errors.ts';
import { Pulse } from './pulse.ts';
import { readDatabaseUrl } from './url.ts';

/** Runs one statement. `tw_` in it stands for the deployment's own prefix. A bigint comes as a number. */
export type Query = <Row = never>(sql: string, values?: unknown[]) => Promise<Row[]>;

const CONNECTIONS = 10;
const WAIT_FOR_CONNECTION_MS = 10_000;
/** No statement runs this long, so a connection that has died without a word is given up. */
const SILENCE_MS = 120_000;
/** A process that freezes soon loses its locks. And Redis lets go of what is committed, so that must be on disk. */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL idle_in_transaction_session_timeout = '10s';
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

/** What the names of a deployment's tables begin with. Two prefixes never share one. */
function tablePrefix({ REDIS_PREFIX }: Pick<Settings, 'REDIS_PREFIX'>): string {
  if (/^[a-z][a-z\d]{0,23}$/.test(REDIS_PREFIX) && REDIS_PREFIX !== 'pg') return `${REDIS_PREFIX}_`;
  return `tw_${createHash('sha256').update(REDIS_PREFIX).digest('hex').slice(0, 12)}_`;
}

/** PostgreSQL, used as PgBouncer's transaction mode allows: nothing outlasts a transaction, and no statement has a name. */
export class Database {
  /** Connects only once it is used. */
  static async open(settings: Settings, log: Logger): Promise<Database> {
    const { default: pg } = await import('pg');
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    const config: ClientConfig = {
      connectionString: readDatabaseUrl(settings.DATABASE_URL as string).connectionString,
      fallback_application_name: 'turnwire',
      keepAlive: true,
      query_timeout: SILENCE_MS,
      types,
    };
    const pool = new pg.Pool({
      ...config,
      max: CONNECTIONS,
      connectionTimeoutMillis: WAIT_FOR_CONNECTION_MS,
    });
    // A connection's error also fails its statement, and an idle one is simply dropped.
    pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
    return new Database(
      pool,
      new Pulse((own) => new pg.Client({ ...config, ...own }), log),
      tablePrefix(settings),
    );
  }

  private constructor(
    private readonly pool: Pool,
    readonly pulse: Pulse,
    private readonly prefix: string,
  ) {}

  /** Throws the refusal `unavailable` within seconds where PostgreSQL is away, be it down or frozen. */
  readonly query: Query = (sql, values) => this.withConnection((query) => query(sql, values));

  transaction<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    return this.withConnection(async (query) => {
      await query(BEGIN);
      const result = await work(query);
      await query('COMMIT');
      return result;
    });
  }

  close(): void {
    this.pulse.stop();
    // A frozen server would never let this end.
    this.pool.end().catch(() => {});
  }

  /** After any failure the connection is closed, which also rolls its transaction back. */
  private async withConnection<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    if (this.pulse.isAway) await this.pulse.requireBack();
    const client = await this.connect();
    let previous: Promise<QueryResult> | undefined;
    try {
      const result = await work((sql, values) => {
        // A connection runs one statement at a time, and none after one that failed.
        const send = () =>
          this.pulse.watch(client.query(sql.replace(/\btw_/g, this.prefix), values)).catch(explain);
        previous = previous?.then(send) ?? send();
        return previous.then(({ rows }) => rows);
      });
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  private async connect(): Promise<PoolClient> {
    const connecting = this.pool.connect();
    try {
      return await this.pulse.watch(connecting);
    } catch (error) {
      connecting.then((late) => late.release()).catch(() => {});
      void this.pulse.check();
      throw archiveAway(error as Error);
    }
  }
}
