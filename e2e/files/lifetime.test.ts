import { once } from 'node:events';
import { createServer } from 'node:net';
import { ownerOfUser } from '@turnwire/core/store';
import { afterAll, beforeAll, beforeEach, describe, test } from 'vitest';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { samplePdf } from '../support/sample-files.ts';
import { startStack } from '../support/stack.ts';
import { runTurnwire } from '../support/turnwire-process.ts';
import { download, numberedText, upload, uploaded } from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';
import { hasSeaweed, startSeaweed } from './support/seaweed.ts';

const ADMIN_KEY = 'the-admin-key-of-this-test';
const asOperator = { authorization: `Bearer ${ADMIN_KEY}` };
const BRIEF = { UNUSED_FILE_SECONDS: 4, RESPONSE_RETENTION_SECONDS: 3 };
const QUOTA = 1_000_000;
/** A check that has failed is repeated after ten seconds. */
const SWEPT = { timeout: 25_000, interval: 100 };

let stack;
let s3;
beforeAll(async () => {
  s3 = hasSeaweed ? await startSeaweed() : undefined;
  stack = await startStack({ gateways: 0, workers: 0, env: { ADMIN_KEY, MAX_FILE_BYTES_PER_OWNER: QUOTA } });
  await stack.addWorker(s3?.env);
}, 60_000);
afterAll(() => Promise.all([stack.stop(), s3?.stop()]));

async function needSeaweed({ skip }) {
  skip(!hasSeaweed, 'weed is not on PATH');
  await s3.writable;
}

const gateways = new Map();
/** Tests that ask for the same settings share a gateway. */
function gatewayWith(env) {
  const name = JSON.stringify(env);
  if (!gateways.has(name)) gateways.set(name, stack.addGateway(env));
  return gateways.get(name);
}

const arrive = async (env, user_id?) => Visitor.arrive(await gatewayWith(env), { user_id }, ADMIN_KEY);
const erase = ({ url }, userId) => request(`${url}/v1/users/${userId}`, 'DELETE', undefined, asOperator);

/** Every key, field, member and object that names the file, outside conversations. */
async function tracesOf(id) {
  const names = [...((await s3?.keys()) ?? []), ...(await stack.redis.call('KEYS', '*'))];
  for (const key of [...names]) {
    if (key.endsWith(':files')) names.push(...(await stack.redis.call('HKEYS', key)));
    if (/:(uses|file-checks)$/.test(key)) names.push(...(await stack.redis.call('ZRANGE', key, 0, -1)));
  }
  return names.filter((name) => name.includes(id));
}

async function send(visitor, id, conversationId) {
  await visitor.http('POST', '/v1/conversations', { id: conversationId });
  const { status, body } = await visitor.in(conversationId).post('Read it', { files: [id] });
  if (status !== 202) throw new Error(JSON.stringify(body));
}

describe.for(['Redis', 'S3'])('a file in %s', { concurrent: true }, (place) => {
  if (place === 'S3') beforeEach(needSeaweed);
  const settings = (more = {}) => ({ ...(place === 'S3' && s3.env), ...more });

  test('stays until the last of its conversations is deleted or cleared, and gives the quota back', async ({
    expect,
  }) => {
    const ada = await arrive(settings());
    const content = numberedText(QUOTA);
    const id = await uploaded(ada, content);
    const holders = await (place === 'S3' ? s3.keys() : stack.redis.call('KEYS', '*'));
    expect(holders).toContainEqual(expect.stringContaining(id));
    for (const conversation of ['a', 'ab', 'c']) await send(ada, id, conversation);

    await ada.http('DELETE', '/v1/conversations/a');
    await ada.http('DELETE', '/v1/conversations/c/messages');
    expect(content.equals((await download(ada, id)).bytes)).toBe(true);
    expect((await upload(ada, 'More')).body.error.code).toBe('file_quota_exceeded');

    await ada.http('DELETE', place === 'S3' ? '/v1/conversations/ab' : '/v1/conversations/ab/messages');
    expect((await download(ada, id)).status).toBe(404);
    expect(await tracesOf(id)).toEqual([]);
    await uploaded(ada, content);
  });

  test('can be deleted while in use, with its extracted text', async ({ expect }) => {
    const ada = await arrive(settings());
    const id = await uploaded(ada, Buffer.from(await samplePdf()), 'code.pdf');
    await send(ada, id, 'a');
    expect((await ada.http('DELETE', `/v1/files/${id}`)).status).toBe(204);
    expect(await tracesOf(id)).toEqual([]);
  });

  test('expires unless a prompt has used it, and a refused prompt is no use', async ({ expect }) => {
    const ada = await arrive(settings(BRIEF));
    const used = await uploaded(ada, 'Used');
    await send(ada, used, 'a');
    const unused = await uploaded(ada, 'Unused');
    expect((await ada.post('Read it', { files: [unused], replaces: 'none' })).status).toBe(404);

    await expect.poll(() => tracesOf(unused), SWEPT).toEqual([]);
    expect((await download(ada, used)).text).toBe('Used');
  });

  test('goes when its owner is erased, and no later namesake finds it', async ({ expect }) => {
    const ada = await arrive(settings(), `erased in ${place}`);
    const ids = [await uploaded(ada, 'Used'), await uploaded(ada, 'Unused')];
    await send(ada, ids[0], 'a');
    expect((await erase(ada, `erased in ${place}`)).status).toBe(204);

    const namesake = await arrive(settings(), `erased in ${place}`);
    for (const id of ids) {
      expect(await tracesOf(id)).toEqual([]);
      expect((await download(namesake, id)).status).toBe(404);
    }
  });

  test('lives while its session is in use, and goes when that expires', async ({ expect }) => {
    const env = settings({ SESSION_TTL_SECONDS: 4 });
    const [gone, active] = [await arrive(env), await arrive(env)];
    const [leave, finish] = [gone, active].map((visitor) => {
      const timer = setInterval(() => visitor.http('GET', '/v1/session').catch(() => {}), 200);
      return () => clearInterval(timer);
    });
    const kept = await uploaded(active, 'Kept');
    const lost = await uploaded(gone, 'Lost');
    await send(gone, lost, 'a');
    leave();
    await expect
      .poll(() => tracesOf(lost), SWEPT)
      .toEqual([])
      .finally(finish);
    expect((await download(active, kept)).text).toBe('Kept');
  });
});

test.concurrent.for([
  ['is not stored', BRIEF, { store: false }],
  ['expires', BRIEF, { background: true }],
])('an upload still expires after a response that %s', async ([, env, fields], { expect }) => {
  const ada = await arrive(env);
  const id = await uploaded(ada, 'Text');
  const input = [{ role: 'user', content: [{ type: 'input_file', file_id: id }] }];
  expect((await ada.http('POST', '/v1/responses', { input, ...fields })).status).toBe(200);
  await expect.poll(() => tracesOf(id), SWEPT).toEqual([]);
});

describe.concurrent('S3', () => {
  beforeEach(needSeaweed);

  test('takes new files once it is turned on, and those in Redis still open', async ({ expect }) => {
    const before = await arrive({});
    const after = before.via(await gatewayWith(s3.env));
    const [old, young] = [await uploaded(before, 'Old'), await uploaded(after, 'Young')];
    expect([(await download(after, old)).text, (await download(after, young)).text]).toEqual([
      'Old',
      'Young',
    ]);
    expect(await stack.redis.call('KEYS', `*${young}`)).toEqual([]);
  });

  test('fails uploads and downloads while it is away, and a worker removes what a dead gateway could not', async ({
    expect,
  }) => {
    const network = await startFlakyNetwork(s3.url);
    const gateway = await stack.addGateway({ ...s3.env, S3_ENDPOINT: network.url });
    const ada = await Visitor.arrive(gateway, { user_id: 'outage' }, ADMIN_KEY);
    const ids = [await uploaded(ada, 'In a chat'), await uploaded(ada, 'In none')];
    await send(ada, ids[0], 'a');

    const silent = createServer((socket) => socket.resume().on('error', () => {}));
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    network.goOnline(`http://127.0.0.1:${silent.address().port}`);
    network.swallowAll();
    expect((await download(ada, ids[0])).status).toBe(503);
    network.goOffline();
    silent.close();
    expect(await upload(ada, numberedText(QUOTA / 2))).toMatchObject({
      status: 503,
      body: { error: { code: 'unavailable' } },
    });
    await uploaded(ada.via(await gatewayWith({})), numberedText(QUOTA - 100));

    expect((await ada.http('DELETE', '/v1/conversations/a')).status).toBe(204);
    expect((await erase(ada, 'outage')).status).toBe(204);
    gateway.kill('SIGKILL');
    for (const id of ids) await expect.poll(() => tracesOf(id), SWEPT).toEqual([]);
    await network.close();
  });

  test('is waited for while it is only slow', async ({ expect }) => {
    const network = await startFlakyNetwork(s3.url);
    const ada = await arrive({ ...s3.env, S3_ENDPOINT: network.url });
    const first = network.holdNextConnection();
    const id = uploaded(ada, 'Text');
    const release = await first;
    // After some silence the gateway asks, on another connection, whether the store is there.
    (await network.holdNextConnection())();
    release();
    expect((await download(ada, await id)).text).toBe('Text');
    await network.close();
  });

  test('loses the object of an upload whose gateway died before it could say so', async ({ expect }) => {
    const network = await startFlakyNetwork(s3.url);
    const gateway = await stack.addGateway({ ...s3.env, S3_ENDPOINT: network.url });
    const ada = await Visitor.arrive(gateway, { user_id: 'interrupted' }, ADMIN_KEY);
    const stored = network.loseAnswerTo(() => {
      void network.holdNextConnection();
      return true;
    });
    const sent = upload(ada, 'Text').catch(() => {});
    await stored;
    gateway.kill('SIGKILL');
    await sent;

    const owner = ownerOfUser('interrupted');
    const id = (await s3.keys())
      .find((key) => key.includes(owner))
      .split('/')
      .at(-1);
    // In place of the minute after which its reservation lapses.
    await stack.redis.call('HSET', `tw:{0}:${owner}:files`, `until:${id}`, 0);
    expect(
      await stack.redis.call('ZADD', 'tw:{0}:file-checks', 'XX', 'CH', 0, `tw:{0}:${owner}:files:${id}`),
    ).toBe(1);
    await expect.poll(() => tracesOf(id), SWEPT).toEqual([]);
    await network.close();
  });

  test('is checked by doctor, which names the setting to mend', async ({ expect }) => {
    async function verdict(env) {
      const doctor = runTurnwire(['doctor'], stack.dir, {
        REDIS_URL: stack.redis.url,
        PORT: 0,
        MODEL: 'demo',
        ...s3.env,
        ...env,
      });
      await doctor.exited;
      return doctor.logs.match(/^.* Files: .*/m)?.[0];
    }
    expect(await verdict({})).toMatch(/^ok/);
    expect(await verdict({ AWS_SECRET_ACCESS_KEY: 'wrong' })).toMatch(/^FAIL.*403.*AWS_SECRET_ACCESS_KEY/);
  });
});
