import { createLogger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { FORMAT, listEarlierUsers, migrateArchive, openStore, readArchiveId } from '@turnwire/core/store';

const NO_SCAN =
  'This Redis user may not SCAN, so users of earlier releases join GET /v1/users at their next request.';

export async function run(settings: Settings): Promise<number> {
  const log = createLogger({ LOG_LEVEL: 'silent' });
  if (!settings.REDIS_URL) {
    const subject = settings.DATABASE_URL ? 'no Redis' : 'nothing';
    console.log(
      `REDIS_URL is not set, so ${subject} was changed. \`turnwire start\` migrates its private Redis by itself.`,
    );
    if (settings.DATABASE_URL) report(await migrateArchive(settings, log));
    return 0;
  }
  const store = await openStore(settings, log);
  try {
    const wasRaised = await store.layout.migrate();
    console.log(wasRaised ? `Redis now holds format ${FORMAT}.` : `Redis holds format ${FORMAT} already.`);
    if (settings.DATABASE_URL) report(await migrateArchive(settings, log, await readArchiveId(store)));
    if (!(await listEarlierUsers(store))) console.log(NO_SCAN);
  } finally {
    await store.close();
  }
  return 0;
}

function report(wereChanged: boolean): void {
  console.log(`The tables in PostgreSQL are ${wereChanged ? 'now up to date' : 'up to date already'}.`);
}
