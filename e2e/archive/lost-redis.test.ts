import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  ask,
  canTestArchive,
  eraseUser,
  listOf,
  startArchiveStack,
  textsOf,
} from '../support/archive-stack.ts';
import { ADMIN_KEY, openAI } from '../support/openai-client.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';
import { request } from '../support/visitor.ts';

describe.runIf(canTestArchive())('a Redis that comes back', () => {
  let stack;
  beforeAll(async () => {
    stack = await startArchiveStack({
      env: { ARCHIVE_AFTER_SECONDS: 3600, HISTORY_MAX_MESSAGES: 4, REDIS_PARTITIONS: 3 },
    });
  });
  afterAll(() => stack.stop());

  const mint = (user_id) =>
    request(`${stack.gateways[0].url}/token`, 'POST', { user_id }, { authorization: `Bearer ${ADMIN_KEY}` });
  const add = async (visitor, id) =>
    visitor.in((await visitor.http('POST', '/v1/conversations', { id })).body.id);
  const prompts = async (visitor) => (await textsOf(visitor)).filter((text) => !text.startsWith('Echo'));
  async function restartRedis() {
    await stack.redis.restart();
    await expect.poll(async () => (await request(`${stack.gateways[0].url}/readyz`)).status).toBe(200);
  }

  test("empty has all of a user's history, and reads only the end of a long one", async () => {
    const ada = await stack.signIn('ada');
    const socket = await ada.socket();
    for (let turn = 1; turn <= 120; turn++) await socket.ask(`turn ${turn}`, { id: `p${turn}` });
    socket.ws.close();
    await ask(await add(ada, 'second'), 'elsewhere');
    const response = await openAI(stack.gateways[0], ada.token).responses.create({ input: 'stored' });
    const before = [await ada.history(), await listOf(ada), (await ada.http('GET', '/v1/usage')).body.usage];
    await stack.copied();
    await stack.postgres.kill();
    await restartRedis();
    expect(await mint('ada')).toMatchObject({ status: 503, body: { error: { code: 'unavailable' } } });
    await stack.postgres.restart();

    const listed = () =>
      request(`${ada.url}/v1/users`, 'GET', undefined, { authorization: `Bearer ${ADMIN_KEY}` });
    await expect
      .poll(async () => (await listed()).body.users)
      .toMatchObject([{ user_id: 'ada', usage: before[2] }]);
    await expect.poll(async () => (await mint('ada')).status).toBe(200);
    const back = await stack.signIn('ada');
    expect(back.conversationId).toBe(ada.conversationId);
    expect([
      await back.history(),
      await listOf(back),
      (await back.http('GET', '/v1/usage')).body.usage,
    ]).toEqual(before);
    expect(await openAI(stack.gateways[0], back.token).responses.retrieve(response.id)).toEqual(response);
    const [turns] = await stack.redis.call('KEYS', `*:${ada.conversationId}:turns`);
    expect(await stack.redis.call('HLEN', turns)).toBeLessThan(80);

    await stack.postgres.kill();
    expect((await ask(back, 'live again', { id: 'new' })).text).toBe('Echo: live again');
    expect(JSON.stringify(stack.model.requests.at(-1).body)).toContain('turn 120');
    await stack.postgres.restart();
    await stack.copied();
  }, 60_000);

  test('empty keeps an erasure for a PostgreSQL that is away', async () => {
    await ask(await stack.signIn('eve'), 'forget me');
    await stack.copied();
    await stack.postgres.kill();
    // A worker's round would tell Redis of the archive.
    stack.workers[0].kill('SIGSTOP');
    await stack.redis.call('FLUSHALL');
    const { status } = await eraseUser(stack.gateways[0], 'eve');
    stack.workers[0].kill('SIGCONT');
    expect(status).toBe(204);
    await stack.postgres.restart();
    await expect.poll(() => stack.traces('forget me')).toEqual([]);
  });

  test('empty ends an edit that was under way, and keeps the version before it', async () => {
    const bo = await stack.signIn('bo');
    await ask(bo, 'first', { id: 'p1' });
    const paused = pausedReply('So far');
    stack.model.script(paused.script);
    await bo.post('edited', { id: 'p2', replaces: 'p1' });
    await stack.copied();
    await restartRedis();
    paused.open();
    stack.model.script(echo);

    const back = await stack.signIn('bo');
    expect(await back.history()).toMatchObject([{ versions: ['p1', 'p2'] }, { status: 'failed' }]);
    await back.http('POST', `${back.path}/select`, { id: 'p1' });
    expect(await textsOf(back)).toEqual(['first', 'Echo: first']);
  });

  test('from an older file hides no later turn, and brings back nothing that has ended', async () => {
    const [cy, di, erased] = await Promise.all(['cy', 'di', 'erased'].map((user) => stack.signIn(user)));
    const [cleared, deleted, reborn] = await Promise.all(
      ['cleared', 'deleted', 'reborn'].map((id) => add(cy, id)),
    );
    await Promise.all([cy, di].map((visitor) => ask(visitor, 'one')));
    await Promise.all([cleared, deleted, reborn, erased].map((visitor) => ask(visitor, 'secret')));
    await stack.copied();
    await stack.redis.call('SAVE');

    await Promise.all([cy, di].map((visitor) => ask(visitor, 'two')));
    await cleared.http('DELETE', `${cleared.path}/messages`);
    for (const visitor of [deleted, reborn]) await visitor.http('DELETE', visitor.path);
    await ask(await add(cy, 'reborn'), 'second life');
    await ask(await add(cy, 'later'), 'made later');
    await eraseUser(stack.gateways[0], 'erased');
    await stack.copied();
    expect(await stack.traces('secret')).toEqual([]);

    // Without PostgreSQL nobody can know that Redis is behind, so a turn is added to the older version.
    await stack.postgres.kill();
    await restartRedis();
    const socket = await di.socket();
    await socket.ask('three');
    await stack.postgres.restart();

    await expect.poll(() => prompts(cy)).toEqual(['one', 'two']);
    expect((await listOf(cy)).map(({ id }) => id).sort()).toEqual(
      [cy.conversationId, 'cleared', 'later', 'reborn'].sort(),
    );
    expect(await prompts(cleared)).toEqual([]);
    expect(await prompts(reborn)).toEqual(['second life']);
    expect((await deleted.http('GET', deleted.path)).status).toBe(404);
    await expect.poll(() => stack.keysOf(erased.conversationId)).toEqual([]);
    expect((await erased.http('GET', erased.path)).status).toBe(401);
    await expect
      .poll(() => socket.messages.filter(({ role }) => role === 'user').map(({ text }) => text))
      .toEqual(['one', 'two', 'three']);
    await socket.ask('four');
    await stack.copied();
    expect(await stack.traces('secret')).toEqual([]);
    const rows = await stack.postgres.query(
      'SELECT prompt FROM tw_turns WHERE conversation_id = $1 ORDER BY turn',
      [di.conversationId],
    );
    expect(rows.map(({ prompt }) => prompt)).toEqual(['one', 'two', 'three', 'four']);
  }, 60_000);
});
