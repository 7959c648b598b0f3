// `turnwire/server`: a gateway and a worker inside someone else's process.
import { createLogger, joinTracing, type Logger } from '@turnwire/core/runtime';
import { describeLoginRisks, describeMistyped, parseSettings, type Settings } from '@turnwire/core/settings';
import type { FastifyBaseLogger, FastifyPluginAsync, FastifyRequest } from 'fastify';
import type { ConfigInput } from '../../worker/src/config/schema.ts';
import { MIGRATION_DUE, openRuntime } from './open-runtime.ts';
import { packagePath } from './package-path.ts';

/** Settings by their names in the environment, which is not read. To use it, pass `process.env`. */
export type TurnwireSettings = {
  [Name in keyof Settings | `${keyof Settings}_FILE`]?: string | number | boolean | readonly string[];
};

export interface TurnwireUser {
  /** The same user as `POST /token` with this `user_id`. */
  userId: string | number;
  /** Defaults to `userId`. */
  name?: string | null;
  /** For the agents' instructions. */
  variables?: Record<string, string | number | boolean>;
  /** The only agents that this user may pick. */
  agents?: string[];
  /** When the login ends, and so its sockets close. */
  expiresAt?: Date;
}

type Nobody = undefined | null | false | '';

interface SharedOptions {
  settings: TurnwireSettings;
  /** A pino logger, such as `app.log`. Without it, the log goes to standard output. */
  logger?: FastifyBaseLogger;
}

export interface TurnwireOptions extends SharedOptions {
  /** Says who is calling, after your app's hooks have run. Nothing is a 401. Anonymous sessions are then off. */
  authenticate?: (request: FastifyRequest) => TurnwireUser | Nobody | Promise<TurnwireUser | Nobody>;
}

export interface WorkerOptions extends SharedOptions {
  /** What a config module exports. Without it, the module that `settings.TURNWIRE_CONFIG` names, if any. */
  config?: ConfigInput;
}

export interface TurnwireWorker {
  /** Lets running replies end, or hands them to another worker, and then closes every connection. */
  stop(): Promise<void>;
}

/** The gateway as a Fastify plugin. Register it with a `prefix`. `app.close()` drains it. */
export const turnwire: FastifyPluginAsync<TurnwireOptions> = async (app, { authenticate, ...shared }) => {
  const { mountGateway } = await import('@turnwire/gateway');
  const { runtime, close } = await connect(shared);
  // Added first, so that it runs last.
  app.addHook('onClose', close);
  await mountGateway(app, runtime, { webRoot: packagePath('dist/web'), authenticate });
};

/** Runs a worker in this process. Resolves once it takes turns. */
export async function startWorker({ config, ...shared }: WorkerOptions): Promise<TurnwireWorker> {
  const worker = await import('@turnwire/worker');
  const { runtime, close } = await connect(shared);
  try {
    const isInFile = config === undefined && runtime.settings.TURNWIRE_CONFIG;
    const service = await worker.startWorker(runtime, {
      standIn: false,
      config: isInFile ? undefined : (config ?? {}),
    });
    let stopped: Promise<void> | undefined;
    return { stop: () => (stopped ??= service.stop().finally(close)) };
  } catch (error) {
    await close();
    throw error;
  }
}

async function connect({ settings: given = {}, logger }: SharedOptions): ReturnType<typeof openRuntime> {
  const env = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, value?.toString()]));
  const settings = parseSettings(env);
  const log = createLogger(settings, logger as Logger | undefined);
  for (const warning of [...describeMistyped(env), ...describeLoginRisks(settings)]) log.warn(warning);
  const opened = await openRuntime(settings, log, await joinTracing());
  if (!opened.runtime.store.layout.isCurrent) log.warn(MIGRATION_DUE);
  return opened;
}
