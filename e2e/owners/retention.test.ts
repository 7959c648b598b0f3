import { createHash } from 'node:crypto';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ownerOfUser } from '../../packages/core/src/store/index.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'the-admin-key';
const DAY_MS = 86_400_000;

let stack;
let redis;
/** The stack's own gateways keep a user for ten days. These have other settings, as after a change. */
let brief;
let forEver;
beforeAll(async () => {
  const env = { ADMIN_KEY, NODE_OPTIONS: '--max-old-space-size=256', USER_RETENTION_SECONDS: 864_000 };
  stack = await startStack({ gateways: 2, env });
  [brief, forEver] = await Promise.all([
    stack.addGateway({ RESPONSE_RETENTION_SECONDS: 1, SESSION_TTL_SECONDS: 600 }),
    stack.addGateway({ USER_RETENTION_SECONDS: 0 }),
  ]);
  redis = new Redis(stack.redis.url);
});
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
});

const signIn = (user_id, gateway = stack.gateways[0]) => Visitor.arrive(gateway, { user_id }, ADMIN_KEY);
const recordOf = (userId) => `tw:{0}:${ownerOfUser(userId)}`;
const sessionKeyOf = (token) => `tw:{0}:session:${createHash('sha256').update(token).digest('hex')}`;
const keysOf = (userId) => redis.keys(`${recordOf(userId)}*`);
const respond = async (visitor, fields = {}) =>
  (await visitor.http('POST', '/v1/responses', { input: 'Go', ...fields })).body.id;
const use = async (visitor) => (await visitor.http('GET', '/v1/usage')).status;

async function erase(userId) {
  const headers = { authorization: `Bearer ${ADMIN_KEY}` };
  const { status } = await request(
    `${stack.gateways[1].url}/v1/users/${userId}`,
    'DELETE',
    undefined,
    headers,
  );
  expect(status).toBe(204);
}

/** A user with `count` conversations, which all have `msLeft` to live. */
async function seed(userId, count, msLeft) {
  const visitor = await signIn(userId);
  const record = recordOf(userId);
  const home = await redis.hgetall(`${record}:c:${visitor.conversationId}`);
  const writes = redis.pipeline();
  for (let number = 1; number < count; number++) {
    const id = String(number).padStart(20, '0');
    writes.hset(`${record}:c:${id}`, home).zadd(`${record}:conversations`, number, id);
  }
  await writes.exec();
  await Promise.all((await dataOf(userId)).map((key) => redis.pexpire(key, msLeft)));
  return visitor;
}

async function dataOf(userId) {
  return (await keysOf(userId)).filter((key) => !/:(sessions|sockets|log)$/.test(key));
}

async function deadlinesOf(userId) {
  return [...new Set(await Promise.all((await dataOf(userId)).map((key) => redis.pexpiretime(key))))];
}

async function expectRenewed(userId) {
  const deadlines = await deadlinesOf(userId);
  expect(deadlines).toHaveLength(1);
  expect(deadlines[0]).toBeGreaterThan(Date.now() + 9 * DAY_MS);
}

describe('a renewal', () => {
  test('happens once for 50 requests on two gateways, in small steps', async () => {
    const ada = await seed('many', 1000, DAY_MS);
    await redis.config('RESETSTAT');
    const statuses = await Promise.all(
      Array.from({ length: 50 }, (_, index) => use(ada.via(stack.gateways[index % 2]))),
    );
    expect(new Set(statuses)).toEqual(new Set([200]));
    const stats = await redis.info('commandstats');
    const calls = (command) => Number(stats.match(new RegExp(`cmdstat_${command}:calls=(\\d+)`))[1]);
    // Five for each conversation.
    expect(calls('pexpireat')).toBeLessThan(2 * 5000);
    expect(calls('zscan')).toBeGreaterThan(5);
    await expectRenewed('many');
  });

  test('that a dead gateway began is done by the next request', async () => {
    const ada = await seed('orphaned', 300, DAY_MS);
    await redis.hset(recordOf('orphaned'), 'renewal', 'of-the-dead', 'renewalEnd', Date.now() + 500);
    expect(await use(ada)).toBe(200);
    await expectRenewed('orphaned');
  });

  test('follows a retention that is lifted, and one that is set again', async () => {
    const ada = await seed('changing', 300, DAY_MS);
    await use(ada.via(forEver));
    expect(await deadlinesOf('changing')).toEqual([-1]);
    await use(ada);
    await expectRenewed('changing');
  });

  test('covers conversations that are made while it runs', async () => {
    const ada = await seed('busy', 500, DAY_MS);
    const record = recordOf('busy');
    // As by a request that was let in just before: each takes the deadline that the owner has then.
    const create = `local meta = KEYS[1] .. ':c:' .. ARGV[1]
      local time = redis.call('TIME')
      redis.call('HSET', meta, 'created', 1)
      redis.call('PEXPIREAT', meta, redis.call('PEXPIRETIME', KEYS[1]))
      redis.call('ZADD', KEYS[1] .. ':conversations', time[1] * 1000 + math.floor(time[2] / 1000), ARGV[1])`;
    const renewed = use(ada);
    for (let number = 0; number < 300; number++) await redis.eval(create, 1, record, `late${number}`);
    await renewed;
    await expectRenewed('busy');
  });
});

describe('an erasure', () => {
  test('finds responses from before their retention was lowered', async () => {
    const ada = await signIn('lowered');
    const old = await respond(ada);
    const short = await respond(ada.via(brief), { background: true });
    await expect.poll(() => redis.exists(`${recordOf('lowered')}:r:${short}`)).toBe(0);
    await respond(ada.via(brief), { background: true });
    await expect.poll(() => redis.zscore(`${recordOf('lowered')}:responses`, short)).toBeNull();
    expect((await ada.http('GET', `/v1/responses/${old}`)).status).toBe(200);

    await erase('lowered');
    expect(await keysOf('lowered')).toEqual([]);
  });

  test('finds an unstored response that is kept for its Idempotency-Key', async () => {
    const { url, token } = await signIn('unstored');
    const headers = { authorization: `Bearer ${token}`, 'idempotency-key': 'once' };
    const { body } = await request(`${url}/v1/responses`, 'POST', { input: 'Go', store: false }, headers);
    expect(await keysOf('unstored')).toContain(`${recordOf('unstored')}:r:${body.id}`);
    await erase('unstored');
    expect(await keysOf('unstored')).toEqual([]);
  });

  test('takes any number of conversations, amid requests, and can be repeated', async () => {
    const ada = await seed('large', 950, DAY_MS);
    const requests = Array.from({ length: 10 }, () => [
      ada.http('POST', '/v1/conversations'),
      ada.post('Hello'),
      respond(ada, { background: true }),
    ]);
    await Promise.all([erase('large'), erase('large'), ...requests.flat()]);
    expect(await keysOf('large')).toEqual([]);
    await erase('large');
  });

  test('leaves a response unreadable that format 1 had dropped from its index', async () => {
    const send = (visitor, input) =>
      request(
        `${visitor.url}/v1/responses`,
        'POST',
        { input },
        { authorization: `Bearer ${visitor.token}`, 'idempotency-key': 'same' },
      );
    const ada = await signIn('unlisted');
    const [read, chained] = [await respond(ada), await respond(ada)];
    await send(ada, 'Before');
    await redis.del(`${recordOf('unlisted')}:responses`);
    expect((await ada.http('GET', `/v1/responses/${read}`)).status).toBe(200);
    await erase('unlisted');

    const again = await signIn('unlisted');
    expect((await again.http('GET', `/v1/responses/${read}`)).status).toBe(404);
    expect(await respond(again, { previous_response_id: chained })).toBeUndefined();
    expect((await send(again, 'After')).body.output[0].content[0].text).toBe('Echo: After');
    await erase('unlisted');
    expect(await keysOf('unlisted')).toEqual([]);
  });
});

describe("an erased user's token", () => {
  test('leaves no key, though later ones had a shorter life', async () => {
    const { token } = await signIn('tokens');
    await use(await signIn('tokens', brief));
    expect(await redis.pttl(`${recordOf('tokens')}:sessions`)).toBeGreaterThan(DAY_MS / 2);
    await erase('tokens');
    expect(await redis.exists(sessionKeyOf(token))).toBe(0);
  });

  test('that format 1 had dropped from its index does not work again once the user is back', async () => {
    const [idle, used] = [await signIn('back'), await signIn('back')];
    await redis.del(`${recordOf('back')}:sessions`);
    expect(await use(used)).toBe(200);
    await erase('back');
    expect(await redis.exists(sessionKeyOf(used.token))).toBe(0);

    const stored = JSON.parse(await redis.get(sessionKeyOf(idle.token)));
    await redis.set(
      sessionKeyOf(idle.token),
      JSON.stringify({ ...stored, startedAt: new Date(Date.now() - 2000) }),
    );
    await signIn('back');
    expect(await use(idle)).toBe(401);
  });
});
