import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FORMAT } from '../../packages/core/src/store/index.ts';
import { ADMIN_KEY, collect, openAI, visitorOpenAI } from '../support/openai-client.ts';
import { startStack } from '../support/stack.ts';

const USERS = ['ada', 'bo', 'cy', 'di', 'ed', 'flo'];

let stack;
let redis;
let responses;
beforeAll(async () => {
  stack = await startStack({ env: { ADMIN_KEY, REDIS_PARTITIONS: 4 } });
  redis = new Redis(stack.redis.url);
  ({ responses } = openAI(stack.gateways[0]));
});
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
});

const keyOf = async ({ id }) => (await redis.keys(`*:r:${id}`))[0];
const partitionOf = async (response) => (await keyOf(response)).match(/\{(\d+)\}/)[1];
const keyed = (key) => ({ headers: { 'Idempotency-Key': key } });

test("the admin key's responses are spread by user, and can be read, chained and erased", async () => {
  const made = await Promise.all(USERS.map((user) => responses.create({ input: user, user })));
  expect(new Set(await Promise.all(made.map(partitionOf))).size).toBeGreaterThan(1);

  const stranger = (await visitorOpenAI(stack.gateways[0])).responses;
  for (const [index, { id, output_text }] of made.entries()) {
    const replay = collect(await responses.retrieve(id, { stream: true }));
    await replay.ended;
    expect(replay.text()).toBe(output_text);
    await expect(stranger.retrieve(id)).rejects.toMatchObject({ status: 404 });

    await responses.create({ input: 'And?', previous_response_id: id, user: USERS[index + 1] });
    expect(stack.model.requests.at(-1).body.messages).toContainEqual({
      role: 'assistant',
      content: output_text,
    });
    await responses.delete(id);
    expect(await keyOf({ id })).toBeUndefined();
  }
});

test('an Idempotency-Key holds to one request, whichever user it names', async () => {
  const ask = (user) => responses.create({ input: 'Once', user }, keyed('once'));
  const { id } = await ask('ada');
  expect((await ask('ada')).id).toBe(id);
  for (const user of [...USERS.slice(1), undefined])
    await expect(ask(user)).rejects.toMatchObject({ param: 'Idempotency-Key' });
});

test('nothing is spread on format 1, and what was made then is found after the migration', async () => {
  const setFormat = (format) => redis.set('old:layout', JSON.stringify({ format, partitions: 4 }));
  await setFormat(1);
  const old = openAI(await stack.addGateway({ REDIS_PREFIX: 'old' })).responses;
  const askAll = () =>
    Promise.all(USERS.map((user) => old.create({ input: 'hi', user, background: true }, keyed(user))));
  const before = await askAll();
  expect(await Promise.all(before.map(partitionOf))).toEqual(USERS.map(() => '0'));
  await setFormat(FORMAT);
  expect((await askAll()).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
});

test('only the admin key names the user whose share a turn takes', async () => {
  const gateway = await stack.addGateway({ REDIS_PREFIX: 'no-workers' });
  async function shareOf(client, fields) {
    const key = await keyOf(await client.responses.create({ input: 'hi', background: true, ...fields }));
    return JSON.parse(await redis.hget(`${key}:turns`, 'options:1')).overrides.share;
  }
  expect(await shareOf(openAI(gateway), { user: 'ada' })).toBe('ada');
  expect(await shareOf(openAI(gateway), { user: 'ada', safety_identifier: 'bo' })).toBe('bo');
  expect(await shareOf(await visitorOpenAI(gateway), { user: 'ada' })).toBeUndefined();
});
