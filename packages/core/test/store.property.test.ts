import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../../e2e/support/redis-server.ts';
import { createLogger } from '../src/runtime/index.ts';
import { parseSettings } from '../src/settings/index.ts';
import { Hub, openStore, readMessages, readTurnsAfter } from '../src/store/index.ts';
import { World } from './store-world.ts';

const WEIGHTS = {
  send: 6,
  sendAgain: 1,
  edit: 4,
  select: 3,
  trim: 1,
  cancel: 2,
  cancelAndDie: 1,
  take: 6,
  takeOver: 2,
  write: 8,
  writeAgain: 2,
  finish: 4,
  handOver: 1,
  callTool: 3,
  park: 3,
  claimCall: 2,
  answerCall: 1,
  lapse: 1,
  disconnect: 2,
  reconnect: 2,
};

const move = fc.record({
  name: fc.oneof(
    ...Object.entries(WEIGHTS).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) })),
  ),
  chat: fc.nat(2),
  policy: fc.constantFrom('queue', 'queue', 'queue', 'interrupt', 'reject'),
  choice: fc.nat(11),
});

let redis;
let store;
let hubs;
beforeAll(async () => {
  redis = await startRedis();
  const settings = parseSettings({ REDIS_URL: redis.url, REDIS_PARTITIONS: '3', LOG_LEVEL: 'silent' });
  store = await openStore({ ...settings, LEASE_MS: 0 }, createLogger(settings));
  hubs = [new Hub(store), new Hub(store)];
});
afterAll(async () => {
  for (const hub of hubs) hub.close();
  await store.close();
  await redis.stop();
});

test('random submits, edits, selects, cancels, takeovers and reconnects keep the promises', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(
    fc.array(move, { minLength: 1, maxLength: 120, size: 'max' }),
    async (moves) => {
      const world = await World.create(store, hubs, 3);
      await world.takeOver();
      for (const { name, chat, policy, choice } of moves) {
        await world[name]({ chat: world.chats[chat], policy, pick: (list) => list[choice % list.length] });
      }
      await world.settle();

      for (const { ref, accepted, tree, steady, flaky } of world.chats) {
        const history = await readMessages(store, ref, { limit: 1000 });
        await flaky.connect(hubs[0]);
        await steady.reached(history.cursor);
        expectOneReplyEach(accepted, steady.events);
        expectActiveBranch(tree, history.messages, await readTurnsAfter(store, ref, 0, { bound: Infinity }));
        expectTurnsInOrder(accepted, steady.events);
        const ended = steady.events.flatMap(({ type, call }) => (type === 'tool.finished' ? call.id : []));
        expect(ended).toEqual([...new Set(ended)]);
        // Promise 3: a reader that came and went saw exactly what one that stayed did.
        expect(flaky.events.filter(({ type }) => type !== 'resumed')).toEqual(steady.events);
        expect(flaky.messages).toEqual(history.messages);
        for (const reader of [steady, flaky]) reader.following.stop();
        for (const { type, message, reason } of steady.events)
          seen.add(type === 'reply.finished' ? message.status : (reason ?? type));
      }
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: 150 });
  expect([...seen]).toEqual(
    expect.arrayContaining(['reply.restarted', 'completed', 'cancelled', 'branch', 'tool.finished']),
  );
}, 120_000);

/** Promise 1, and that a reply is one attempt's text and no other's. */
function expectOneReplyEach(accepted, events) {
  const ends = events.filter(({ type }) => type === 'reply.finished');
  expect(ends.map(({ message }) => message.reply_to).sort()).toEqual(accepted.toSorted());
  for (const { message, textBefore } of ends) {
    expect(message.text).toBe(textBefore);
    expect(new Set(message.text.match(/[0-9a-f]{12}/g)).size).toBeLessThanOrEqual(1);
  }
}

function expectActiveBranch(tree, history, turns) {
  expect(history.map(({ id, reply_to }) => reply_to ?? id)).toEqual(tree.active.flatMap((id) => [id, id]));
  expect(turns.map(({ prompt }) => prompt.id)).toEqual(tree.active);
  for (const { id, role, versions } of history)
    if (role === 'user') expect(versions).toEqual(tree.versionsOf(id));
}

/** Promise 2. */
function expectTurnsInOrder(accepted, events) {
  let running;
  const started = [];
  for (const { type, message, reply_id } of events) {
    if (type === 'reply.started') {
      expect(running).toBeUndefined();
      running = message.id;
      started.push(message.reply_to);
    } else if (type === 'reply.delta' || type === 'reply.restarted') {
      expect(reply_id ?? message.id).toBe(running);
    } else if (type === 'reply.finished' && message.id === running) {
      running = undefined;
    }
  }
  expect(started).toEqual(accepted.filter((id) => started.includes(id)));
}
