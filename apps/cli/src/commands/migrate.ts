import { createLogger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { FORMAT, openStore } from '@turnwire/core/store';

export async function run(settings: Settings): Promise<number> {
  if (!settings.REDIS_URL) {
    console.log(
      'REDIS_URL is not set, so nothing was changed. `turnwire start` migrates its private Redis by itself.',
    );
    return 0;
  }
  const store = await openStore(settings, createLogger({ LOG_LEVEL: 'silent' }));
  const wasRaised = await store.layout.migrate().finally(() => store.close());
  console.log(wasRaised ? `Redis now holds format ${FORMAT}.` : `Redis holds format ${FORMAT} already.`);
  return 0;
}
