import { type Logger, type Runtime, SetupError, type Tracing } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { attachArchive, openStore } from '@turnwire/core/store';
import { Registry } from 'prom-client';

export const MIGRATION_DUE =
  'Redis holds an older format, so some features are off. Once no older process runs, run `turnwire migrate`.';

/** Connects to all that a gateway or a worker stands on. It leaves the process as it is. */
export async function openRuntime(
  settings: Settings,
  log: Logger,
  tracing: Tracing | undefined,
): Promise<{ runtime: Runtime; close(): Promise<void> }> {
  if (!settings.REDIS_URL) {
    throw new SetupError(
      'REDIS_URL is not set, and gateways and workers meet in Redis. Example: REDIS_URL=redis://127.0.0.1:6379\n' +
        'To run everything with a private Redis, use `turnwire start`.',
    );
  }
  const store = await openStore(settings, log);
  store.tracing = tracing;
  const close = async (): Promise<void> => void (await Promise.all([store.close(), tracing?.stop()]));
  try {
    await store.health.require();
    await attachArchive(store);
    return { runtime: { settings, log, store, metrics: new Registry() }, close };
  } catch (error) {
    await close();
    throw error;
  }
}
