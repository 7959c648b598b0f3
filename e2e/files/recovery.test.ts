import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { hasPostgres, startPostgres } from '../support/postgres.ts';
import { samplePdf } from '../support/sample-files.ts';
import { startStack } from '../support/stack.ts';
import { download, upload, uploaded } from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';
import { hasSeaweed, startSeaweed } from './support/seaweed.ts';

const ADMIN_KEY = 'the-admin-key-of-this-test';
const QUOTA = 5000;
const canRun = hasSeaweed && hasPostgres;

let s3;
let postgres;
let stack;
/** What each user had before Redis came back empty. */
const had = {};

const arrive = (user_id) => Visitor.arrive(stack.gateways[0], { user_id }, ADMIN_KEY);
const isInBucket = async (id) => (await s3.keys()).some((key) => key.includes(id));

async function leaveFiles(userId) {
  const visitor = await arrive(userId);
  const shared = await uploaded(visitor, 'x'.repeat(3000), '報告.txt');
  const single = await uploaded(visitor, Buffer.from(await samplePdf()), 'code.pdf');
  for (const [id, files] of Object.entries({ a: [shared, single], b: [shared] })) {
    await visitor.http('POST', '/v1/conversations', { id });
    const socket = await visitor.in(id).socket();
    await socket.ask('Read it', { files });
    socket.ws.close();
  }
  had[userId] = { shared, single, described: (await visitor.http('GET', `/v1/files/${shared}`)).body };
}

beforeAll(async () => {
  if (!canRun) return;
  [s3, postgres] = await Promise.all([startSeaweed(), startPostgres()]);
  stack = await startStack({
    env: { ...s3.env, DATABASE_URL: postgres.url, ADMIN_KEY, MAX_FILE_BYTES_PER_OWNER: QUOTA },
  });
  await s3.writable;
  await Promise.all(['reader', 'asker', 'deleter', 'erased'].map(leaveFiles));
  const archived = () => postgres.query('SELECT FROM tw_turns WHERE reply_json IS NOT NULL');
  await vi.waitFor(async () => expect(await archived()).toHaveLength(8), 20_000);
  await stack.redis.restart();
  await vi.waitFor(() => arrive('first'), 20_000);
}, 90_000);
beforeEach(({ skip }) => skip(!canRun, 'weed or PostgreSQL is not installed'));
afterAll(() => Promise.all([stack?.stop(), s3?.stop(), postgres?.stop()]));

test('a file opens again for its owner alone, and counts toward the quota', async () => {
  const [ada, eve] = [await arrive('reader'), await arrive('eve')];
  const { shared, described } = had.reader;
  expect((await download(eve, shared)).status).toBe(404);
  expect((await download(ada, shared)).text).toBe('x'.repeat(3000));
  expect((await ada.http('GET', `/v1/files/${shared}`)).body).toEqual(described);
  expect((await upload(ada, 'x'.repeat(3000))).body.error.code).toBe('file_quota_exceeded');
});

test('the model still reads the files of earlier turns', async () => {
  const socket = await (await arrive('asker')).in('a').socket();
  await socket.ask('Once more');
  expect(JSON.stringify(stack.model.requests.at(-1).body)).toContain('x'.repeat(3000));
});

test('a file still goes with its last conversation', async () => {
  const ada = await arrive('deleter');
  const { shared, single } = had.deleter;
  expect(await ada.http('DELETE', '/v1/conversations/a')).toMatchObject({ status: 204 });
  await expect.poll(() => isInBucket(single)).toBe(false);
  expect((await download(ada, shared)).status).toBe(200);
  await ada.http('DELETE', '/v1/conversations/b/messages');
  await expect.poll(() => isInBucket(shared)).toBe(false);
});

test('an erasure removes objects that Redis never heard of', async () => {
  await request(`${stack.gateways[0].url}/v1/users/erased`, 'DELETE', undefined, {
    authorization: `Bearer ${ADMIN_KEY}`,
  });
  expect([await isInBucket(had.erased.shared), await isInBucket(had.erased.single)]).toEqual([false, false]);
});
