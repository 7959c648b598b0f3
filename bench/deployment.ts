import { rm } from 'node:fs/promises';
import { type PostgresServer, startPostgres } from '@turnwire/e2e/support/postgres';
import { type RedisServer, startRedis } from '@turnwire/e2e/support/redis-server';
import { type Env, runTurnwire, type TurnwireProcess } from '@turnwire/e2e/support/turnwire-process';
import { builtServer } from './build.ts';
import type { Options } from './options.ts';
import { killGroup } from './proc.ts';
import { type Program, partsOf } from './systems.ts';
import type { System } from './wires.ts';
import { HISTORY_MESSAGES } from './workload.ts';

/** The only settings that are not Turnwire's defaults: no rate limits, and the peers' history window. */
const SETTINGS = {
  PORT: 0,
  PROMPTS_PER_MINUTE: 0,
  SESSIONS_PER_MINUTE: 0,
  HISTORY_MAX_MESSAGES: HISTORY_MESSAGES,
  HISTORY_MAX_TOKENS: 1_000_000,
  NODE_ENV: 'production',
  MODEL: 'gpt-4o-mini',
  OPENAI_API_KEY: 'sk-bench',
};

/** In place of the settings that make tests quick. */
const POSTGRES_DEFAULTS = ['fsync=on', 'shared_buffers=128MB'];

/** One system's processes, with a model and a Redis of their own. */
export class Deployment {
  /** The Node processes whose CPU counts, by role. */
  readonly serving = new Map<string, TurnwireProcess>();
  /** When the measurements ran, on the shared clock. */
  readonly windows: { from: number; to: number }[] = [];
  redis?: RedisServer;
  postgres?: PostgresServer;
  model?: TurnwireProcess;
  modelUrl = '';
  url = '';

  constructor(
    readonly system: System,
    readonly options: Options,
    readonly dir: string,
    private readonly env: Env,
  ) {}

  get isProfiled(): boolean {
    return this.system === 'turnwire' && this.options.profile !== undefined;
  }

  async start(): Promise<void> {
    this.model = runTurnwire([], this.dir, {}, builtServer('model'));
    this.modelUrl = (await this.model.ready).url;
    if ((await partsOf(this.system)).hasRedis) {
      this.redis = await startRedis(['--appendonly', 'yes', '--appendfsync', this.options.fsync]);
    }
    if (this.options.isArchiving) this.postgres = await startPostgres(POSTGRES_DEFAULTS);
    this.url = await this.addReplica();
  }

  /** Starts each of the system's programs once more, and returns the address for clients. */
  async addReplica(suffix = ''): Promise<string> {
    const { programs } = await partsOf(this.system);
    const [url] = await Promise.all(
      Object.entries(programs).map(([role, program]) => this.launch(role + suffix, [role], program)),
    );
    return url as string;
  }

  async addWorker(role: string): Promise<void> {
    await this.launch(role, ['worker']);
  }

  pid(role: string): number {
    return this.measured().get(role)?.pid as number;
  }

  /** All whose CPU counts, by role. */
  measured(): Map<string, { pid: number }> {
    const all = new Map<string, { pid: number }>(this.serving);
    if (this.redis) all.set('redis', this.redis);
    if (this.postgres) all.set('postgres', this.postgres);
    return all;
  }

  /** A number from Redis's INFO. */
  async redisInfo(name: string): Promise<number> {
    return Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(await this.redis?.call('INFO'))?.[1]);
  }

  async stop(): Promise<void> {
    const processes = [...this.serving.values(), this.model];
    for (const child of processes) if (child) killGroup(child.pid);
    await Promise.all(processes.map((child) => child?.exited));
    await Promise.all([
      this.redis?.stop(),
      this.postgres?.stop(),
      rm(this.dir, { recursive: true, force: true }),
    ]);
  }

  private async launch(role: string, args: string[], { file, node }: Program = {}): Promise<string> {
    const env = {
      ...SETTINGS,
      REDIS_URL: this.redis?.url,
      DATABASE_URL: this.postgres?.url,
      OPENAI_BASE_URL: `${this.modelUrl}/v1`,
      ...this.env,
    };
    const nodeArgs = this.isProfiled ? ['--cpu-prof', `--cpu-prof-name=${role}.cpuprofile`] : [];
    const child = runTurnwire(args, this.dir, env, file, nodeArgs, node);
    this.serving.set(role, child);
    return (await child.ready).url;
  }
}
