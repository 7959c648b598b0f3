import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { fileURLToPath } from 'node:url';
import { ownerOfUser } from '@turnwire/core/store';
import { SignJWT } from 'jose';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { ask } from '../support/archive-stack.ts';
import { expectAccessible, findBrowser, launchBrowser } from '../support/browser.ts';
import { startRedis } from '../support/redis-server.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'the-admin-key';
const JWT_SECRET = 'a-secret-that-is-long-enough-for-hs256';
const browserPath = findBrowser();
let redis;
let stack;
let gateway;
/** Its owners last for a second, and it has no console. */
let fleeting;
let keyless;

beforeAll(async () => {
  const manual = readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8');
  redis = await startRedis([], manual.match(/^user turnwire .+$/m)[0]);
  stack = await startStack({
    redis: { url: `redis://turnwire:PASSWORD@127.0.0.1:${redis.port}` },
    gateways: 0,
    workers: 0,
    env: { REDIS_PARTITIONS: 3 },
  });
  const TURNWIRE_CONFIG = fileURLToPath(new URL('../support/sharing-config.mjs', import.meta.url));
  [gateway, fleeting, keyless] = await Promise.all([
    stack.addGateway({ ADMIN_KEY, JWT_SECRET, WEB_UI: false }),
    stack.addGateway({ ADMIN_KEY, ADMIN_UI: false, SESSION_TTL_SECONDS: 1, USER_RETENTION_SECONDS: 1 }),
    stack.addGateway(),
    stack.addWorker({ TURNWIRE_CONFIG, WORKER_CONCURRENCY: 3 }),
  ]);
});
afterAll(() => stack?.stop().finally(() => redis.stop()));
beforeEach(async () => {
  stack.model.script();
  const listed = [...(await all('users')), ...(await all('rated-down'))];
  await Promise.all(listed.map(({ owner }) => admin(`owners/${owner}`, 'DELETE')));
});

const admin = (path, method = 'GET', headers = {}, { url } = gateway) =>
  request(`${url}/v1/${path}`, method, undefined, { authorization: `Bearer ${ADMIN_KEY}`, ...headers });
const look = async (path) => (await admin(path)).body;
const signIn = (user_id, at = gateway) => Visitor.arrive(at, { user_id }, ADMIN_KEY);
const rate = (user, id, rating, comment?) =>
  user.http('PUT', `${user.path}/messages/${id}.reply/feedback`, { rating, comment });
const directory = () => redis.call('KEYS', '*:directory*');

async function complain(user, id, comment = id) {
  await ask(user, `Prompt ${id}`, { id });
  expect((await rate(user, id, 'down', comment)).status).toBe(200);
}

async function all(list, limit = 50, betweenPages?) {
  const items = [];
  for (let page = { has_more: true }; page.has_more; await betweenPages?.()) {
    const before = items.at(-1)?.[list === 'users' ? 'user_id' : 'id'] ?? '';
    page = await look(`${list}?${new URLSearchParams({ before, limit })}`);
    items.push(...(page.users ?? page.replies));
  }
  return items;
}

test('users are listed once each while more arrive, newest first, and erasure leaves no entry', async () => {
  const ids = ['ada', 'a/b?c=d&e', '名前', ...Array.from({ length: 20 }, (_, n) => `user-${n}`)];
  const [ada] = await Promise.all([...ids.map((id) => signIn(id)), signIn(undefined)]);
  const { usage } = await ask(ada, 'Hi');
  await admin('usage', 'GET', { 'turnwire-user': 'acted-for' });
  const claims = new SignJWT({ sub: 'by-jwt' }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1h');
  await admin('usage', 'GET', { authorization: `Bearer ${await claims.sign(Buffer.from(JWT_SECRET))}` });
  // Many share a millisecond.
  for (const key of await redis.call('KEYS', '*:directory:joined')) {
    for (const owner of await redis.call('ZRANGE', key, 1, 4)) await redis.call('ZADD', key, 1, owner);
  }
  let late = 0;
  const users = await all('users', 4, () => signIn(`late-${late++}`));

  expect(users.map(({ user_id }) => user_id).sort()).toEqual([...ids, 'acted-for', 'by-jwt'].sort());
  expect(users.find(({ user_id }) => user_id === 'ada')).toMatchObject({
    usage,
    tokens_today: usage.total_tokens,
  });
  expect(await look('users?before=&limit=1')).toMatchObject({
    users: [{ user_id: `late-${late - 1}` }],
    has_more: true,
  });
  for (const bad of ['users?before=nobody', 'users?limit=0', 'rated-down?before=x', 'owners/x']) {
    expect((await admin(bad)).status).toBe(400);
  }
  for (let page = await look('users?limit=9'); page.users.length > 0; ) {
    await Promise.all(
      page.users.map(({ user_id }) => admin(`users/${encodeURIComponent(user_id)}`, 'DELETE')),
    );
    page = await look(`users?limit=9&before=${page.users.at(-1).cursor}`);
  }
  expect([await look('users'), await directory()]).toEqual([{ users: [], has_more: false }, []]);
});

test('a reply is listed for as long as it is rated down, and one owner fills only their part of the list', async () => {
  const [ada, guest, bo, cy] = await Promise.all(['ada', undefined, 'bo', 'cy'].map((id) => signIn(id)));
  const aside = ada.in(
    (await ada.http('POST', '/v1/conversations', { id: `${ada.conversationId}-2` })).body.id,
  );
  const rated = {
    changed: ada,
    undone: ada,
    replaced: ada,
    deleted: aside,
    cleared: bo,
    erased: cy,
    kept: guest,
  };
  for (const [id, user] of Object.entries(rated)) await complain(user, id);
  const before = await all('rated-down', 2);
  expect(before.map(({ comment }) => comment)).toEqual(Object.keys(rated).reverse());

  await ask(ada, undefined, { replaces: 'replaced' });
  await rate(ada, 'replaced', 'down', 'still bad');
  await Promise.all([
    rate(ada, 'changed', 'up'),
    rate(ada, 'undone', null),
    aside.http('DELETE', aside.path),
    bo.http('DELETE', `${bo.path}/messages`),
    admin('users/cy', 'DELETE'),
  ]);
  const entries = async () =>
    (
      await Promise.all(
        (await redis.call('KEYS', '*:directory:rated*')).map((key) => redis.call('ZRANGE', key, 0, -1)),
      )
    ).flat();
  expect(await entries()).toHaveLength(2 * 2);
  expect(await all('rated-down')).toEqual([before[0], { ...before[4], comment: 'still bad' }]);
  expect(before[4]).toMatchObject({
    user_id: 'ada',
    prompt: 'Prompt replaced',
    reply: 'Echo: Prompt replaced',
  });
  expect((await look(`rated-down?before=${before[1].id}`)).replies).toMatchObject([{ id: before[4].id }]);

  const socket = await bo.socket();
  const flood = Array.from({ length: 101 }, (_, n) => `flood-${n}`);
  for (const id of flood) await socket.ask('Hi', { id });
  await Promise.all(flood.map((id) => rate(bo, id, 'down')));
  expect(await entries()).toHaveLength(2 * 102);
  socket.ws.close();
});

test('a use renews the entries with their owner, a look renews and makes nothing, and expiry leaves no key', async () => {
  const [ada, guest] = await Promise.all([signIn('ada'), signIn(undefined)]);
  await Promise.all([complain(ada, 'p1'), complain(guest, 'p1')]);
  const deadlines = async () => {
    const keys = (await redis.call('KEYS', 'tw:{?}:[asu]*'))
      .filter((key) => !/:(sockets|archive.*|c:.*)$/.test(key))
      .sort();
    return Promise.all(keys.map(async (key) => [key, await redis.call('PEXPIRETIME', key)]));
  };
  const before = await deadlines();
  for (const { owner, conversation_id } of await all('rated-down')) {
    const { conversations } = await look(`owners/${owner}/conversations`);
    expect((await look(`owners/${owner}/conversations/${conversation_id}/messages`)).messages).toHaveLength(
      2,
    );
    expect(await look(`owners/${owner}/conversations/${conversation_id}`)).toEqual(conversations[0]);
    await admin(`owners/${owner.replace(/.$/, (digit) => (digit === '0' ? 1 : 0))}/conversations`);
  }
  expect((await admin('users/nobody')).status).toBe(404);
  expect((await admin('users', 'GET', { 'turnwire-user': 'nobody' })).status).toBe(403);
  expect(await deadlines()).toEqual(before);
  for (const { owner } of await all('rated-down')) await admin(`owners/${owner}`, 'DELETE');

  // Under load, the first second may be over before the renewal.
  await expect
    .poll(async () => (await (await signIn('back', fleeting)).via(gateway).http('GET', '/v1/usage')).status)
    .toBe(200);
  // The user who stays keeps the lists of that partition alive.
  const partitionOf = (id) => Number.parseInt(ownerOfUser(id).slice(-6), 16) % 3;
  const [gone, again] = [...'abcdefghijklmnop'].filter((id) => partitionOf(id) === partitionOf('back'));
  for (const id of [gone, again]) await signIn(id, fleeting).catch(() => {});
  await expect.poll(() => redis.call('KEYS', `*${ownerOfUser(again)}`)).toEqual([]);
  await signIn(again);
  expect((await all('users')).map(({ user_id }) => user_id)).toEqual([again, 'back']);

  await signIn(gone, fleeting).catch(() => {});
  for (const id of [again, 'back']) await admin(`users/${id}`, 'DELETE');
  await expect.poll(directory).toEqual([]);
});

test('only the bare key opens the routes, and only a gateway with a key and ADMIN_UI has the page', async () => {
  const ada = await signIn('ada');
  const { owner } = await look('users/ada');
  const one = `owners/${owner}/conversations/${ada.conversationId}`;
  const reads = [
    'status',
    'users',
    'users/ada',
    'rated-down',
    `owners/${owner}`,
    `owners/${owner}/conversations`,
    one,
    `${one}/messages`,
  ];
  for (const [path, method] of [...reads.map((path) => [path, 'GET']), [`owners/${owner}`, 'DELETE']]) {
    const answers = await Promise.all([
      admin(path, method, { authorization: '' }),
      admin(path, method, { authorization: `Bearer ${ada.token}` }),
      admin(path, method, { 'turnwire-user': 'ada' }),
      admin(path, method, {}, keyless),
      admin(path, method, {}, fleeting),
    ]);
    expect(
      answers.map(({ status }) => status),
      path,
    ).toEqual([401, 401, 403, 403, method === 'GET' ? 200 : 204]);
  }

  const statuses = ({ url }) =>
    Promise.all(
      ['/', '/admin', '/admin/', '/admin.html', '/widget.js'].map(
        async (path) => (await fetch(url + path)).status,
      ),
    );
  expect(await Promise.all([gateway, fleeting, keyless].map(statuses))).toEqual([
    [404, 200, 200, 404, 404],
    [200, 404, 404, 404, 200],
    [200, 404, 404, 404, 200],
  ]);
  const policy = (await fetch(`${gateway.url}/admin`)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'$/);
});

describe.skipIf(!browserPath)('the console', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser(browserPath);
  });
  afterAll(() => browser?.close());

  /** Behind a proxy that has the gateway under a prefix, and nothing else. */
  async function open() {
    const asked = [];
    const proxy = createServer((incoming, outgoing) => {
      const { url, method, headers } = incoming;
      asked.push(url);
      const relay = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
      if (!url.startsWith('/chat/')) outgoing.writeHead(404).end();
      else
        incoming.pipe(
          forward(gateway.url + url.slice('/chat'.length), { method, headers }, relay).on('error', () =>
            outgoing.destroy(),
          ),
        );
    });
    await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    const page = await browser.newPage();
    page.setDefaultTimeout(10_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
    onTestFinished(async () => {
      await page.close();
      proxy.close().closeAllConnections();
      expect([
        ...faults,
        ...asked.filter((url) => !url.startsWith('/chat/') || url.includes(ADMIN_KEY)),
      ]).toEqual([]);
    });
    await page.goto(`http://127.0.0.1:${proxy.address().port}/chat/admin/`);
    return page;
  }

  test('shows the fleet live, leads from a complaint to its conversation, and erases once that is confirmed', async () => {
    const name = '<img src=x>';
    const [eve, ...others] = await Promise.all(
      [name, ...Array.from({ length: 51 }, (_, n) => `user-${n}`)].map((id) => signIn(id)),
    );
    await complain(eve, 'p1', '<b>Wrong</b>');
    stack.model.script(
      (reply) => reply.fail(401),
      (reply) => reply.fail(429, undefined, { 'retry-after': '3600' }),
    );
    for (const model of ['shaky', 'paused']) await ask(others[0], 'Hi', { model });
    const held = pausedReply('Well');
    onTestFinished(held.open);
    stack.model.script(held.script);
    await Promise.all(others.slice(0, 5).map((user) => user.post('Hi', { model: 'single' })));

    const page = await open();
    const textOf = (selector) => expect.poll(() => page.locator(selector).allTextContents());
    const click = (role, name) => page.getByRole(role, { name, exact: true }).click();
    const enter = async (label, text) => {
      await page.getByLabel(label).fill(text);
      await page.keyboard.press('Enter');
    };

    await enter('Admin key', eve.token);
    await textOf('.problem').toEqual(["That is not this gateway's ADMIN_KEY."]);
    await expectAccessible(page);
    await enter('Admin key', ADMIN_KEY);
    await textOf('[aria-label=Workers] td').toEqual(['Serving', '3 of 3']);
    await textOf('[aria-label=Models] tr').toEqual(
      expect.arrayContaining([
        'shakyFailingmodel_auth00',
        expect.stringMatching(/^pausedRate limiteduntil/),
        expect.stringMatching(/^singleFull\d1 of 1/),
        'spareReady00',
      ]),
    );
    await textOf('.plot strong').toEqual([
      expect.stringMatching(/^[1-9]/),
      expect.stringMatching(/[1-9].* s$/),
    ]);
    await expectAccessible(page);
    held.open();
    await textOf('.plot strong').toEqual(['0', '0 s']);
    expect(await page.locator('.line').first().getAttribute('d')).toMatch(/ [1-9]\d(\.\d+)?L.* 100$/);

    await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
    await click('link', 'Users');
    await click('button', 'Show older');
    await textOf('tbody th').toHaveLength(52);
    await enter('User id', 'user-7');
    await textOf('h1').toEqual(['user-7']);
    await click('link', 'Rated down');
    await textOf('.rated :is(h2, dd, .verdict p)').toEqual([
      name,
      'Prompt p1',
      'Echo: Prompt p1',
      '<b>Wrong</b>',
    ]);
    await expectAccessible(page);
    await click('link', 'Open conversation');
    await textOf('.bubble, .markdown, .verdict p').toEqual(['Prompt p1', 'Echo: Prompt p1', '<b>Wrong</b>']);
    await expectAccessible(page);

    await click('link', name);
    await click('button', 'Erase user…');
    await expectAccessible(page);
    await click('button', 'Cancel');
    await expectAccessible(page);
    expect((await eve.http('GET', '/v1/session')).status).toBe(200);
    await click('button', 'Erase user…');
    await click('button', 'Erase');
    await textOf('tbody th').toHaveLength(50);
    await expectAccessible(page);
    expect((await eve.http('GET', '/v1/session')).status).toBe(401);
    expect(await page.evaluate('[localStorage.length, sessionStorage.length, document.cookie]')).toEqual([
      0,
      0,
      '',
    ]);
  }, 60_000);
});

test('a worker that is frozen holds up no status, and the last one to end leaves it', async () => {
  const [worker] = stack.workers;
  worker.kill('SIGSTOP');
  expect(await look('status')).toMatchObject({ workers: [{ state: 'silent' }], models: [] });
  worker.kill('SIGKILL');
  await worker.exited;
  await expect.poll(() => look('status')).toMatchObject({ workers: [] });
});
