import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ask, canTestArchive, listOf, startArchiveStack, textsOf } from '../support/archive-stack.ts';
import { ADMIN_KEY, openAI } from '../support/openai-client.ts';
import { createSandbox } from '../support/sandbox.ts';
import { Visitor } from '../support/visitor.ts';

describe.runIf(canTestArchive())('turning the archive on', () => {
  let stack;
  beforeAll(async () => {
    stack = await startArchiveStack({ gateways: 0, workers: 0 });
  });
  afterAll(() => stack.stop());

  const count = async (table) =>
    Number((await stack.postgres.query(`SELECT count(*) FROM ${table}`))[0].count);

  test('waits for `migrate`, copies what was there, and lets no process without it take history for gone', async () => {
    await stack.redis.call('SET', 'tw:layout', JSON.stringify({ format: 1, partitions: 1 }));
    const [unaware] = await Promise.all([stack.addGateway({ DATABASE_URL: undefined }), stack.addWorker()]);
    const ada = await stack.signIn('ada', unaware);
    await ask(ada, 'from before');
    const response = await openAI(unaware).responses.create({ input: 'stored before' });
    expect(await count('tw_turns')).toBe(0);

    const sandbox = createSandbox();
    const env = { REDIS_URL: stack.redis.url, DATABASE_URL: stack.postgres.url };
    expect(await sandbox.run(['migrate'], env)).toMatchObject({ code: 0 });
    await Promise.all([stack.archived(ada.conversationId), stack.archived(response.id)]);

    for (const path of [ada.path, `${ada.path}/messages`, '/v1/conversations']) {
      expect((await ada.http('GET', path)).body.error.code).toBe('unavailable');
    }
    expect((await ada.http('POST', '/v1/conversations', { id: ada.conversationId })).status).toBe(503);
    expect((await stack.signIn('ada', unaware)).conversationId).toBe(ada.conversationId);

    await stack.postgres.query('CREATE DATABASE other');
    const [aware, without, elsewhere] = await Promise.all([
      stack.addGateway(),
      sandbox.run(['gateway'], { REDIS_URL: stack.redis.url }),
      sandbox.run(['worker'], { ...env, DATABASE_URL: stack.postgres.url.replace(/postgres$/, 'other') }),
    ]);
    expect(without).toMatchObject({ code: 1, output: expect.stringContaining('DATABASE_URL is not set') });
    expect(elsewhere).toMatchObject({
      code: 1,
      output: expect.stringContaining('does not hold the archive'),
    });
    expect(await textsOf(ada.via(aware))).toEqual(['from before', 'Echo: from before']);
    expect(await openAI(aware).responses.retrieve(response.id)).toEqual(response);
  }, 60_000);

  test('`migrate` runs in several processes at once, and is named where a user may not create tables', async () => {
    const sandbox = createSandbox();
    const env = { REDIS_URL: stack.redis.url, DATABASE_URL: stack.postgres.url, REDIS_PREFIX: 'many' };
    await stack.postgres.query('CREATE ROLE reader LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC');
    const refused = await sandbox.run(['gateway'], {
      ...env,
      DATABASE_URL: env.DATABASE_URL.replace('turnwire@', 'reader@'),
    });
    expect(refused).toMatchObject({ code: 1, output: expect.stringContaining('turnwire migrate') });

    const runs = await Promise.all([1, 2, 3].map(() => sandbox.run(['migrate'], env)));
    expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(runs.filter(({ output }) => output.includes('now up to date'))).toHaveLength(1);
    expect(await count('many_archive')).toBe(1);
  });

  test('`start` needs only DATABASE_URL, keeps apart from another prefix, and retention reaches PostgreSQL', async () => {
    const own = await createSandbox().start({
      DATABASE_URL: stack.postgres.url,
      REDIS_PREFIX: 'brief',
      ARCHIVE_AFTER_SECONDS: 0,
      ADMIN_KEY,
      SESSION_TTL_SECONDS: 3,
      USER_RETENTION_SECONDS: 3,
      RESPONSE_RETENTION_SECONDS: 4,
    });
    const ada = await stack.signIn('ada', own);
    const visitors = [ada, await Visitor.arrive(own, {}, ADMIN_KEY)];
    const countWhileInUse = async (table) => {
      await Promise.all(visitors.map((visitor) => visitor.http('GET', '/v1/session')));
      return count(table);
    };
    expect(await listOf(ada)).toMatchObject([{ title: null }]);
    await Promise.all(visitors.map((visitor) => visitor.post('hi')));
    await expect.poll(() => countWhileInUse('brief_turns')).toBe(2);
    await openAI(own, ada.token).responses.create({ input: 'hi', background: true });
    await expect.poll(() => countWhileInUse('brief_turns')).toBe(3);
    await expect.poll(() => countWhileInUse('brief_turns'), { timeout: 20_000 }).toBe(2);

    await expect.poll(() => count('brief_conversations'), { timeout: 20_000 }).toBe(0);
    await expect.poll(() => count('brief_owners'), { timeout: 20_000 }).toBe(0);
    expect(await count('brief_turns')).toBe(0);
    expect((await stack.signIn('ada', own)).conversationId).not.toBe(ada.conversationId);
    own.kill();
    await own.exited;
  }, 60_000);
});
