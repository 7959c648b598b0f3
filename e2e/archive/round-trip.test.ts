import { readFileSync } from 'node:fs';
import { ownerOfUser } from '@turnwire/core/store';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ask, canTestArchive, listOf, startArchiveStack, textsOf } from '../support/archive-stack.ts';
import { ADMIN_KEY, collect, openAI } from '../support/openai-client.ts';
import { request } from '../support/visitor.ts';

describe.runIf(canTestArchive())('a conversation that left Redis', () => {
  let stack;
  /** A second deployment, which never archives. */
  let plainGateway;
  beforeAll(async () => {
    stack = await startArchiveStack({ env: { HISTORY_MAX_TOKENS: 900, OPS_PORT: 0 } });
    const plain = { REDIS_PREFIX: 'plain', DATABASE_URL: undefined };
    [plainGateway] = await Promise.all([stack.addGateway(plain), stack.addWorker(plain)]);
  });
  afterAll(() => stack.stop());

  async function fill(visitor, turns) {
    const socket = await visitor.socket();
    for (let turn = 1; turn <= turns; turn++) await socket.ask(`turn ${turn}`, { id: `p${turn}` });
    socket.ws.close();
  }

  test('answers edits, selects, ratings, resends and pages as one that never did, and so does the model', async () => {
    const both = [await stack.signIn('twin'), await stack.signIn('twin', plainGateway)];
    await Promise.all(both.map((visitor) => fill(visitor, 110)));
    const ids = Array.from({ length: 110 }, (_, at) => `p${at + 1}`);
    let seed = 15;
    const pick = (items) => {
      seed = (seed * 48_271) % 2_147_483_647;
      return items[seed % items.length];
    };
    const said = async (visitor, text, fields) => {
      await ask(visitor, text, fields);
      return stack.model.requests.at(-1).body.messages;
    };
    const moves = [
      (visitor, _, id) => said(visitor, `more ${id}`, { id }),
      (visitor, old, id) => said(visitor, `edit ${id}`, { id, replaces: old }),
      (visitor, old, id) => said(visitor, undefined, { id, replaces: old }),
      (visitor, old) => visitor.http('POST', `${visitor.path}/select`, { id: old }),
      (visitor, old) =>
        visitor.http('PUT', `${visitor.path}/messages/${old}.reply/feedback`, { rating: 'up' }),
      (visitor, old) => visitor.post('again', { id: old }),
      (visitor, old) => visitor.http('GET', `${visitor.path}/messages?before=${old}&limit=9`),
    ];
    const comparable = (value) =>
      JSON.stringify(value, (name, field) =>
        /^(cursor|created_at|headers)$/.test(name) ? undefined : field,
      );

    for (let step = 0; step < 28; step++) {
      const [move, old, id] = [step % moves.length, pick(ids), `n${step}`];
      await stack.archived(both[0].conversationId);
      const results = [];
      for (const visitor of both)
        results.push([await moves[move](visitor, old, id), await visitor.history()]);
      expect(comparable(results[0]), `step ${step}, on ${old}`).toBe(comparable(results[1]));
      if (move < 3) ids.push(id);
    }

    const [ada] = both;
    await ada.http('DELETE', `${ada.path}/messages`);
    await stack.archived(ada.conversationId);
    expect(await ada.history()).toEqual([]);
    expect((await ada.post('late', { id: 'p7' })).body.type).toBe('message.duplicate');
    expect(await stack.traces('turn 7')).toEqual([]);
  }, 120_000);

  test('keeps any text exactly, and a cleaned copy for SQL', async () => {
    const odd = 'a\0b \ud83d \\u0000 \\ud83d 🙂 \'"; --';
    const ada = await stack.signIn('odd\0\ud83d');
    await ask(ada, odd, { id: 'p1' });
    await ada.http('PATCH', ada.path, { title: odd, metadata: { [odd]: [odd, {}, []] } });
    await ada.http('PUT', `${ada.path}/messages/p1.reply/feedback`, { rating: 'down', comment: odd });
    const before = [await ada.history(), await listOf(ada)];
    await stack.archived(ada.conversationId);

    expect(await listOf(ada)).toEqual(before[1]);
    expect(await stack.keysOf(ada.conversationId)).toEqual([]);
    expect(await ada.history()).toEqual(before[0]);
    expect(before[0][0].text).toBe(odd);
    const cleaned = 'a\ufffdb \ufffd \\u0000 \\ud83d 🙂 \'"; --';
    expect(
      await stack.postgres.query(
        `SELECT user_id, title, metadata, prompt, comment FROM tw_owners JOIN tw_conversations USING (owner)
        JOIN tw_turns USING (owner, kind) WHERE id = $1`,
        [ada.conversationId],
      ),
    ).toEqual([
      {
        user_id: 'odd\ufffd\ufffd',
        title: cleaned,
        metadata: { [cleaned]: [cleaned, {}, []] },
        prompt: cleaned,
        comment: cleaned,
      },
    ]);
  });

  test('serves a socket that stayed open, and the cursors that were given out', async () => {
    const ada = await stack.signIn('patient');
    const socket = await ada.socket();
    await socket.ask('one');
    const { cursor } = await socket.event('reply.started');
    await stack.archived(ada.conversationId);
    expect((await ada.socket(socket.cursor)).frames).toEqual([{ type: 'resumed' }]);
    await stack.archived(ada.conversationId);
    const resumed = await ada.socket(cursor);
    await resumed.event('reply.finished');
    expect(resumed.frames.slice(1)).toEqual(
      socket.frames.slice(socket.frames.findIndex((f) => f.cursor === cursor) + 1),
    );

    await stack.archived(ada.conversationId);
    expect((await socket.ask('two')).text).toBe('Echo: two');
    expect(socket.ofType('snapshot')).toHaveLength(1);
  });

  test('is a stored response too: it is read, replayed, continued and deleted', async () => {
    const client = openAI(stack.gateways[0]);
    const made = await client.responses.create(
      { input: 'my name is Ada' },
      { headers: { 'idempotency-key': 'once' } },
    );
    const afterLeaving = async (use) => {
      await stack.archived(made.id);
      return use();
    };
    expect(await afterLeaving(() => client.responses.retrieve(made.id))).toEqual(made);
    const replay = collect(await afterLeaving(() => client.responses.retrieve(made.id, { stream: true })));
    await replay.ended;
    expect(replay.text()).toBe('Echo: my name is Ada');
    const repeat = () =>
      client.responses.create({ input: 'my name is Ada' }, { headers: { 'idempotency-key': 'once' } });
    expect(await afterLeaving(repeat)).toEqual(made);
    const next = await afterLeaving(() =>
      client.responses.create({ input: 'and?', previous_response_id: made.id }),
    );
    expect(JSON.stringify(stack.model.requests.at(-1).body)).toContain('Echo: my name is Ada');

    await client.responses.create({ input: 'off the record', store: false });
    await afterLeaving(() => client.responses.delete(made.id));
    await stack.archived(next.id);
    await expect(client.responses.retrieve(made.id)).rejects.toMatchObject({ status: 404 });
    await expect.poll(() => stack.traces(`response,${made.id}|off the record`)).toEqual([]);
  });

  test('takes its user along once their last token is gone, and both return at the next sign-in', async () => {
    const ada = await stack.signIn('dormant');
    await ask(ada, 'see you', { id: 'p1' });
    await ada.http('PUT', `${ada.path}/messages/p1.reply/feedback`, { rating: 'down', comment: 'Curt' });
    const before = (await ada.http('GET', '/v1/usage')).body;
    const [list] = await stack.redis.call('KEYS', `tw:*:${ownerOfUser('dormant')}:conversations`);
    await ada.http('DELETE', '/v1/session');
    // The next look is due when the token would have expired.
    const record = list.replace(':conversations', '');
    const left = () =>
      expect
        .poll(async () => {
          await stack.redis.call('ZADD', 'tw:{0}:archive:idle', 'XX', 0, record);
          return stack.redis.call('KEYS', `${record}*`);
        })
        .toEqual([]);
    await left();

    const look = async (path) =>
      (await request(`${ada.url}/v1/${path}`, 'GET', undefined, { authorization: `Bearer ${ADMIN_KEY}` }))
        .body;
    const [user] = (await look('users?limit=1')).users;
    expect(user).toMatchObject({ user_id: 'dormant', ...before });
    expect(await stack.redis.call('KEYS', `${record}*`)).toEqual([]);
    expect((await look('users/dormant/usage')).usage).toEqual(before.usage);
    await left();
    expect((await look('rated-down')).replies[0]).toMatchObject({ user_id: 'dormant', comment: 'Curt' });
    await left();
    expect(
      (await look(`owners/${user.owner}/conversations/${ada.conversationId}/messages`)).messages,
    ).toHaveLength(2);
    await left();

    const returns = await Promise.all([1, 2, 3].map(() => stack.signIn('dormant')));
    expect(returns.map((back) => back.conversationId)).toEqual(Array(3).fill(ada.conversationId));
    expect((await returns[0].http('GET', '/v1/usage')).body.usage).toEqual(before.usage);
    expect(await textsOf(returns[0])).toEqual(['see you', 'Echo: see you']);
  });

  test('can be asked about with the queries in the docs', async () => {
    const ada = await stack.signIn('ada');
    await ask(ada, 'What is a monad?', { id: 'p1' });
    await ada.http('PUT', `${ada.path}/messages/p1.reply/feedback`, { rating: 'down', comment: 'Too short' });
    await stack.archived(ada.conversationId);
    const docs = readFileSync(new URL('../../docs/archive.md', import.meta.url), 'utf8');
    const queries = [...docs.matchAll(/```sql\n([^`]+)```/g)].map(([, sql]) => stack.postgres.query(sql));
    const [transcript, spending, complaints] = await Promise.all(queries);
    expect(transcript).toMatchObject([{ prompt: 'What is a monad?', reply: 'Echo: What is a monad?' }]);
    expect(spending).toContainEqual(expect.objectContaining({ user_id: 'ada', turns: '1' }));
    expect(complaints[0]).toMatchObject({ prompt: 'What is a monad?', comment: 'Too short' });
  });

  test('is held up by no row that PostgreSQL refuses, and the lag shows that one', async () => {
    await stack.postgres.query("ALTER TABLE tw_turns ADD CONSTRAINT picky CHECK (prompt <> 'poison')");
    const ada = await stack.signIn('unlucky');
    const other = ada.in((await ada.http('POST', '/v1/conversations', {})).body.id);
    await Promise.all([ask(ada, 'poison'), ask(other, 'fine')]);
    await stack.archived(other.conversationId);
    const metric = async (name) =>
      Number((await (await fetch(`${stack.workers[0].opsUrl}/metrics`)).text()).match(`\n${name} (.+)`)[1]);
    await expect.poll(() => metric('turnwire_archive_failures_total')).toBeGreaterThan(0);
    await expect.poll(() => metric('turnwire_archive_pending')).toBe(1);
    expect(await metric('turnwire_archive_lag_seconds')).toBeGreaterThan(0);
    expect(await stack.keysOf(ada.conversationId)).not.toEqual([]);
    expect(stack.workers[0].logs).not.toContain('poison');

    await stack.postgres.query('ALTER TABLE tw_turns DROP CONSTRAINT picky');
    await stack.archived(ada.conversationId);
    await expect.poll(() => metric('turnwire_archive_lag_seconds')).toBe(0);
  });
});
