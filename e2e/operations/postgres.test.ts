// The ways to PostgreSQL, and what doctor says where one is barred.
import { appendFileSync, chmodSync, chownSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLogger } from '@turnwire/core/runtime';
import { parseSettings } from '@turnwire/core/settings';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkDatabase } from '../../apps/cli/src/doctor/database.ts';
import { createCertificates } from '../support/certificates.ts';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { hasPostgres, startPostgres, unprivileged } from '../support/postgres.ts';
import { freePort, startRedis } from '../support/redis-server.ts';
import { createSandbox } from '../support/sandbox.ts';
import { Searcher } from '../support/searching.ts';
import { startStack } from '../support/stack.ts';
import { hasPgBouncer, startPgBouncer } from './support/pgbouncer.ts';

const PASSWORD = 'hunter2';
const ACCESS = `host all turnwire 127.0.0.1/32 trust
hostssl all ada 127.0.0.1/32 scram-sha-256
`;

describe.runIf(hasPostgres)('PostgreSQL', () => {
  let postgres;
  let certificates;
  beforeAll(async () => {
    [postgres, certificates] = await Promise.all([startPostgres(), createCertificates()]);
    await postgres.query(`CREATE ROLE ada LOGIN PASSWORD '${PASSWORD}'`);
    await postgres.query('CREATE DATABASE hers OWNER ada');
    await postgres.query("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");

    const data = join(postgres.dir, 'data');
    for (const [from, name] of [
      [certificates.server.cert, 'server.crt'],
      [certificates.server.key, 'server.key'],
    ]) {
      copyFileSync(from, join(data, name));
      chmodSync(join(data, name), 0o600);
      if (unprivileged) chownSync(join(data, name), unprivileged.uid, unprivileged.gid);
    }
    appendFileSync(join(data, 'postgresql.conf'), 'ssl = on\n');
    writeFileSync(join(data, 'pg_hba.conf'), ACCESS);
    await postgres.restart();
  });
  afterAll(() => Promise.all([postgres.stop(), certificates.close()]));

  /** In `query`, CA stands for the file of the server's authority, and OTHER for that of another certificate. */
  function urlOf({
    login = `ada:${PASSWORD}`,
    host = '127.0.0.1',
    port = postgres.port,
    database = 'hers',
    query = 'sslmode=require',
  }) {
    const files = { CA: certificates.authority.cert, OTHER: certificates.env.REDIS_CERT_FILE };
    return `postgres://${login}@${host}:${port}/${database}?${query.replace(/CA|OTHER/, (name) => files[name])}`;
  }

  async function examine(DATABASE_URL, REDIS_PREFIX = 'none', REDIS_URL = undefined) {
    const settings = parseSettings({ DATABASE_URL, REDIS_PREFIX, REDIS_URL });
    const findings = await checkDatabase(settings, createLogger({ LOG_LEVEL: 'silent' })).catch(
      ({ message }) => [{ ok: false, detail: message }],
    );
    const text = findings.map(({ detail, fix = '' }) => `${detail} ${fix}`).join('\n');
    expect(text).not.toContain(PASSWORD);
    return { ok: findings.every(({ ok }) => ok), text };
  }

  /** A turn is copied, leaves Redis, is found and exported, and comes back. Two processes create the tables at once. */
  async function archiveThrough(DATABASE_URL) {
    const stack = await startStack({ env: { DATABASE_URL, ADMIN_KEY, ARCHIVE_AFTER_SECONDS: 0 } });
    onTestFinished(() => stack.stop());
    const ada = await Searcher.signIn(stack.gateways[0]);
    await ada.write('Plums', { id: 'p' });
    await expect.poll(() => stack.redis.call('KEYS', '*:c:*:turns')).toEqual([]);
    expect(await ada.found('plums')).toEqual(['p']);
    expect((await ada.exported())[0].messages).toHaveLength(2);
    expect(await ada.history()).toMatchObject([{ text: 'Plums' }, { text: 'Noted.' }]);
    await ada.http('DELETE', ada.path);
    expect(await ada.found('plums')).toEqual([]);
    expect(stack.gateways[0].logs + stack.workers[0].logs).not.toMatch(/PostgreSQL refused|SECURITY|hunter2/);

    const urls = [DATABASE_URL, urlOf({ database: 'template1' }), undefined];
    expect(await Promise.all(urls.map((url) => examine(url, 'tw', stack.redis.url)))).toEqual([
      { ok: true, text: expect.stringContaining('may use them') },
      { ok: false, text: expect.stringContaining('does not hold the archive') },
      { ok: false, text: expect.stringContaining('DATABASE_URL is not set') },
    ]);
  }

  test('serves over TLS, with an authority of its own', () =>
    archiveThrough(urlOf({ query: 'sslmode=verify-full&sslrootcert=CA' })));

  test('serves through PgBouncer in transaction mode', async ({ skip }) => {
    skip(!hasPgBouncer, 'PgBouncer is not installed');
    const bouncer = await startPgBouncer(postgres, 'postgres');
    onTestFinished(() => bouncer.stop());
    await archiveThrough(bouncer.url);
  });

  test.each([
    [{ query: 'sslmode=require' }, 'any certificate is taken'],
    [{ query: 'sslmode=prefer' }, 'any certificate is taken'],
    [{ query: 'sslmode=require&sslrootcert=CA', host: 'localhost' }, 'authority is verified'],
    [{ query: 'sslmode=verify-ca&sslrootcert=CA', host: 'localhost' }, 'authority is verified'],
    [{ query: 'sslrootcert=CA' }, 'authority and name are verified'],
    [{ query: '', login: 'turnwire' }, 'has no TLS'],
    [{}, 'there are no tables yet `turnwire migrate`'],
  ])('doctor passes %j: %s', async (parts, said) => {
    expect(await examine(urlOf(parts))).toEqual({ ok: true, text: expect.stringContaining(said) });
  });

  test.each([
    [{ query: '' }, 'may take only TLS'],
    [{ query: 'sslmode=verify-full' }, 'add sslrootcert=FILE'],
    [{ query: 'sslmode=require&sslrootcert=system' }, 'add sslrootcert=FILE'],
    [{ query: 'sslmode=require&sslrootcert=OTHER' }, 'add sslrootcert=FILE'],
    [{ query: 'sslmode=verify-full&sslrootcert=CA', host: 'localhost' }, 'for another name'],
    [{ query: 'sslrootcert=CA.missing' }, 'must name files'],
    [{ query: 'sslmode=verify-ca' }, 'needs sslrootcert'],
    [{ query: 'sslmode=verify_full' }, 'sslmode must be one of'],
    [{ login: `ada:${PASSWORD}x` }, 'the user and the password'],
    [{ login: 'ada' }, 'the user and the password'],
    [{ login: `ada:x/${PASSWORD}` }, 'write / as %2F'],
    [{ login: `ada:1/${PASSWORD}` }, 'write / as %2F'],
    [{ login: `ada:1#${PASSWORD}` }, 'write / as %2F'],
    [{ login: `ada:1?${PASSWORD}` }, 'write / as %2F'],
    [{ login: `bo:${PASSWORD}` }, 'pg_hba.conf must let this user in from'],
    [{ database: 'nowhere' }, 'CREATE DATABASE'],
    [{ database: 'latin', login: 'turnwire' }, 'encoding is LATIN1'],
    [{ query: 'sslmode=require&options=-c%20default_transaction_read_only%3Don' }, 'is read-only'],
    [{ query: 'sslmode=require&options=-c%20search_path%3Dnowhere' }, 'ada may not create any'],
  ])('doctor fails %j: %s', async (parts, said) => {
    expect(await examine(urlOf(parts))).toEqual({ ok: false, text: expect.stringContaining(said) });
  });

  test('doctor names the rights that a user lacks, and tables of another version', async () => {
    await postgres.query(`CREATE TABLE his_archive AS SELECT gen_random_uuid() AS id, 999 AS version;
      CREATE TABLE his_turns (); GRANT SELECT ON his_archive, his_turns TO ada`);
    const url = urlOf({ database: 'postgres' });
    const [grant] = /GRANT .*/.exec((await examine(url, 'his')).text);
    expect(grant).toMatch(/^GRANT (\w+(, )?){3} ON his_turns TO ada;$/);
    await postgres.query(grant);
    expect(await examine(url, 'his')).toEqual({ ok: false, text: expect.stringContaining('version 999') });
  });

  test('doctor does not turn the archive on, and does not blame Redis for a database that is away', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const doctor = (DATABASE_URL) =>
      createSandbox().run(['doctor'], {
        DATABASE_URL,
        REDIS_URL: redis.url,
        REDIS_PREFIX: 'new',
        MODEL: 'demo',
      });
    const [there, away] = await Promise.all([
      doctor(postgres.url),
      doctor(urlOf({ port: await freePort() })),
    ]);

    expect(there).toEqual({
      code: 0,
      output: expect.stringContaining('warn  PostgreSQL: there are no tables yet'),
    });
    expect(await redis.call('KEYS', '*archive*')).toEqual([]);
    expect(away).toEqual({
      code: 1,
      output: expect.stringMatching(
        /ok {4}Redis.*FAIL {2}PostgreSQL: cannot connect: connect ECONNREFUSED.*Failed checks: 1\./s,
      ),
    });
    expect(away.output).not.toContain(PASSWORD);
  });
});
