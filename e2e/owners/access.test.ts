import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { forThisTest } from '../support/faults.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { holdReply } from '../support/held-replies.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'the-admin-key';
const APP = 'https://app.example.com';
const UNAUTHORIZED = { code: 1008, reason: expect.stringMatching(/^unauthorized/) };

let stack;
let redis;
/** A gateway whose tokens last three seconds, and its users' data five. */
let brief;
beforeAll(async () => {
  stack = await startStack({ gateways: 2, workers: 2, env: { ADMIN_KEY, ALLOWED_ORIGINS: APP } });
  brief = await stack.addGateway({
    SESSION_TTL_SECONDS: 3,
    USER_RETENTION_SECONDS: 5,
    ALLOWED_ORIGINS: undefined,
  });
  redis = new Redis(stack.redis.url);
});
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
});

const signIn = (gateway, user_id?) => Visitor.arrive(gateway, { user_id }, ADMIN_KEY);
const asAdmin = (method, path, key = ADMIN_KEY) =>
  request(stack.gateways[1].url + path, method, undefined, { authorization: `Bearer ${key}` });
const openAll = (visitor) => Promise.all([visitor.socket(), visitor.plainSocket(), visitor.events()]);

async function expectShutOut([socket, plain, events], visitor) {
  expect(await Promise.all([socket.closed, plain.closed])).toEqual([UNAUTHORIZED, UNAUTHORIZED]);
  await events.ended;
  expect(events.frames.at(-1)).toMatchObject({ type: 'error', code: 'unauthorized' });
  expect((await visitor.http('GET', '/v1/session')).status).toBe(401);
}

/** Every key but those that all owners share. */
async function ownersKeys() {
  return (await redis.keys('*')).filter(
    (key) => !/:(layout|catalog|prompts|workers)$|\{jobs\}|\}:archive/.test(key),
  );
}

async function newKeysFrom() {
  const before = await ownersKeys();
  return async () => (await ownersKeys()).filter((key) => !before.includes(key));
}

describe('with ADMIN_KEY', () => {
  afterEach(() => stack.model.script());

  test('only the key mints tokens or manages users, and it is no session itself', async () => {
    const ada = await signIn(stack.gateways[0], 'ada');
    for (const [method, path] of [
      ['POST', '/token?name=Eve'],
      ['POST', '/token?name=Eve&user_id=ada'],
      ['DELETE', '/v1/users/ada'],
      ['GET', '/v1/users/ada/usage'],
    ]) {
      for (const key of ['', 'the-admin-ke', ada.token]) {
        expect(await asAdmin(method, path, key)).toMatchObject({
          status: 401,
          body: { error: { code: 'unauthorized' } },
        });
      }
    }
    expect((await asAdmin('GET', ada.path)).status).toBe(401);
  });

  test('a user finds the same conversations on every device, kept for ever, and no other user does', async () => {
    const [laptop, phone] = await Promise.all([
      signIn(stack.gateways[0], 42),
      signIn(stack.gateways[1], '42'),
    ]);
    expect(phone.conversationId).toBe(laptop.conversationId);
    expect(phone.token).not.toBe(laptop.token);
    const watching = await phone.socket();
    const reply = await (await laptop.socket()).ask('hello', { id: 'p1' });
    expect(await watching.reply('p1')).toEqual(reply);
    expect((await asAdmin('GET', '/v1/users/42/usage')).body.usage).toEqual(reply.usage);
    const lifeOfTurns = async () => {
      await phone.history(); // Brings them back, where they were archived.
      return redis.ttl((await redis.keys(`*${phone.conversationId}:turns`))[0]);
    };
    await expect.poll(lifeOfTurns).toBe(-1);

    const other = await signIn(stack.gateways[0], '42 ');
    expect((await other.http('GET', laptop.path)).status).toBe(404);
  });

  test("revoking a token closes its sockets on every gateway, and leaves the user's other tokens", async () => {
    const [laptop, phone] = await Promise.all([
      signIn(stack.gateways[0], 'bo'),
      signIn(stack.gateways[0], 'bo'),
    ]);
    const [open, staying] = await Promise.all([openAll(laptop), phone.socket()]);
    expect((await laptop.via(stack.gateways[1]).http('DELETE', '/v1/session')).status).toBe(204);
    await expectShutOut(open, laptop);
    expect((await staying.ask('still here')).status).toBe('completed');
  });

  test('a token that is revoked while its socket opens closes that socket too', async () => {
    const network = await forThisTest(startFlakyNetwork(stack.redis.url));
    const gateway = await stack.addGateway({ REDIS_URL: network.url });
    const visitor = await signIn(gateway, 'bea');

    // A gateway dials its subscriber for its first socket, once the token has passed.
    const subscribing = network.holdNextConnection();
    const socket = await Socket.open(visitor.socketUrl());
    const release = await subscribing;
    expect((await visitor.http('DELETE', '/v1/session')).status).toBe(204);
    release();
    expect(await socket.closed).toEqual(UNAUTHORIZED);
    gateway.kill('SIGKILL');
  });

  test('a token that is revoked while its gateway subscribes again closes its socket', async () => {
    const network = await forThisTest(startFlakyNetwork(stack.redis.url));
    const gateway = await stack.addGateway({ REDIS_URL: network.url });
    const visitor = await signIn(gateway, 'bob');
    const socket = await visitor.socket();

    const subscribing = network.holdNextConnection();
    await stack.redis.call('CLIENT', 'KILL', 'TYPE', 'pubsub');
    const release = await subscribing;
    expect((await visitor.http('DELETE', '/v1/session')).status).toBe(204);
    release();
    await expect.poll(() => socket.ending).toEqual(UNAUTHORIZED);
    gateway.kill('SIGKILL');
  });

  test('a revoked socket that ignores the close can cancel nothing', async () => {
    const [laptop, phone] = await Promise.all([
      signIn(stack.gateways[0], 'cy'),
      signIn(stack.gateways[0], 'cy'),
    ]);
    const [deaf, hearing, staying] = await Promise.all([laptop.socket(), laptop.socket(), phone.socket()]);
    const { release } = await holdReply(stack.model, phone, staying);
    deaf.ws.pause();
    await laptop.http('DELETE', '/v1/session');
    await hearing.closed;
    await phone.http('GET', '/v1/session');
    deaf.send({ type: 'cancel' });
    deaf.ws.resume();
    await deaf.closed;
    await phone.http('GET', '/v1/session');
    release();
    expect((await staying.reply('held')).status).toBe('completed');
  });

  test('erasing a user in mid-reply ends all that they have open, and leaves no key', async () => {
    const newKeys = await newKeysFrom();
    const userId = 'org/é 7@example.com';
    const [laptop, phone] = await Promise.all(
      stack.gateways.slice(0, 2).map((gateway) => signIn(gateway, userId)),
    );
    await (await phone.in((await phone.http('POST', '/v1/conversations')).body.id).socket()).ask('done');
    const [socket, plain, events] = await openAll(laptop);
    const held = await holdReply(stack.model, laptop, socket);

    expect((await asAdmin('DELETE', `/v1/users/${encodeURIComponent(userId)}`)).status).toBe(204);
    expect([(await socket.closed).code, (await plain.closed).code]).toEqual([1008, 1008]);
    await events.ended;
    await expect.poll(() => held.request.aborted).toBe(true);
    expect((await phone.http('GET', '/v1/session')).status).toBe(401);
    await expect.poll(newKeys).toEqual([]);

    expect(await (await signIn(stack.gateways[0], userId)).history()).toEqual([]);
    expect((await laptop.http('GET', '/v1/session')).status).toBe(401);
  });
});

describe('expiry', () => {
  let newKeys;
  beforeAll(async () => {
    newKeys = await newKeysFrom();
  });

  /** Expiry is a matter of time, so these tests let it pass. */
  async function forSeconds(seconds, use) {
    for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(200)) await use();
  }

  test.concurrent('is put off by requests, for conversations that lie unused too', async () => {
    const ada = await signIn(brief);
    const unused = ada.in((await ada.http('POST', '/v1/conversations')).body.id);
    await unused.post('keep me');
    await forSeconds(4, () => request(`${ada.url}/refresh_token?token=${ada.token}`));
    expect(await unused.history()).toHaveLength(2);
    expect((await ada.http('DELETE', `${unused.path}/messages`)).status).toBe(204);
    await unused.post('after a clear');
  });

  test.concurrent('is put off by talk on a socket', async () => {
    const ada = await signIn(brief);
    const socket = await ada.socket();
    await forSeconds(4, () => socket.ask('again'));
    expect(await ada.history()).toEqual(socket.messages);
  });

  test.concurrent('closes idle sockets and event streams', async () => {
    const ada = await signIn(brief);
    await expectShutOut(await openAll(ada), ada);
  });

  test.concurrent("of a user's token leaves their conversations, for USER_RETENTION_SECONDS", async () => {
    const socket = await (await signIn(brief, 'di')).socket();
    await socket.ask('remember');
    expect(await socket.closed).toEqual(UNAUTHORIZED);
    expect(await (await signIn(brief, 'di')).history()).toEqual(socket.messages);
  });

  test('leaves no key of any of them, even of one that expired in mid-reply', async () => {
    const ada = await signIn(brief);
    const held = await holdReply(stack.model, ada);
    await ada.post('queued');
    expect(await newKeys()).not.toEqual([]);
    await expect.poll(newKeys).toEqual([]);
    await expect.poll(() => held.request.aborted).toBe(true);
    await expect.poll(() => redis.xlen('tw:{0}:prompts')).toBe(0);
    expect(await newKeys()).toEqual([]);
  });
});

describe('origins', () => {
  const preflight = (url, origin) =>
    request(`${url}/v1/conversations`, 'OPTIONS', undefined, {
      origin,
      'access-control-request-method': 'PATCH',
      'access-control-request-headers': 'authorization',
    });

  test("that are listed, the gateway's own, and any where none is listed may call and connect", async () => {
    const [listing] = stack.gateways;
    for (const [gateway, origin] of [
      [listing, APP],
      [listing, listing.url],
      [brief, 'https://any.example'],
    ]) {
      expect(Object.fromEntries((await preflight(gateway.url, origin)).headers)).toMatchObject({
        'access-control-allow-origin': origin,
        'access-control-allow-headers': 'authorization',
        'access-control-allow-methods': expect.stringContaining('PATCH'),
      });
      const ada = await signIn(gateway);
      expect((await ada.socket(undefined, { origin })).frames[0].type).toBe('snapshot');
      expect((await ada.events({ origin })).response.headers.get('access-control-allow-origin')).toBe(origin);
      const refused = await request(`${gateway.url}/v1/session`, 'GET', undefined, { origin });
      expect(refused.headers.get('access-control-allow-origin')).toBe(origin);
    }
  });

  test.each([`${APP}.evil.example`, 'http://app.example.com', 'null'])(
    'such as %s may not',
    async (origin) => {
      const ada = await signIn(stack.gateways[0]);
      const headers = { origin, authorization: `Bearer ${ada.token}` };
      for (const answer of [
        await preflight(ada.url, origin),
        await request(`${ada.url}${ada.path}/messages`, 'POST', { text: 'hi' }, headers),
      ]) {
        expect(answer).toMatchObject({ status: 403, body: { error: { code: 'origin_not_allowed' } } });
        expect(answer.headers.has('access-control-allow-origin')).toBe(false);
      }
      for (const url of [ada.socketUrl(), `${ada.url}/chat?token=${ada.token}`]) {
        const socket = await Socket.open(url, { origin });
        socket.send({ type: 'send', text: 'hi' });
        expect(await socket.closed).toEqual({
          code: 1008,
          reason: expect.stringMatching(/^origin_not_allowed/),
        });
      }
      expect(await ada.history()).toEqual([]);
    },
  );
});
