import { afterAll, beforeAll, expect, test } from 'vitest';
import { APIS, calls, enter, resultsIn, says, startAgentStack } from '../support/agents.ts';
import { DURABLE, startRedis } from '../support/redis-server.ts';

let stack;
beforeAll(async () => {
  const redis = await startRedis(DURABLE);
  stack = await startAgentStack({ LEASE_MS: 1000, DRAIN_SECONDS: 0 }, { redis });
});
afterAll(async () => {
  await stack.stop();
  await stack.redis.stop();
});

const lastResults = () => resultsIn(stack.model.requests.at(-1));

async function end(member, signal = 'SIGKILL') {
  member.kill(signal);
  await member.exited;
}

async function replaceWorker(signal?) {
  await end(stack.workers.at(-1), signal);
  await stack.addWorker();
}

test.each([
  ['chat', 'SIGKILL'],
  ['responses', 'SIGKILL'],
  ['chat', 'SIGTERM'],
])('over %s, after %s among tools, only a safe call runs again', async (model, signal) => {
  const { socket, effects, records, release } = await enter(stack);
  const before = stack.model.requests.length;
  stack.model.script(calls('send', 'slow', 'safe'), says('Done.'));
  const finished = socket.ask('go', { model });
  await socket.event('tool.finished');
  await expect.poll(effects).toEqual(['safe', 'send', 'slow']);
  await replaceWorker(signal);
  release();

  expect((await finished).tool_calls.map(({ status }) => status)).toEqual([
    'completed',
    'failed',
    'completed',
  ]);
  expect(lastResults()).toEqual(['{"did":"send"}', expect.stringContaining('unknown'), 'safe done']);
  expect(effects().filter((what) => !what.endsWith('aborted'))).toEqual(['safe', 'safe', 'send', 'slow']);
  const [first, second] = records().filter(({ what }) => what === 'safe');
  expect(second).toEqual(first);
  expect(stack.model.requests.length - before).toBe(2);
});

test.each(APIS)("over %s, a kill in mid-text replaces only the unfinished step's text", async (model) => {
  const { socket, visitor, effects } = await enter(stack);
  stack.model.script(
    (reply) => {
      reply.reasoning('Plan.');
      reply.text('Sending 😀. ');
      reply.toolCall('send');
    },
    async (reply, request) => {
      reply.reasoning(' Lost thought.');
      reply.text('Lost words');
      await request.closed;
    },
    says('Sent.'),
  );
  const finished = socket.ask('go', { model });
  await socket.frame(({ text }) => text === 'Lost words');
  await replaceWorker();

  expect(await finished).toMatchObject({
    text: 'Sending 😀. Sent.',
    reasoning: 'Plan.',
    usage: { estimated: true },
  });
  // Two steps reported 10 each, and the request that the kill cut off counts too.
  expect((await finished).usage.input_tokens).toBeGreaterThan(20);
  expect(socket.ofType('reply.restarted')).toMatchObject([
    { message: { text: 'Sending 😀. ', tool_calls: [{ status: 'completed' }] } },
  ]);
  expect(effects()).toEqual(['send']);
  expect(await visitor.history()).toEqual(socket.messages);
});

test('an approved call that was in flight is neither repeated nor asked about again', async () => {
  const { socket, effects } = await enter(stack);
  stack.model.script(calls('transfer'), says('Done.'));
  const finished = socket.ask('go');
  socket.send({
    type: 'approve',
    call_id: (await socket.event('approval.requested')).call.id,
    approved: true,
  });
  await expect.poll(effects).toEqual(['transfer']);
  await replaceWorker();

  expect((await finished).tool_calls).toMatchObject([{ approved: true, status: 'failed' }]);
  expect([effects(), socket.ofType('approval.requested').length]).toEqual([['transfer'], 1]);
});

test('approvals and their expiry survive a restart of everything', async () => {
  stack.model.script((reply, request) =>
    resultsIn(request).length > 0 ? reply.text('Done.') : reply.toolCall('refund', { order: '7' }),
  );
  const sessions = [];
  for (const fields of [{ model: 'chat' }, { model: 'responses' }, { agent: 'hasty' }]) {
    const session = await enter(stack);
    await session.visitor.post('refund it', { id: 'p1', ...fields });
    sessions.push({ ...session, call: (await session.socket.event('approval.requested')).call });
  }
  await Promise.all([end(stack.workers.at(-1)), end(stack.gateways.at(-1))]);
  await stack.redis.restart();
  const gateway = await stack.addGateway();

  // No worker runs yet.
  const sockets = await Promise.all(sessions.map(({ visitor }) => visitor.via(gateway).socket()));
  for (const [index, socket] of sockets.slice(0, 2).entries()) {
    expect(socket.messages[1].status).toBe('awaiting_approval');
    socket.send({ type: 'approve', call_id: sessions[index].call.id, approved: true });
    await socket.event('approval.decided');
  }
  await stack.addWorker();

  const replies = await Promise.all(
    sockets.map(async (socket) => {
      await expect.poll(() => socket.messages[1].status, { timeout: 20_000 }).toBe('completed');
      return socket.messages[1];
    }),
  );
  expect(replies.map(({ tool_calls }) => tool_calls[0].status)).toEqual([
    'completed',
    'completed',
    'expired',
  ]);
  expect(sessions.map(({ effects }) => effects())).toEqual([['refund'], ['refund'], []]);
});
