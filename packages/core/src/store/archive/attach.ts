import type { Logger } from 'pino';
import type { Settings } from '../../settings/index.ts';
import { SetupError } from '../../settings/setup-error.ts';
import { describe, isPassing } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import { Database } from './postgres/database.ts';
import { prepareTables } from './postgres/migrate.ts';
import { PostgresArchive } from './postgres-archive.ts';

/** SQLSTATEs of a wrong user, password or database. No wait mends those. */
const REFUSED = /^(28|3D)/;

/**
 * Gives a store its archive, where DATABASE_URL is set, and creates or updates the tables. A deployment that
 * archives already starts while PostgreSQL is away, since live chats need none.
 */
export async function attachArchive(store: Store): Promise<void> {
  const { settings, log, keys } = store;
  const knownId = await readArchiveId(store);
  if (!settings.DATABASE_URL) {
    if (!knownId) return;
    throw new SetupError(
      'DATABASE_URL is not set, but this deployment archives its history in PostgreSQL. ' +
        'Give every gateway and worker the same DATABASE_URL.',
    );
  }

  const database = await Database.open(settings, log);
  const fault: (Error & { code?: string }) | undefined = knownId ? await database.pulse.check() : undefined;
  const canWait = fault && knownId && !REFUSED.test(fault.code ?? '');
  const id = canWait ? knownId : (await prepareOrClose(database, knownId)).id;
  store.archive = new PostgresArchive(store, database, id);
  if (!store.archive.isOn) return;
  await Promise.all(store.partitions.map((at) => store.run('archive/mark', [keys.archive(at).marker], [id])));
}

/** Returns whether the tables changed. It does not turn the archive on. */
export async function migrateArchive(settings: Settings, log: Logger, knownId?: string): Promise<boolean> {
  const database = await Database.open(settings, log);
  const { wereChanged } = await prepareOrClose(database, knownId);
  database.close();
  return wereChanged;
}

/** Of the archive that this Redis relies on, if there is one. */
export async function readArchiveId(store: Store): Promise<string | undefined> {
  const markers = store.partitions.map((partition) => store.keys.archive(partition).marker);
  const ids = await store.call((redis) => Promise.all(markers.map((marker) => redis.hget(marker, 'id'))));
  return ids.find(Boolean) ?? undefined;
}

function prepareOrClose(database: Database, knownId?: string): ReturnType<typeof prepareTables> {
  return prepareTables(database, knownId).catch((error: Error) => {
    database.close();
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `DATABASE_URL: cannot use PostgreSQL (${isPassing(error) ? error.cause : describe(error)}). ` +
        'Check that it runs, and the address and password. ' +
        'Example: DATABASE_URL=postgres://turnwire:secret@127.0.0.1:5432/turnwire',
    );
  });
}
