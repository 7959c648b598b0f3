import { foldForSearch } from '@turnwire/core/protocol';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { hasPostgres, startPostgres } from '../support/postgres.ts';
import { Searcher } from '../support/searching.ts';
import { startStack } from '../support/stack.ts';

const PIECES = [...'aAiIıİßẞsσςΣé北京한🙂%_\\\'"{},\0\u2028', 'e\u0301', '❤️', 'null', 'Z'];
const words = (pieces, maxLength) =>
  fc.string({ unit: fc.constantFrom(...pieces, ' '), minLength: 1, maxLength });
const text = words([...PIECES, '\ud83d', '\n'], 12).map((some) => `.${some}`);
const move = fc.record({
  name: fc.constantFrom(
    ...Array(8).fill('write'),
    'edit',
    'edit',
    'hide',
    'select',
    'rate',
    'rename',
    'clear',
  ),
  chat: fc.nat(3),
  choice: fc.nat(99),
  text,
  reply: text,
});
const SEED = { seed: 20_261_224, numRuns: 80 };

describe.runIf(hasPostgres)('one history, first in Redis and then in PostgreSQL', () => {
  let [stack, postgres, before, after, archiving] = [];
  const queries = fc.sample(words(PIECES, 3), SEED).filter((q) => q.trim());

  async function answersTo(user) {
    const searches = await Promise.all(queries.map(async (q) => (await user.search(q, '&limit=7')).body));
    return { searches, exported: await user.exported() };
  }

  beforeAll(async () => {
    [stack, postgres] = await Promise.all([startStack({ env: { ADMIN_KEY } }), startPostgres()]);
    const ada = await Searcher.signIn(stack.gateways[0]);
    const chats = await Promise.all(
      [0, 1, 2, 3].map(async () => ({ id: await ada.newConversation(), prompts: [] })),
    );
    for (const { name, chat, choice, text, reply } of fc.sample(move, SEED)) {
      const { id, prompts } = chats[chat];
      const [{ path }, earlier] = [ada.in(id), prompts[choice % prompts.length]];
      if (name === 'select') await ada.http('POST', `${path}/select`, { id: earlier });
      else if (name === 'rate')
        await ada.http('PUT', `${path}/messages/${earlier}.reply/feedback`, { rating: 'up', comment: text });
      else if (name === 'rename') await ada.http('PATCH', path, { title: text, metadata: { [text]: reply } });
      else if (name === 'clear') await ada.http('DELETE', `${path}/messages`).then(() => prompts.splice(0));
      else {
        const fields = { reply, hidden: name === 'hide', replaces: name === 'edit' ? earlier : undefined };
        prompts.push(await ada.write(text, fields, id));
      }
    }
    before = await answersTo(ada);

    const env = { DATABASE_URL: postgres.url, ARCHIVE_AFTER_SECONDS: 0 };
    const [gateway] = await Promise.all([stack.addGateway(env), stack.addWorker(env)]);
    await vi.waitFor(async () => expect(await stack.redis.call('KEYS', '*:c:*')).toEqual([]), 20_000);
    archiving = new Searcher(ada.via(gateway), ada.userId);
    after = await answersTo(archiving);
  }, 60_000);
  afterAll(() => Promise.all([stack.stop(), postgres.stop()]));

  test('gets the same answers from both, and stays out of Redis', async () => {
    expect(after).toEqual(before);
    expect(await stack.redis.call('KEYS', '*:c:*')).toEqual([]);
  });

  test('is searched as its export would be', () => {
    const messages = after.exported.flatMap((conversation) => conversation.messages);
    messages.sort((a, b) => b.created_at.localeCompare(a.created_at));
    const expected = queries.map((q) => {
      const wanted = foldForSearch(q).match(/\S+/g);
      const matches = messages.filter(({ text }) =>
        wanted.every((word) => foldForSearch(text).includes(word)),
      );
      return matches.slice(0, 7).map(({ created_at }) => created_at);
    });
    expect(after.searches.map(({ results }) => results.map(({ created_at }) => created_at))).toEqual(
      expected,
    );
    expect(expected.flat().length).toBeGreaterThan(100);
  });

  test('is unavailable, not empty, without DATABASE_URL or while PostgreSQL is away', async () => {
    await postgres.kill();
    for (const user of [archiving.via(stack.gateways[0]), archiving]) {
      for (const path of ['/v1/search?q=a', '/v1/export'])
        expect(await user.http('GET', path)).toMatchObject({
          status: 503,
          body: { error: { code: 'unavailable' } },
        });
    }
  });
});
