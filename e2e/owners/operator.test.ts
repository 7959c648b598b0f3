import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_KEY, openAI } from '../support/openai-client.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

let stack;
let gateway;
beforeAll(async () => {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('../support/compat.config.mjs', import.meta.url));
  stack = await startStack({ env: { ADMIN_KEY, TURNWIRE_CONFIG, MAX_SOCKETS_PER_OWNER: 2 } });
  [gateway] = stack.gateways;
});
afterAll(() => stack.stop());

const signIn = (user_id, fields = {}) => Visitor.arrive(gateway, { user_id, ...fields }, ADMIN_KEY);
const actingAs = (user, key = ADMIN_KEY) => ({ authorization: `Bearer ${key}`, 'turnwire-user': user });
const asUser = (user, method, path, body?) => request(gateway.url + path, method, body, actingAs(user));

describe('Turnwire-User', () => {
  test('acts over HTTP, a socket and SSE for a user who never had a token', async () => {
    const { conversation_id } = (await asUser('ada', 'GET', '/v1/session')).body;
    const path = `/v1/conversations/${conversation_id}`;
    const socket = await Socket.open(`${gateway.url}${path}/socket`, { headers: actingAs('ada') });
    const events = await new Visitor(gateway.url, '', conversation_id).events(actingAs('ada'));
    expect((await asUser('ada', 'POST', `${path}/messages`, { id: 'p1', text: 'hi' })).status).toBe(202);
    expect(await socket.reply('p1')).toEqual(await events.reply('p1'));

    const lifeOfConversation = async () => {
      await asUser('ada', 'GET', path); // Brings it back, where it was archived.
      const [key] = await stack.redis.call('KEYS', `*:${conversation_id}`);
      return key && stack.redis.call('TTL', key);
    };
    await expect.poll(lifeOfConversation).toBe(-1);

    const ada = await signIn('ada');
    expect(await ada.history()).toEqual(socket.messages);
    expect((await (await Socket.open(ada.socketUrl())).closed).reason).toMatch(/^too_many_sockets/);
    expect((await asUser('bo', 'GET', path)).status).toBe(404);
  });

  test("makes trusted responses that are the user's own, and are erased with the user", async () => {
    const { id } = await openAI(gateway).responses.create(
      { input: 'hi', instructions: 'Be brief.' },
      { headers: { 'turnwire-user': 'cy' } },
    );
    expect((await (await signIn('cy')).http('GET', `/v1/responses/${id}`)).status).toBe(200);
    await expect(openAI(gateway).responses.retrieve(id)).rejects.toMatchObject({ status: 404 });
    expect((await asUser('cy', 'DELETE', '/v1/users/cy')).status).toBe(204);
    expect((await asUser('cy', 'GET', `/v1/responses/${id}`)).status).toBe(404);
  });

  test.each([
    ['用户 7 🙂', 'utf8'],
    ['zoë', 'utf8'],
    ['zoë', 'latin1'],
    ['%61da', 'utf8'],
  ])('reaches the user %s in %s', async (userId, encoding: BufferEncoding) => {
    const { body } = await asUser(Buffer.from(userId, encoding).toString('latin1'), 'GET', '/v1/session');
    expect(body).toMatchObject({ user_id: userId, conversation_id: (await signIn(userId)).conversationId });
  });

  test('is refused with any other bearer, and where it is no user id', async () => {
    const di = await signIn('di');
    const error = { message: expect.stringContaining('Turnwire-User') };
    for (const [method, path, body] of [
      ['GET', di.path],
      ['GET', '/v1/models'],
      ['POST', '/v1/responses', { input: 'hi' }],
    ] as const) {
      for (const [headers, status] of [
        [actingAs('di', di.token), 403],
        [actingAs('di', 'wrong'), 401],
        [actingAs(''), 400],
        [actingAs('x'.repeat(257)), 400],
      ] as const) {
        expect(await request(gateway.url + path, method, body, headers)).toMatchObject({
          status,
          body: { error },
        });
      }
    }
    const socket = await Socket.open(di.socketUrl(), { headers: { 'turnwire-user': 'ada' } });
    expect(await socket.closed).toEqual({ code: 1008, reason: expect.stringMatching(/^forbidden/) });
  });
});

describe('POST /token', () => {
  const mint = (body, { url } = gateway) =>
    request(`${url}/token`, 'POST', body, { authorization: `Bearer ${ADMIN_KEY}` });

  test('takes the user id for a name', async () => {
    expect((await mint({ user_id: 7 })).body.name).toBe('7');
  });

  test("sets a user's limits for every token and for the operator, until they are replaced", async () => {
    const fay = await signIn('fay', { limits: { tokens_per_day: 1 } });
    await (await fay.socket()).ask('spend');
    const refused = { status: 429, body: { error: { code: 'token_budget_exceeded' } } };
    expect(await (await signIn('fay')).post('more')).toMatchObject(refused);
    expect(await asUser('fay', 'POST', '/v1/responses', { input: 'more' })).toMatchObject(refused);

    await signIn('fay', { limits: { prompts_per_minute: 1 } });
    expect((await fay.post('one')).status).toBe(202);
    expect((await fay.post('two')).body.error.code).toBe('rate_limited');
    await signIn('fay', { limits: {} });
    expect((await fay.post('two')).status).toBe(202);
  });

  test('holds a token to its agents, on every route that picks one', async () => {
    const ed = await signIn('ed', { agents: ['shop'] });
    const [socket, plain] = await Promise.all([ed.socket(), ed.plainSocket()]);
    const error = { code: 'forbidden', message: expect.stringContaining('Its agents: shop') };
    const refused = { status: 403, body: { error } };
    for (const choice of [
      {},
      { agent: 'open' },
      { model: 'capped' },
      { model: 'agent:open:capped', agent: 'shop' },
    ])
      expect(await ed.post('hi', choice)).toMatchObject(refused);
    for (const model of [undefined, 'capped', 'agent:open'])
      expect(await ed.http('POST', '/v1/responses', { input: 'hi', model })).toMatchObject(refused);
    socket.send({ type: 'send', text: 'hi' });
    plain.send('hi');
    expect(await socket.event('error')).toMatchObject(error);
    expect(await plain.frame(() => true)).toMatchObject({ error });
    expect(await ed.history()).toEqual([]);

    expect(await socket.ask('hi', { model: 'agent:shop:capped' })).toMatchObject({ agent: 'shop' });
    const { data } = (await ed.http('GET', '/v1/models')).body;
    expect(data.filter(({ kind }) => kind === 'agent').map(({ id }) => id)).toEqual(['agent:shop']);
    expect((await (await signIn('ed')).post('hi', { agent: 'open' })).status).toBe(202);
  });

  test.each([
    [{ limits: { tokens_per_day: -1 } }, 'limits.tokens_per_day'],
    [{ limits: { tokensPerDay: 1 } }, 'tokensPerDay'],
    [{ agents: 'shop' }, 'agents'],
  ])('refuses %j', async (fields, cause) => {
    expect(await mint({ user_id: 'gus', ...fields })).toMatchObject({
      status: 400,
      body: { error: { message: expect.stringContaining(cause) } },
    });
  });

  test('takes limits and agents only from the admin key, and only on format 2', async () => {
    await stack.redis.call('SET', 'old:layout', JSON.stringify({ format: 1, partitions: 1 }));
    const [open, old] = await Promise.all([
      stack.addGateway({ ADMIN_KEY: undefined }),
      stack.addGateway({ REDIS_PREFIX: 'old' }),
    ]);
    for (const fields of [{ limits: { tokens_per_day: 0 } }, { agents: [] }]) {
      expect((await mint({ name: 'Hal', ...fields }, open)).status).toBe(403);
      expect((await mint({ name: 'Hal', ...fields }, old)).body.error.code).toBe('upgrade_pending');
    }
    expect((await mint({ user_id: 'hal' }, old)).status).toBe(200);
  });
});
