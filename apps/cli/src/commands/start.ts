import { createLogger, type Runtime } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { listEarlierUsers } from '@turnwire/core/store';
import { startGateway } from '@turnwire/gateway';
import { outliveRejections, startWorker, type WorkerService } from '@turnwire/worker';
import { probePort } from '../address.ts';
import { banner } from '../banner.ts';
import { packagePath } from '../package-path.ts';
import { startPrivateRedis } from '../private-redis/index.ts';
import { serve } from '../serve.ts';

/** The worker has had DRAIN_SECONDS by then, and no reply that is still open here will end. */
const GATEWAY_DRAIN_SECONDS = 5;
const TEN_YEARS_IN_SECONDS = 10 * 365 * 86_400;

export async function run(settings: Settings): Promise<number> {
  const log = createLogger(settings);
  outliveRejections(settings, log);
  // A taken port should stop the start before a Redis is fetched or a turn is claimed.
  await probePort(settings.HOST, settings.PORT);
  const redis = settings.REDIS_URL ? undefined : await startPrivateRedis(settings.DATA_DIR, log);
  try {
    return await serve(redis ? onPrivateRedis(settings, redis.url) : settings, log, async (runtime) => {
      // No older process can be using the private Redis.
      if (redis && (await runtime.store.layout.migrate())) await listEarlierUsers(runtime.store);
      const both = await startBoth(runtime);
      // On standard error, so that standard output holds nothing but log lines.
      setImmediate(() => console.error(banner(both.url, settings, both.defaultModel)));
      return both;
    });
  } finally {
    await redis?.stop();
  }
}

/** A private Redis holds one person's or one team's chats, which are expected to be there after a holiday. */
function onPrivateRedis(settings: Settings, REDIS_URL: string): Settings {
  if (process.env.SESSION_TTL_SECONDS?.trim()) return { ...settings, REDIS_URL };
  // Data lives at least as long as a token, so a longer token would overrule USER_RETENTION_SECONDS.
  const wanted = settings.USER_RETENTION_SECONDS || TEN_YEARS_IN_SECONDS;
  return { ...settings, REDIS_URL, SESSION_TTL_SECONDS: Math.max(wanted, settings.SESSION_TTL_SECONDS) };
}

async function startBoth(runtime: Runtime): Promise<WorkerService & { url: string }> {
  const worker = await startWorker(runtime, { standIn: true });
  const DRAIN_SECONDS = Math.min(runtime.settings.DRAIN_SECONDS, GATEWAY_DRAIN_SECONDS);
  const settings = { ...runtime.settings, DRAIN_SECONDS };
  const gateway = await startGateway({ ...runtime, settings }, { webRoot: packagePath('dist/web') }).catch(
    async (error) => {
      await worker.stop();
      throw error;
    },
  );
  return {
    url: gateway.url,
    defaultModel: worker.defaultModel,
    async stop() {
      // The gateway goes last, so that clients see their replies to the end.
      await worker.stop();
      await gateway.stop();
    },
  };
}
