import { type Chat, type ChatOptions, createSession, type Reply, restoreSession } from '@turnwire/client';
import { MAX_FRAME_BYTES } from '@turnwire/core/protocol';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { CHAT_CONFIG, pauseNextReply, refund } from '../support/chat-scripts.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
let url: string;

beforeAll(async () => {
  stack = await startStack({ env: { TURNWIRE_CONFIG: CHAT_CONFIG, MAX_QUEUED_PROMPTS: 2, LEASE_MS: 1000 } });
  url = stack.gateways[0].url;
});
afterAll(() => stack?.stop());
beforeEach(() => stack.model.script());

/** A chat behind a network that can break, and the same session on a second device that is always online. */
async function connect(options?: ChatOptions) {
  const network = await startFlakyNetwork(url);
  const session = await createSession({ url: network.url, name: 'Ada' });
  const direct = await restoreSession({ url, token: session.token });
  const [chat, other] = [session.open(undefined, options), direct.open()];
  onTestFinished(() => {
    chat.close();
    other.close();
    return network.close();
  });
  await expect.poll(() => [chat, other].map(connection)).toEqual(['open', 'open']);
  const goOffline = async () => {
    network.goOffline();
    await expect.poll(() => connection(chat)).toBe('reconnecting');
  };
  return { network, goOffline, session, direct, chat, other };
}

const connection = (chat: Chat) => chat.getState().connection;
const texts = (chat: Chat) => chat.getState().messages.map(({ text }) => text);
const halfway = (reply: Reply) => expect.poll(() => reply.message?.text).toBe('First half.');

async function read(reply: Reply) {
  let text = '';
  for await (const { delta, restarted } of reply) text += restarted ? `|${delta}` : delta;
  return text;
}

describe('a chat', () => {
  test('streams a reply, and leaves untouched messages their identity', async () => {
    const { chat } = await connect();
    const types: string[] = [];
    chat.onEvent(({ type }) => types.push(type));
    expect(await read(chat.send('Hello 世界 🌍'))).toBe('Echo: Hello 世界 🌍');
    expect(types).toEqual(expect.arrayContaining(['message.accepted', 'reply.started', 'reply.finished']));

    const before = chat.getState();
    expect(chat.getState()).toBe(before);
    await chat.send('Again').finished;
    expect(before.messages).toHaveLength(2);
    expect(chat.getState().messages[1]).toBe(before.messages[1]);
  });

  test('tells the agent the local time zone, unless another is given', async () => {
    const { chat } = await connect();
    const instructions = () => stack.model.requests.at(-1).body.messages[0].content;
    const { TZ } = process.env;
    onTestFinished(
      () => void (TZ === undefined ? delete process.env.TZ : Object.assign(process.env, { TZ })),
    );
    process.env.TZ = 'Pacific/Auckland';
    await chat.send('Hello').finished;
    expect(instructions()).toContain('Pacific/Auckland');
    await chat.send('Hello', { time_zone: 'Asia/Tokyo' }).finished;
    expect(instructions()).toContain('Asia/Tokyo');
  });

  test('cancels a queued prompt by id, and the running reply without one', async () => {
    const { chat } = await connect();
    pauseNextReply(stack.model);
    const [running, queued] = [chat.send('One'), chat.send('Two')];
    await halfway(running);
    await queued.cancel();
    expect(await queued.finished).toMatchObject({ status: 'cancelled', text: '' });
    await chat.cancel();
    expect(await running.finished).toMatchObject({ status: 'cancelled', text: 'First half.' });
  });

  test('throws for a failed reply, and goes on', async () => {
    const { chat } = await connect();
    stack.model.script((reply) => reply.fail(401));
    const reply = chat.send('Hello');
    await expect(read(reply)).rejects.toMatchObject({ name: 'TurnwireError', code: 'model_auth' });
    expect(reply.message?.status).toBe('failed');
    stack.model.script();
    expect(await read(chat.send('Again'))).toBe('Echo: Again');
  });

  test('a refused prompt does not hold up those behind it', async () => {
    const { chat } = await connect();
    const replies = [
      chat.send(' '),
      chat.send('x'.repeat(200_000)),
      chat.send('x'.repeat(MAX_FRAME_BYTES)),
      chat.send('Hello', { id: 'not an id' }),
      chat.send('Hello', { model: 'missing' }),
      chat.send('Hello'),
    ];
    expect(await Promise.all(replies.map((reply) => read(reply).catch(({ code }) => code)))).toEqual([
      'empty_prompt',
      'prompt_too_large',
      'prompt_too_large',
      'invalid_request',
      'unknown_model',
      'Echo: Hello',
    ]);
  });

  test('prompts that are told to wait keep their order', async () => {
    const { chat } = await connect();
    const resume = pauseNextReply(stack.model);
    const prompts = ['1', '2', '3', '4', '5', '6'];
    const replies = prompts.map((text) => chat.send(text));
    await expect.poll(() => chat.getState().pending[0]?.delayedBy?.code).toBe('queue_full');
    resume();
    await Promise.all(replies.map(({ finished }) => finished));
    expect(texts(chat).filter((_, index) => index % 2 === 0)).toEqual(prompts);
  });

  test('another device follows a turn and approves its call; the first decision wins', async () => {
    const { chat, other } = await connect();
    stack.model.script(refund);
    const reply = chat.send('Refund it');
    await expect.poll(() => reply.message?.status).toBe('awaiting_approval');
    const followed = other.follow(reply.promptId);
    const [call] = reply.message.tool_calls;
    await other.approve(call.id);
    await expect(chat.approve(call.id, false)).rejects.toMatchObject({ code: 'not_awaiting_approval' });
    expect(await read(followed)).toMatch(/^One moment\.\s*Refunded\.$/);
    expect(await reply.finished).toEqual(await followed.finished);
  });
});

describe('when things break', () => {
  test('it resumes in mid-reply by cursor, and sends what was written offline, in order', async () => {
    const { chat, other, network, goOffline } = await connect();
    const resume = pauseNextReply(stack.model);
    const reply = chat.send('One');
    const text = read(reply);
    await halfway(reply);
    await goOffline();
    const types: string[] = [];
    chat.onEvent(({ type }) => types.push(type));
    const [, withdrawn, last] = [chat.send('Two'), chat.send('Never'), chat.send('Three')];
    await withdrawn.cancel();
    resume();
    await other.follow(reply.promptId).finished;
    network.goOnline();

    await last.finished;
    expect(await text).toBe('First half. Second half.');
    expect(texts(chat)).toEqual(['One', await text, 'Two', 'Echo: Two', 'Three', 'Echo: Three']);
    expect((await withdrawn.finished).status).toBe('cancelled');
    expect(types[0]).toBe('resumed');
  });

  test('it notices a silent connection, and a prompt whose acknowledgement was lost is answered once', async () => {
    const { chat, network } = await connect({ heartbeatMs: 300 });
    network.swallowAnswers();
    expect(await read(chat.send('Lost ack'))).toBe('Echo: Lost ack');
    await chat.send('Next').finished;
    expect(texts(chat)).toEqual(['Lost ack', 'Echo: Lost ack', 'Next', 'Echo: Next']);
  });

  test('a stop that was pressed offline takes effect on return', async () => {
    const { chat, network, goOffline } = await connect();
    pauseNextReply(stack.model);
    const reply = chat.send('One');
    await halfway(reply);
    await goOffline();
    const cancelled = reply.cancel();
    network.goOnline();
    await cancelled;
    expect((await reply.finished).status).toBe('cancelled');
  });

  test('a reply that lies behind the snapshot is found, and older pages join on', async () => {
    const { other, direct } = await connect();
    for (let turn = 0; turn < 60; turn++) await other.send(`${turn}`, { id: `turn-${turn}` }).finished;
    const chat = direct.open();
    onTestFinished(() => chat.close());
    expect(await read(chat.send('Sent again', { id: 'turn-0' }))).toBe('Echo: 0');
    await expect(chat.follow('unknown').finished).rejects.toMatchObject({ code: 'prompt_gone' });

    expect(chat.getState().hasMore).toBe(true);
    while (chat.getState().hasMore) await Promise.all([chat.loadOlder(), chat.loadOlder()]);
    expect(texts(chat)).toEqual(texts(other));
  });

  test('a clear from another device, made while offline, ends the wait for a reply', async () => {
    const { chat, direct, network, goOffline } = await connect();
    pauseNextReply(stack.model);
    const reply = chat.send('One');
    await halfway(reply);
    await goOffline();
    await direct.clearConversation(chat.id);
    network.goOnline();
    await expect(reply.finished).rejects.toMatchObject({ code: 'prompt_gone' });
    expect(texts(chat)).toEqual([]);
  });

  test('it stops for good when the token is revoked', async () => {
    const { chat, direct, network, goOffline } = await connect();
    await goOffline();
    const reply = chat.send('Too late');
    await direct.revoke();
    network.goOnline();
    await expect(reply.finished).rejects.toMatchObject({ code: 'unauthorized' });
    expect(chat.getState()).toMatchObject({ connection: 'closed', error: { code: 'unauthorized' } });
    await expect(chat.send('Later').finished).rejects.toMatchObject({ code: 'unauthorized' });
    await expect(restoreSession({ url, token: direct.token })).rejects.toMatchObject({
      code: 'unauthorized',
    });
  });

  test('it stops for good when the conversation is deleted', async () => {
    const { chat, direct } = await connect();
    await direct.deleteConversation(chat.id);
    await expect.poll(chat.getState).toMatchObject({ connection: 'closed', error: { code: 'not_found' } });
  });

  test('it says that a reply restarted when its worker dies', async () => {
    const { chat } = await connect();
    pauseNextReply(stack.model);
    const reply = chat.send('One');
    const text = read(reply);
    await halfway(reply);
    stack.workers[0].kill('SIGKILL');
    await stack.addWorker();
    expect(await text).toBe('First half.|Echo: One');
  });
});

test('a session that cannot be had says why', async () => {
  const network = await startFlakyNetwork(url);
  onTestFinished(network.close);
  network.goOffline();
  const codes = [
    createSession({ url: network.url, name: 'Ada' }),
    createSession({ url: 'localhost:3500', name: 'Ada' }),
    createSession({ url, name: '' }),
    restoreSession({ url, token: 'unknown' }),
    restoreSession({ url, token: '“pasted”' }),
  ].map((session) => session.catch(({ code }) => code));
  expect(await Promise.all(codes)).toEqual([
    'unreachable',
    'invalid_url',
    'invalid_request',
    'unauthorized',
    'unauthorized',
  ]);
});
