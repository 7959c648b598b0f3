import { type Query, readTables, TABLES_VERSION } from '@turnwire/core/store';
import type { Finding } from './finding.ts';

const USER = `
  SELECT quote_ident(current_user) AS name, quote_ident(current_schema()) AS schema,
    coalesce(has_schema_privilege(current_schema(), 'CREATE'), false) AS "mayCreate"`;

/** Processes only read the table of the version. */
const LACKING_RIGHTS = `
  SELECT relname AS table, string_agg(privilege, ', ') AS privileges
  FROM pg_class, unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) AS privilege
  WHERE relname = ANY ('{tw_archive,tw_owners,tw_conversations,tw_turns,tw_cleared_prompts,tw_deletions}')
    AND pg_table_is_visible(oid) AND NOT has_table_privilege(oid, privilege)
    AND (relname <> 'tw_archive' OR privilege = 'SELECT')
  GROUP BY relname ORDER BY relname`;

interface User {
  name: string;
  schema: string | null;
  mayCreate: boolean;
}

/** `archiveId` names the archive that Redis relies on. */
export async function checkTables(query: Query, archiveId?: string): Promise<Omit<Finding, 'name'>> {
  const user = (await query<User>(USER))[0] as User;
  const lacking = await query<{ table: string; privileges: string }>(LACKING_RIGHTS);
  if (lacking.length > 0) {
    const grants = lacking.map(({ table, privileges }) => `GRANT ${privileges} ON ${table} TO ${user.name};`);
    return { ok: false, detail: `the user ${user.name} lacks rights on the tables`, fix: grants.join('\n') };
  }

  const tables = await readTables(query);
  if (archiveId && tables?.id !== archiveId) {
    const detail = 'this database does not hold the archive that Redis relies on';
    return { ok: false, detail, fix: 'Name the one that does, or see "A lost database" in docs/archive.md.' };
  }
  if (tables?.version === TABLES_VERSION)
    return { ok: true, detail: `the tables have version ${TABLES_VERSION}, and ${user.name} may use them` };
  const detail = tables
    ? `the tables have version ${tables.version}, not ${TABLES_VERSION}`
    : 'there are no tables yet';
  if (user.mayCreate)
    return {
      ok: true,
      warning: true,
      detail,
      fix: '`turnwire migrate` sets them up, and so does the next start.',
    };
  return {
    ok: false,
    detail: `${detail}, and the user ${user.name} may not create any`,
    fix: `Run \`turnwire migrate\` as a user who may, or: GRANT USAGE, CREATE ON SCHEMA ${user.schema ?? 'public'} TO ${user.name};`,
  };
}
