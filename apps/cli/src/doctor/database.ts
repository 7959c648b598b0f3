import type { Logger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import {
  Database,
  openStore,
  type Query,
  readArchiveId,
  readDatabaseUrl,
  type TlsMode,
} from '@turnwire/core/store';
import { adviceOnConnecting } from './database-advice.ts';
import { checkTables } from './database-tables.ts';
import type { Finding } from './finding.ts';

const name = 'PostgreSQL';
const OLDEST_VERSION = 13;

const SERVER = `
  SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
    current_setting('transaction_read_only')::boolean AS "isReadOnly", current_setting('fsync')::boolean AS syncs`;

interface Server {
  version: number;
  encoding: string;
  isReadOnly: boolean;
  syncs: boolean;
}

/** Changes nothing in the database, and quotes nothing of its URL. */
export async function checkDatabase(settings: Settings, log: Logger): Promise<Finding[]> {
  // Where Redis fails, its own check says so.
  const archiveId = await archiveInUse(settings, log).catch(() => undefined);
  if (!settings.DATABASE_URL) {
    const detail = 'DATABASE_URL is not set, but this deployment archives its history';
    return archiveId
      ? [{ name, ok: false, detail, fix: 'Give every gateway and worker the same DATABASE_URL.' }]
      : [];
  }
  const database = await Database.open(settings, log);
  try {
    const fault: (Error & { code?: string }) | undefined = await database.pulse.check();
    if (fault) {
      const detail = `cannot connect: ${fault.message || fault.code}`;
      return [{ name, ok: false, detail, fix: adviceOnConnecting(fault) }];
    }
    return [
      ...(await checkServer(database.query)),
      describeTls(settings.DATABASE_URL),
      { name, ...(await checkTables(database.query, archiveId)) },
    ];
  } finally {
    database.close();
  }
}

async function archiveInUse(settings: Settings, log: Logger): Promise<string | undefined> {
  if (!settings.REDIS_URL) return undefined;
  const store = await openStore(settings, log);
  return readArchiveId(store).finally(() => store.close());
}

async function checkServer(query: Query): Promise<Finding[]> {
  const { version, encoding, isReadOnly, syncs } = (await query<Server>(SERVER))[0] as Server;
  const findings: Finding[] = [{ name, ok: true, detail: `version ${version} answers` }];
  const fail = (detail: string, fix: string) => findings.push({ name, ok: false, detail, fix });

  if (version < OLDEST_VERSION) fail(`version ${version} is too old`, `Use ${OLDEST_VERSION} or newer.`);
  if (encoding !== 'UTF8')
    fail(
      `the database's encoding is ${encoding}`,
      "Use one made by CREATE DATABASE … ENCODING 'UTF8' TEMPLATE template0",
    );
  if (isReadOnly)
    fail(
      'the database is read-only',
      'Name the primary in DATABASE_URL, and check default_transaction_read_only.',
    );
  if (!syncs)
    findings.push({ name, ok: true, warning: true, detail: 'fsync is off, so a power cut can lose history' });
  return findings;
}

const TLS: Record<TlsMode, string> = {
  disable: 'the connection has no TLS',
  require: 'TLS is on, but any certificate is taken',
  'verify-ca': "TLS is on, and the certificate's authority is verified",
  'verify-full': "TLS is on, and the certificate's authority and name are verified",
};

/** A connection never falls back to less than its URL asks for, so the URL tells. */
function describeTls(url: string): Finding {
  const { tls } = readDatabaseUrl(url);
  const isLocal = /(\/\/|@)(localhost|127\.[\d.]+|\[::1\]|%2F[^@/]*|)(:\d+)?(\/|$)/i.test(
    url.replace(/\?.*/s, ''),
  );
  if (isLocal || tls.startsWith('verify')) return { name, ok: true, detail: TLS[tls] };
  const fix = 'Unless the network is private, add sslmode=verify-full to DATABASE_URL.';
  return { name, ok: true, warning: true, detail: TLS[tls], fix };
}
