import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPostgres } from './postgres.ts';
import { type RedisServer, startRedis } from './redis-server.ts';
import { type ScriptedModel, startScriptedModel } from './scripted-model.ts';
import { type Env, runTurnwire, type TurnwireProcess } from './turnwire-process.ts';

/** `url` is a gateway's address. `opsUrl` is there where OPS_PORT is set; 0 picks a free port. */
export type StackProcess = TurnwireProcess & { url: string; opsUrl: string };

export interface StackOptions<Redis> {
  gateways?: number;
  workers?: number;
  /** Settings for every process. */
  env?: Env;
  /** A Redis that the caller started, and stops. */
  redis?: Redis;
}

export interface Stack<Redis = RedisServer> {
  redis: Redis;
  model: ScriptedModel;
  /** The processes' working folder. */
  dir: string;
  /** In the order they were added. Those that have ended stay in the list. */
  gateways: StackProcess[];
  workers: StackProcess[];
  /** `bin` is another build's command. */
  addGateway(env?: Env, bin?: string): Promise<StackProcess>;
  addWorker(env?: Env, bin?: string): Promise<StackProcess>;
  stop(): Promise<void>;
}

/** With this, each stack gets a PostgreSQL, and its conversations leave Redis at every chance. */
export const ARCHIVE_ALWAYS = process.env.ARCHIVE_ALWAYS === '1';

/** Real gateway and worker processes on a real Redis, with a scripted model and no rate limits. */
export async function startStack<Redis extends { url: string } = RedisServer>(
  options: StackOptions<Redis> = {},
): Promise<Stack<Redis>> {
  const ownRedis = options.redis ? undefined : await startRedis();
  const redis = (options.redis ?? ownRedis) as Redis;
  const postgres = ARCHIVE_ALWAYS && !options.env?.DATABASE_URL ? await startPostgres() : undefined;
  const archive = postgres && { DATABASE_URL: postgres.url, ARCHIVE_AFTER_SECONDS: 0 };
  const model = await startScriptedModel();
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-stack-'));
  const common = { REDIS_URL: redis.url, PORT: 0, PROMPTS_PER_MINUTE: 0, SESSIONS_PER_MINUTE: 0 };
  const modelEnv = { OPENAI_BASE_URL: model.url, OPENAI_API_KEY: 'sk-scripted', MODEL: 'scripted' };
  const launched: TurnwireProcess[] = [];

  async function add(
    role: 'gateway' | 'worker',
    list: StackProcess[],
    own?: Env,
    bin?: string,
  ): Promise<StackProcess> {
    const env = { ...common, ...archive, ...(role === 'worker' && modelEnv), ...options.env, ...own };
    const child = runTurnwire([role], dir, env, bin);
    launched.push(child);
    const member = Object.assign(child, await child.ready);
    list.push(member);
    return member;
  }

  const stack: Stack<Redis> = {
    redis,
    model,
    dir,
    gateways: [],
    workers: [],
    addGateway: (env, bin) => add('gateway', stack.gateways, env, bin),
    addWorker: (env, bin) => add('worker', stack.workers, env, bin),
    async stop() {
      for (const child of launched) child.kill('SIGKILL');
      await Promise.all(launched.map((child) => child.exited));
      await Promise.all([
        model.close(),
        ownRedis?.stop(),
        postgres?.stop(),
        rm(dir, { recursive: true, force: true }),
      ]);
    },
  };

  try {
    await Promise.all([
      ...Array.from({ length: options.gateways ?? 1 }, () => stack.addGateway()),
      ...Array.from({ length: options.workers ?? 1 }, () => stack.addWorker()),
    ]);
    return stack;
  } catch (error) {
    await stack.stop();
    throw error;
  }
}
