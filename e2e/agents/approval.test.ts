import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { APIS, calls, enter, resultsIn, says, startAgentStack } from '../support/agents.ts';

let stack;
beforeAll(async () => {
  stack = await startAgentStack({ WORKER_CONCURRENCY: 1 }, { gateways: 2 });
});
afterAll(() => stack.stop());

const refund = ['refund', { order: '7' }];
const lastResults = () => resultsIn(stack.model.requests.at(-1));
const decide = (visitor, call, approved) =>
  visitor.http('POST', `${visitor.path}/approvals`, { call_id: call.id, approved });

async function waiting(fields, script = calls(refund)) {
  const session = await enter(stack);
  stack.model.script(script, says('Done.'));
  const finished = session.socket.ask('refund it', fields);
  const { call } = await session.socket.event('approval.requested');
  return { ...session, finished, call };
}

test('a cancelled turn keeps the usage of its finished steps', async () => {
  const { visitor, finished } = await waiting({}, (reply) => {
    reply.toolCall(...refund);
    reply.finish('tool_calls', { input: 5000, output: 50 });
  });
  await visitor.http('POST', `${visitor.path}/cancel`);
  expect((await finished).usage).toEqual({ input_tokens: 5000, output_tokens: 50, total_tokens: 5050 });
  expect((await visitor.http('GET', '/v1/usage')).body.tokens_today).toBe(5050);
});

describe.each(APIS)('over %s', (model) => {
  test('a waiting call holds no worker, shows in snapshots, and is approved from another device', async () => {
    const { socket, visitor, finished, call, effects } = await waiting({ model });
    const queued = socket.ask('and then', { model });
    // The only worker has room for one turn.
    expect((await (await enter(stack)).socket.ask('hello')).status).toBe('completed');

    const phone = await visitor.via(stack.gateways[0]).socket();
    expect(phone.messages[1]).toMatchObject({
      status: 'awaiting_approval',
      tool_calls: [{ id: call.id, arguments: { order: '7' }, status: 'awaiting_approval' }],
    });
    expect([effects(), socket.ofType('reply.started').length]).toEqual([[], 1]);
    phone.send({ type: 'approve', call_id: call.id, approved: true });

    expect(await finished).toMatchObject({
      text: 'Done.',
      tool_calls: [{ approved: true, status: 'completed' }],
    });
    await queued;
    expect(effects()).toEqual(['refund']);
    expect(
      socket.frames.map(({ type }) => type).filter((type) => /tool|approval|restarted/.test(type)),
    ).toEqual(['tool.called', 'approval.requested', 'approval.decided', 'tool.finished']);
  });

  test('of racing decisions the first wins', async () => {
    const { visitor, finished, call, effects, socket } = await waiting({ model });
    const answers = await Promise.all(
      [0, 1, 2, 3, 4, 5].map((n) => decide(visitor.via(stack.gateways[n % 2]), call, n % 3 === 1)),
    );
    expect(answers.map(({ status }) => status).toSorted()).toEqual([200, 409, 409, 409, 409, 409]);
    const approved = answers.findIndex(({ status }) => status === 200) % 3 === 1;
    expect((await finished).tool_calls[0].approved).toBe(approved);
    expect(effects()).toEqual(approved ? ['refund'] : []);
    expect(socket.ofType('approval.decided')).toHaveLength(1);
  });

  test('each call of a step is decided alone, and a refusal is its result', async () => {
    const { socket, visitor, finished, call, effects, release } = await waiting(
      { model },
      calls(refund, refund, 'slow'),
    );
    // This one comes while the worker still holds the turn.
    await decide(visitor, call, true);
    release();
    await socket.event('tool.finished', 2);
    expect(socket.messages[1].status).toBe('awaiting_approval');
    await decide(visitor, (await socket.event('approval.requested', 2)).call, false);

    expect((await finished).tool_calls.map(({ status }) => status)).toEqual([
      'completed',
      'declined',
      'completed',
    ]);
    expect(lastResults()[1]).toContain('declined');
    expect(effects()).toEqual(['refund', 'slow']);
  });

  test('an undecided call expires', async () => {
    const { visitor, finished, call, effects } = await waiting({ model, agent: 'hasty' });
    expect(await finished).toMatchObject({ status: 'completed', tool_calls: [{ status: 'expired' }] });
    expect(lastResults()).toEqual([expect.stringContaining('in time')]);
    expect((await decide(visitor, call, true)).body.error.code).toBe('not_awaiting_approval');
    expect(effects()).toEqual([]);
  });

  test.each(['cancel', 'interrupt'])('%s leaves a history that providers accept', async (how) => {
    const { socket, visitor, finished, call, effects } = await waiting({ model });
    if (how === 'cancel') socket.send({ type: 'cancel' });
    await socket.ask('never mind', { model, when_busy: how === 'cancel' ? 'queue' : how });

    expect(await finished).toMatchObject({ status: 'cancelled', tool_calls: [{ status: 'cancelled' }] });
    expect(lastResults()).toEqual([expect.stringContaining('was not run')]);
    expect((await decide(visitor, call, true)).status).toBe(409);
    expect(effects()).toEqual([]);
  });
});

test('only the owner decides', async () => {
  const { visitor, finished, call } = await waiting();
  const stranger = (await enter(stack)).visitor;
  expect((await decide(stranger.in(visitor.conversationId), call, true)).status).toBe(404);
  expect((await decide(stranger, call, true)).status).toBe(409);
  await decide(visitor, call, false);
  expect((await finished).tool_calls[0].status).toBe('declined');
});

test.each([false, true])(
  'a late approval meets no later call that the provider gave the same id (cleared: %s)',
  async (clear) => {
    const { socket, visitor, finished, call } = await waiting();
    await decide(visitor, call, false);
    await finished;
    if (clear) await visitor.http('DELETE', `${visitor.path}/messages`);

    stack.model.script(calls(refund), says('Done.'));
    const second = socket.ask('again');
    const later = (await socket.event('approval.requested', 2)).call;
    expect((await decide(visitor, call, true)).status).toBe(409);
    await decide(visitor, later, false);
    expect((await second).tool_calls[0].status).toBe('declined');
  },
);
