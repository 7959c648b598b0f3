import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  ask,
  canTestArchive,
  eraseUser,
  listOf,
  startArchiveStack,
  textsOf,
} from '../support/archive-stack.ts';
import { echo, pausedReply } from '../support/scripted-model.ts';

describe.runIf(canTestArchive())('while PostgreSQL is away', () => {
  let stack;
  beforeAll(async () => {
    stack = await startArchiveStack();
  });
  afterAll(() => stack.stop());

  test.each([
    ['killed', 'kill', 'restart'],
    ['frozen', 'freeze', 'thaw'],
  ])(
    '%s: live chats go on, archived ones are unavailable, and an erasure holds',
    async (how, leave, comeBack) => {
      const [old, erased] = [await stack.signIn(`old-${how}`), await stack.signIn(`erased-${how}`)];
      await Promise.all([ask(old, 'long ago'), ask(erased, 'forget me')]);
      const idle = await old.socket();
      await Promise.all([stack.archived(old.conversationId), stack.archived(erased.conversationId)]);
      await stack.postgres[leave]();

      const refusals = Promise.all([old.post('now?'), old.http('GET', '/v1/conversations')]);
      const live = await stack.signIn(`new-${how}`);
      expect((await ask(live, 'still here')).text).toBe('Echo: still here');
      for (const refusal of await refusals)
        expect(refusal).toMatchObject({ status: 503, body: { error: { code: 'unavailable' } } });
      expect((await eraseUser(stack.gateways[0], `erased-${how}`)).status).toBe(204);
      const again = await stack.signIn(`erased-${how}`);
      await ask(again, 'a new life');
      expect(await listOf(again)).toMatchObject([{ title: 'a new life' }]);

      await stack.postgres[comeBack]();
      await Promise.all([stack.archived(live.conversationId), stack.archived(again.conversationId)]);
      await expect.poll(() => stack.traces('forget me')).toEqual([]);
      expect(await textsOf(live)).toEqual(['still here', 'Echo: still here']);
      expect(await listOf(again)).toMatchObject([{ title: 'a new life' }]);
      expect((await idle.ask('and now?')).text).toBe('Echo: and now?');
    },
  );

  test('a gateway starts, and serves archived history once it is back', async () => {
    const ada = await stack.signIn('early');
    await ask(ada, 'hello');
    await stack.archived(ada.conversationId);
    await stack.postgres.kill();
    const late = ada.via(await stack.addGateway());
    expect((await late.http('GET', late.path)).status).toBe(503);
    await stack.postgres.restart();
    await expect.poll(() => textsOf(late)).toEqual(['hello', 'Echo: hello']);
  });

  test('a conversation that is deleted and made again during a copy keeps its new turns', async () => {
    const ada = (await stack.signIn('reborn')).in('again');
    const create = () => ada.http('POST', '/v1/conversations', { id: 'again' });
    await create();
    await ask(ada, 'first life');
    await stack.archived('again');
    stack.model.script(pausedReply('So far').script, echo);
    await ada.post('stay in Redis');
    await expect.poll(() => textsOf(ada)).toContain('So far');

    // The lock holds a search's copy after it has read the deletions, and before it reads the conversation.
    const locker = new pg.Client(stack.postgres.url);
    await locker.connect();
    await locker.query('BEGIN; LOCK tw_conversations');
    const searching = ada.http('GET', '/v1/search?q=life');
    const held = "SELECT FROM pg_stat_activity WHERE wait_event = 'relation' AND query LIKE '%is_expired%'";
    await expect.poll(() => stack.postgres.query(held)).not.toEqual([]);
    await ada.http('DELETE', ada.path);
    await create();
    await ask(ada, 'second life');
    await Promise.all([locker.end(), searching]);

    await stack.archived('again');
    expect(await textsOf(ada)).toEqual(['second life', 'Echo: second life']);
    expect(await stack.traces('first life')).toEqual([]);
  });

  test('an erasure wins over a copy that is in flight', async () => {
    const { postgres } = stack;
    await postgres.query(`CREATE TABLE gate ();
      CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS
        'BEGIN WHILE NOT EXISTS (SELECT FROM gate) LOOP PERFORM pg_sleep(0.01); END LOOP; RETURN NEW; END';
      CREATE TRIGGER hold BEFORE INSERT ON tw_turns FOR EACH ROW WHEN (NEW.prompt = 'in flight') EXECUTE FUNCTION hold()`);
    const ada = await stack.signIn('racer');
    await ask(ada, 'in flight');
    const waiting = (event) => postgres.query('SELECT FROM pg_stat_activity WHERE wait_event = $1', [event]);
    await expect.poll(() => waiting('PgSleep')).toHaveLength(1);
    const erasing = eraseUser(stack.gateways[0], 'racer');
    await expect.poll(() => waiting('transactionid')).toHaveLength(1);
    await postgres.query('INSERT INTO gate DEFAULT VALUES');

    expect((await erasing).status).toBe(204);
    await stack.copied();
    expect(await stack.traces(`in flight|racer|${ada.conversationId}`)).toEqual([]);
  });
});
