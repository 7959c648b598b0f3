import type { Client, ClientConfig } from 'pg';
import type { Logger } from 'pino';
import { describe } from '../../redis/errors.ts';
import { archiveAway } from './errors.ts';

const PATIENCE_MS = 750;
const ANSWER_MS = 2000;
const RECHECK_MS = 1000;

/** Tells a slow statement from a server that is away, by whether a new connection gets an answer. */
export class Pulse {
  /** Why PostgreSQL counts as away, as of the last check. */
  private fault?: Error;
  /** That check took long, as it does where the server is frozen. */
  private wasSlow = false;
  private isAwaited = false;
  private checking?: Promise<Error | undefined>;
  private recheck?: NodeJS.Timeout;
  private isStopped = false;

  constructor(
    private readonly createClient: (config: ClientConfig) => Client,
    private readonly log: Logger,
  ) {}

  get isAway(): boolean {
    return this.fault !== undefined;
  }

  /** Waits for `work` only as long as the server shows signs of life. */
  async watch<Result>(work: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => this.require().then(() => timer?.refresh(), reject), PATIENCE_MS);
    });
    return Promise.race([work, silence]).finally(() => {
      clearTimeout(timer);
      timer = undefined;
    });
  }

  /**
   * Before new work while the server is away. Only one caller at a time waits to see whether a frozen one is back:
   * whoever waits holds room that live chats need too.
   */
  async requireBack(): Promise<void> {
    if (!this.wasSlow) return this.require();
    if (this.fault && this.isAwaited) throw archiveAway(this.fault);
    this.isAwaited = true;
    await this.require().finally(() => {
      this.isAwaited = false;
    });
  }

  /** Resolves with the driver's own error, where there is one. Callers share a check that is under way. */
  check(): Promise<Error | undefined> {
    const began = Date.now();
    this.checking ??= this.probe().then((fault) => {
      this.checking = undefined;
      this.wasSlow = Date.now() - began > PATIENCE_MS;
      this.record(fault);
      return fault;
    });
    return this.checking;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.recheck);
  }

  private async require(): Promise<void> {
    const fault = await this.check();
    if (fault) throw archiveAway(fault);
  }

  private async probe(): Promise<Error | undefined> {
    let client: Client | undefined;
    try {
      client = this.createClient({ connectionTimeoutMillis: ANSWER_MS, query_timeout: ANSWER_MS });
      await client.on('error', () => {}).connect();
      // PgBouncer lets a client in whether or not its server is there.
      await client.query('SELECT 1');
      return undefined;
    } catch (error) {
      return error as Error;
    } finally {
      client?.end().catch(() => {});
    }
  }

  private record(fault: Error | undefined): void {
    if (this.isStopped) return;
    if (fault && !this.fault) this.log.warn({ cause: describe(fault) }, 'lost PostgreSQL; live chats go on');
    if (!fault && this.fault) this.log.info('PostgreSQL is back');
    this.fault = fault;
    clearTimeout(this.recheck);
    if (fault) this.recheck = setTimeout(() => this.check(), this.wasSlow ? 0 : RECHECK_MS).unref();
  }
}
