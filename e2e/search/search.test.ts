import { once } from 'node:events';
import { get } from 'node:http';
import { ExportedConversation } from '@turnwire/core/protocol';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { hasPostgres, startPostgres } from '../support/postgres.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { Searcher } from '../support/searching.ts';
import { startStack } from '../support/stack.ts';
import { request } from '../support/visitor.ts';

describe.each(hasPostgres ? ['Redis', 'PostgreSQL'] : ['Redis'])('history in %s', (store) => {
  let stack;
  let postgres;
  beforeAll(async () => {
    postgres = store === 'PostgreSQL' ? await startPostgres() : undefined;
    stack = await startStack({ env: { ADMIN_KEY, MAX_REPLY_CHARS: 1_000_000, DATABASE_URL: postgres?.url } });
  });
  afterAll(() => Promise.all([stack.stop(), postgres?.stop()]));
  const signIn = (userId?) => Searcher.signIn(stack.gateways[0], userId);

  test('a search finds the messages that hold every word, newest first, and only its owner’s', async () => {
    const [ada, bo] = [await signIn(), await signIn()];
    const trip = await ada.newConversation({ title: 'Trip' });
    await ada.write('A red kite', { id: 'a', reply: 'Kites are RED, and fly.' });
    await ada.write('A red bus', { id: 'b', reply: 'No kite.' }, trip);
    await ada.write('The kite is red', { id: 'c' }, trip);
    await bo.write('A red kite');

    expect(await ada.found(' kite\tRed ')).toEqual(['c', 'a.reply', 'a']);
    expect((await ada.search('red kite', '&limit=1')).body).toEqual({
      results: [
        {
          conversation_id: trip,
          message_id: 'c',
          title: 'Trip',
          snippet: 'The kite is red',
          role: 'user',
          created_at: expect.any(String),
        },
      ],
      has_more: true,
      partial: false,
    });
    expect(await ada.found('completed')).toEqual([]);
  });

  test('letter case and script do not matter, and no character has a meaning of its own', async () => {
    const ada = await signIn();
    const cases = [
      ['我想去北京看长城', ['北京', '长城 我'], ['上海']],
      ['İSTANBUL ve ISPARTA', ['istanbul', 'İstanbul', 'ısparta'], []],
      ['Die Straße', ['STRASSE', 'straẞe'], []],
      ['Cafe\u0301 ΟΔΟΣ Привет', ['CAFÉ', 'οδος', 'οδοσ', 'ПРИВЕТ'], ['cafè']],
      ['ＡＢＣ ❤️ 🙂', ['abc', '❤', '🙂'], ['🙃']],
      ["100% a_b C:\\new 'q' {x,y}", ['0%', 'a_b', ':\\n', "'q'", '{x,y}'], ['1%0', '_0', '\\\\', '"']],
      ['before\0after \ud83d lone', ['before after', 'e\0a', 'lone'], ['beforeafter', 'eZa']],
    ];
    for (const [text, hits, misses] of cases) {
      const id = await ada.write(text);
      for (const q of hits) {
        expect((await ada.search(q)).body.results, q).toMatchObject([{ message_id: id, snippet: text }]);
      }
      for (const q of misses) expect(await ada.found(q), q).toEqual([]);
    }
  });

  test('the snippet of a huge message shows the word', async () => {
    const ada = await signIn();
    await ada.write('Go', { reply: `${'ß👨‍👩‍👧'.repeat(40_000)} Needle ${'x'.repeat(100_000)}` });
    const [{ snippet }] = (await ada.search('needle')).body.results;
    expect(snippet).toMatch(/^…ß?(👨‍👩‍👧ß?)+ Needle x{100,200}…$/u);
  });

  test('a bad query is refused with its cause', async () => {
    const ada = await signIn();
    const tooMany = Array.from({ length: 33 }, (_, index) => index).join(' ');
    for (const query of ['', '?q=', '?q=+', '?q=a&q=b', `?q=${tooMany}`, `?q=${'x'.repeat(1001)}`]) {
      const { status, body } = await ada.http('GET', `/v1/search${query}`);
      expect([status, body.error.message]).toEqual([400, expect.stringMatching(/^q: /)]);
    }
    expect((await ada.search('%ED%A0%BD')).status).toBe(200);
    for (const path of ['/v1/search?q=a', '/v1/export'])
      expect((await request(ada.url + path)).status).toBe(401);
  });

  test('a hidden prompt’s text is neither found nor exported', async () => {
    const ada = await signIn();
    await ada.write('The secret plan', { id: 'h', hidden: true, reply: 'A plan.' });
    expect(await ada.found('plan')).toEqual(['h.reply']);
    const exported = await ada.exported();
    expect(exported[0].messages[0]).toMatchObject({ id: 'h', hidden: true, text: '' });
    expect(JSON.stringify(exported)).not.toContain('secret');
  });

  test('a prompt counts once it is accepted, and a reply once it has ended', async () => {
    const ada = await signIn();
    const { script, open } = pausedReply('Plums');
    stack.model.script(script);
    const socket = await ada.socket();
    await ada.post('Plums?', { id: 'p' });
    await socket.event('reply.delta');
    expect(await ada.found('plums')).toEqual(['p']);
    expect((await ada.exported())[0].messages).toMatchObject([{ id: 'p' }]);
    open();
    await socket.reply('p');
    expect(await ada.found('plums')).toEqual(['p.reply', 'p']);
  });

  test('what is cleared, deleted or erased is gone at once', async () => {
    const ada = await signIn();
    const [cleared, deleted] = [await ada.newConversation(), await ada.newConversation()];
    for (const id of [ada.conversationId, cleared, deleted]) await ada.write('Fig', { id: `in-${id}` }, id);
    expect(await ada.found('fig')).toHaveLength(3);

    await ada.http('DELETE', `${ada.in(cleared).path}/messages`);
    await ada.http('DELETE', ada.in(deleted).path);
    expect(await ada.found('fig')).toEqual([`in-${ada.conversationId}`]);
    expect(await ada.exported()).toMatchObject([
      { id: cleared, active_turn: null, messages: [] },
      { id: ada.conversationId },
    ]);

    await request(`${ada.url}/v1/users/${ada.userId}`, 'DELETE', undefined, {
      authorization: `Bearer ${ADMIN_KEY}`,
    });
    const again = await signIn(ada.userId);
    expect(await again.found('fig')).toEqual([]);
    expect(await again.exported()).toMatchObject([{ messages: [] }]);
  });

  test('every branch is searched and exported', async () => {
    const ada = await signIn();
    await ada.http('PATCH', ada.path, { title: 'One\u2028line', metadata: { nul: '\0' } });
    await ada.write('First\n\u2028\0\ud83d', { id: 'a' });
    await ada.write('Old pear', { id: 'b' });
    await ada.http('PUT', `${ada.path}/messages/b.reply/feedback`, { rating: 'down' });
    await ada.write('New pear', { id: 'c', replaces: 'b' });
    await ada.http('POST', `${ada.path}/select`, { id: 'b' });
    expect(await ada.found('pear')).toEqual(['c', 'b']);

    const response = await ada.startExport();
    expect(response.headers.get('content-type')).toBe('application/x-ndjson; charset=utf-8');
    const text = await response.text();
    expect(text).toMatch(/^.+\n$/);
    const { messages, ...conversation } = ExportedConversation.parse(JSON.parse(text));
    expect(conversation).toEqual({ ...(await ada.http('GET', ada.path)).body, active_turn: 2 });
    expect(messages.map(({ id, turn, parent_turn }) => [id, turn, parent_turn])).toEqual([
      ['a', 1, null],
      ['a.reply', 1, null],
      ['b', 2, 1],
      ['b.reply', 2, 1],
      ['c', 3, 1],
      ['c.reply', 3, 1],
    ]);
    expect(messages).toMatchObject([
      ...(await ada.history()).map(({ versions, ...message }) => message),
      { text: 'New pear' },
      {},
    ]);
  });

  describe('of many megabytes', () => {
    const TURNS = 20;
    let ada;
    let short;
    beforeAll(async () => {
      ada = await signIn();
      short = await ada.newConversation();
      for (let turn = 0; turn < TURNS; turn++) {
        if (turn === TURNS - 2) await ada.write('Quince', { id: 'short' }, short);
        await ada.send({ id: `t${turn}`, text: 'Quince', reply: 'x '.repeat(450_000) });
      }
      const newest = async () => (await ada.http('GET', `${ada.path}/messages?limit=1`)).body.messages[0];
      await vi.waitUntil(async () => (await newest()).finish_reason, { timeout: 25_000, interval: 200 });
    });

    test('a search says whether it left older history out', async () => {
      const { results, partial } = (await ada.search('quince')).body;
      const ids = results.map(({ message_id }) => message_id);
      expect(ids.slice(0, 4)).toEqual(['t19', 't18', 'short', 't17']);
      expect([partial, ids.includes('t0')]).toEqual([store === 'Redis', store !== 'Redis']);
    });

    test('an export is whole', async () => {
      expect((await ada.exported()).map(({ messages }) => messages.length)).toEqual([2 * TURNS, 2]);
    });

    test('an export waits for its reader, and one that fails does not look complete', async () => {
      const headers = { authorization: `Bearer ${ada.token}` };
      const [response] = await once(get(`${ada.url}/v1/export`, { headers }), 'response');
      const failure = once(response, 'end').catch((error) => error);
      await ada.http('DELETE', ada.path);
      expect(await ada.found('quince')).toEqual(['short']);

      let text = '';
      response.on('data', (chunk) => {
        text += chunk;
      });
      expect(await failure).toMatchObject({ message: 'aborted' });
      expect(() => JSON.parse(text.split('\n').at(-1))).toThrow();
      expect(text.length).toBeLessThan(TURNS * 900_000);
    });
  });
});
