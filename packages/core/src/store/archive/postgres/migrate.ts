import { SetupError } from '../../../settings/setup-error.ts';
import type { Database, Query } from './database.ts';
import { readTables, STEPS, TABLES_VERSION, type Tables } from './schema.ts';

type Prepared = Tables & { wereChanged: boolean };

const NOT_ALLOWED = '42501';

/** Creates or updates the tables. `knownId` names the archive that Redis relies on, and no other will do. */
export async function prepareTables(database: Database, knownId?: string): Promise<Prepared> {
  const found = await readTables(database.query);
  if (knownId && found?.id !== knownId) {
    throw new SetupError(
      'DATABASE_URL names a database that does not hold the archive of this deployment. ' +
        'Name the one that does, or see "A lost database" in docs/archive.md.',
    );
  }
  if (found?.version === TABLES_VERSION) return { ...found, wereChanged: false };

  return database.transaction(migrate).catch((error: Error & { code?: string }) => {
    if (error.code !== NOT_ALLOWED) throw error;
    throw new SetupError(
      `DATABASE_URL: the tables are missing or out of date (${error.message}). ` +
        'Run `turnwire migrate` as a user that may create them.',
    );
  });
}

/** Of several processes one does it. The others wait for that, however long it takes, and find it done. */
async function migrate(query: Query): Promise<Prepared> {
  await query('SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0');
  await query("SELECT pg_advisory_xact_lock(hashtextextended('tw_archive', 0))");
  await query('CREATE TABLE IF NOT EXISTS tw_archive (id uuid NOT NULL, version integer NOT NULL)');
  await query('INSERT INTO tw_archive SELECT gen_random_uuid(), 0 WHERE NOT EXISTS (SELECT FROM tw_archive)');
  const { id, version } = (await readTables(query)) as Tables;
  for (const step of STEPS.slice(version)) await query(step);
  await query('UPDATE tw_archive SET version = $1', [TABLES_VERSION]);
  return { id, version: TABLES_VERSION, wereChanged: version < TABLES_VERSION };
}
