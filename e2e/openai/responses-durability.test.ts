import { resolve } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { ADMIN_KEY, collect, openAI, visitorOpenAI } from '../support/openai-client.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request } from '../support/visitor.ts';

let stack;
let redis;
let admin;

beforeAll(async () => {
  const config = resolve('e2e/support/compat.config.mjs');
  stack = await startStack({
    env: { ADMIN_KEY, LEASE_MS: 1000, RESUME_SECONDS: 1, TURNWIRE_CONFIG: config },
  });
  redis = new Redis(stack.redis.url);
  admin = openAI(stack.gateways[0]).responses;
}, 60_000);
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
});
beforeEach(() => stack.model.script());

const keysOf = (id) => redis.keys(`*${id}*`);
const second = (reply) => reply.text('Second', ' try');

describe('a second attempt', () => {
  async function takeOver() {
    stack.workers.at(-1).kill('SIGKILL');
    await stack.addWorker();
  }

  test.each([
    ['takeover', 'scripted', takeOver],
    ['fallback', 'flaky', (open) => open()],
  ])('after a %s is never joined to the first', async (_name, model, breakFirst) => {
    const { script, open } = pausedReply('First', (reply) => reply.cut());
    stack.model.script(script, second);
    const helper = admin.stream({ model, input: 'Go' });
    const snapshots = [];
    helper.on('response.output_text.delta', ({ snapshot }) => snapshots.push(snapshot));
    const live = collect(helper);
    await expect.poll(live.text).toBe('First');
    const { id } = live.events[0].response;
    await breakFirst(open);

    await expect(helper.finalResponse()).rejects.toMatchObject({ code: 'response_restarted' });
    expect(snapshots).toEqual(['First']);

    // From its start, a stream holds the survivor alone, under numbers that the first attempt never had.
    const replayer = admin.stream({ response_id: id });
    const replay = collect(replayer);
    expect(await replayer.finalResponse()).toMatchObject({ output_text: 'Second try', output: [{}] });
    expect(replay.text()).toBe('Second try');
    expect(await admin.retrieve(id)).toMatchObject({ status: 'completed', output_text: 'Second try' });
    expect(replay.events.slice(0, 2)).toEqual(live.events.slice(0, 2));
    const survivorStart = replay.events[2].sequence_number;
    expect(survivorStart).toBe(live.events.length + 1);

    for (let after = 0; after <= survivorStart; after++) {
      const resumed = collect(await admin.retrieve(id, { stream: true, starting_after: after }));
      const isVoid = after >= 2 && after < survivorStart;
      expect((await resumed.ended)?.code).toBe(isVoid ? 'response_restarted' : undefined);
      expect(resumed.events).toEqual(
        replay.events.filter((event) => !isVoid && event.sequence_number > after),
      );
    }
  });

  test('goes unnoticed by a request that waits', async () => {
    stack.model.script((reply) => {
      reply.text('First');
      reply.cut();
    }, second);
    expect(await admin.create({ model: 'flaky', input: 'Go' })).toMatchObject({
      output_text: 'Second try',
      model: 'capped',
    });
  });

  test('goes unnoticed by a stream that holds only finished steps', async () => {
    const before = stack.model.requests.length;
    const step = (reply) => {
      reply.text('Checking. ');
      reply.toolCall('look_up', { order: '7' });
    };
    stack.model.script(step, (_reply, { closed }) => closed, second);
    const stream = admin.stream({ model: 'agent:shop', input: 'Go' });
    await expect.poll(() => stack.model.requests.length).toBe(before + 2);
    await takeOver();
    expect((await stream.finalResponse()).output_text).toBe('Checking. Second try');
  });
});

describe('a gateway that drains', () => {
  async function drainDuringReplies(DRAIN_SECONDS) {
    const gateway = await stack.addGateway({ DRAIN_SECONDS });
    const { responses } = openAI(gateway);
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const before = stack.model.requests.length;
    const keyed = [{ input: 'Go' }, { headers: { 'Idempotency-Key': `drain-${DRAIN_SECONDS}` } }];
    const waiting = responses.create(...keyed).catch((error) => error);
    const streamed = collect(await responses.create({ input: 'Go', stream: true }));
    await expect.poll(() => [stack.model.requests.length, streamed.text()]).toEqual([before + 2, 'First']);
    gateway.kill();
    return { gateway, responses, open, waiting, streamed, keyed };
  }

  test('finishes what is under way, and refuses more', async () => {
    const { gateway, responses, open, waiting, streamed } = await drainDuringReplies(25);
    await expect.poll(async () => (await fetch(`${gateway.url}/readyz`)).status).toBe(503);
    await expect(responses.create({ input: 'More' })).rejects.toMatchObject({ status: 503 });
    open();
    expect((await waiting).output_text).toBe('First and the rest');
    expect([await streamed.ended, streamed.text()]).toEqual([undefined, 'First and the rest']);
    expect(await gateway.exited).toBe(0);
  });

  test('fails them at its deadline, and both go on elsewhere', async () => {
    const { open, waiting, streamed, keyed } = await drainDuringReplies(0);
    const asked = stack.model.requests.length;
    expect(await waiting).toMatchObject({ status: 503, code: 'unavailable' });
    expect(await streamed.ended).toMatchObject({ code: 'unavailable' });
    open();
    expect((await admin.create(...keyed)).output_text).toBe('First and the rest');
    const resumed = admin.stream({ response_id: streamed.events[0].response.id });
    expect((await resumed.finalResponse()).output_text).toBe('First and the rest');
    expect(stack.model.requests).toHaveLength(asked);
  });
});

test('before any worker has run, a plain request is queued, and an override must wait', async () => {
  const env = { REDIS_PREFIX: 'early' };
  const { responses } = await visitorOpenAI(await stack.addGateway(env));
  const { id, status } = await responses.create({ input: 'Go', background: true });
  expect(status).toBe('queued');
  await expect(responses.create({ input: 'Go', temperature: 0 })).rejects.toMatchObject({ status: 503 });
  await stack.addWorker(env);
  expect((await responses.stream({ response_id: id }).finalResponse()).output_text).toBe('Echo: Go');
});

describe('storage', () => {
  test('store: false leaves no key, even where its gateway dies', async () => {
    const { id } = await admin.create({ input: 'Go', store: false });
    await expect(admin.retrieve(id)).rejects.toMatchObject({ status: 404 });
    await expect.poll(() => keysOf(id)).toEqual([]);

    const gateway = await stack.addGateway();
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const live = collect(await openAI(gateway).responses.create({ input: 'Go', store: false, stream: true }));
    await expect.poll(live.text).toBe('First');
    gateway.kill('SIGKILL');
    await gateway.exited;
    const orphan = live.events[0].response.id;
    expect(await keysOf(orphan)).toHaveLength(4);
    open();
    await expect.poll(() => keysOf(orphan)).toEqual([]);
  });

  test("erasing a user erases their responses, and ends a running one's stream", async () => {
    const before = await redis.keys('*:u*');
    const { responses } = await visitorOpenAI(stack.gateways[0], { user_id: 'ada' });
    await responses.create({ input: 'Go' });
    stack.model.script(pausedReply('First').script);
    const live = collect(await responses.create({ input: 'Go', stream: true }));
    await expect.poll(live.text).toBe('First');
    await request(`${stack.gateways[0].url}/v1/users/ada`, 'DELETE', undefined, {
      authorization: `Bearer ${ADMIN_KEY}`,
    });
    expect(['unauthorized', 'not_found']).toContain((await live.ended).code);
    await expect.poll(() => redis.keys('*:u*')).toEqual(before);
  });

  test('revoking a token ends its stream', async () => {
    const client = await visitorOpenAI(stack.gateways[0]);
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const live = collect(await client.responses.create({ input: 'Go', stream: true }));
    await expect.poll(live.text).toBe('First');
    await client.delete('/session');
    expect(await live.ended).toMatchObject({ code: 'unauthorized' });
    open();
  });

  test('a response lives on with its owner, log and all, up to its own limit', async () => {
    const gateway = await stack.addGateway({ SESSION_TTL_SECONDS: 2, RESPONSE_RETENTION_SECONDS: 5 });
    const client = await visitorOpenAI(gateway);
    const { id } = await client.responses.create({ input: 'Go' });
    const began = Date.now();
    const owner = (await keysOf(id))[0].split(':')[2];
    const replay = () =>
      client.responses
        .stream({ response_id: id })
        .finalResponse()
        .catch((error) => error);

    await expect.poll(async () => (await replay()).output_text, { interval: 100 }).toBe('Echo: Go');
    await expect.poll(async () => (await replay()).status, { interval: 100 }).toBe(404);
    expect(Date.now() - began).toBeGreaterThan(3000);
    await client.responses.create({ input: 'Again' });
    await expect.poll(() => keysOf(owner), { interval: 100 }).toEqual([]);
  });

  test("an owner's limits bind a session and not the admin key, and a refusal leaves no key", async () => {
    const limits = { PROMPTS_PER_MINUTE: 2, MAX_SOCKETS_PER_OWNER: 2, MAX_CONVERSATIONS_PER_OWNER: 1 };
    const gateway = await stack.addGateway(limits);
    await Promise.all([1, 2, 3, 4].map(() => openAI(gateway).responses.create({ input: 'Go' })));

    const { responses } = await visitorOpenAI(gateway);
    const { id } = await responses.create({ input: 'Go' });
    await responses.create({ input: 'Go' });
    for (const body of [{}, { stream: true }, { background: true }]) {
      const refusal = await responses.create({ input: 'Go', ...body }).catch((error) => error);
      expect(refusal).toMatchObject({ status: 429, type: 'rate_limit_error', code: 'rate_limited' });
      expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);
    }
    const owner = (await keysOf(id))[0].split(':')[2];
    await expect.poll(() => keysOf(`${owner}:r:`)).toHaveLength(2 * 4);
  });
});
