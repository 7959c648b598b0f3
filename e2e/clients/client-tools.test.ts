import { Chat } from '@ai-sdk/react';
import { restoreSession } from '@turnwire/client';
import {
  lastAssistantMessageIsCompleteWithApprovalResponses,
  lastAssistantMessageIsCompleteWithToolCalls,
} from 'ai';
import { afterAll, beforeAll, describe, test, vi } from 'vitest';
import { TurnwireChatTransport } from '../../packages/client/src/ai-sdk/index.ts';
import { enter } from '../support/agents.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { startClientToolStack } from './support/client-tools.ts';

vi.setConfig({ maxConcurrency: 30 });

let stack;
beforeAll(async () => {
  stack = await startClientToolStack();
});
afterAll(() => stack.stop());

const UNKNOWN = /outcome (of this call )?is unknown/;

async function parked(prompt, fields) {
  const { visitor, socket } = await enter(stack);
  const finished = socket.ask(prompt, fields);
  const { call } = await socket.event('tool.called');
  const post = (route, body) =>
    visitor.http('POST', `${visitor.path}/${route}`, { call_id: call.id, ...body });
  return { visitor, socket, finished, call, post };
}

async function claim(socket, { id }) {
  const from = socket.frames.length;
  socket.send({ type: 'claim', call_id: id });
  const { type, code } = await socket.frame(({ cursor }, index) => index >= from && !cursor);
  return code ?? type;
}

/** Resolves once a claim that was made just now, and never renewed, has lapsed. */
async function outlastClaim() {
  const { post, finished } = await parked('locate');
  await post('claims');
  return finished;
}

const sessionOf = ({ token, url }, via = url) => restoreSession({ url: via, token });

describe.concurrent('the protocol', () => {
  test('one socket claims, and the first result wins and is kept exactly', async ({ expect }) => {
    const { visitor, socket, finished, call, post } = await parked('locate');
    const tabs = await Promise.all([0, 1, 0, 1].map((n) => visitor.via(stack.gateways[n]).socket()));
    expect(tabs[0].messages[1]).toMatchObject({
      status: 'streaming',
      tool_calls: [{ status: 'awaiting_result' }],
    });
    const answers = await Promise.all(tabs.map((tab) => claim(tab, call)));
    expect(answers.toSorted()).toEqual([...Array(3).fill('already_claimed'), 'call.claimed']);
    expect((await post('claims')).status).toBe(409);

    const stranger = (await enter(stack)).visitor.in(visitor.conversationId);
    expect((await stranger.http('POST', `${visitor.path}/results`, { call_id: call.id })).status).toBe(404);
    expect((await post('results', { result: 'x'.repeat(201) })).body.error.code).toBe('result_too_large');
    const result = { text: 'a\ud800\0\n', none: [], empty: {} };
    socket.send({ type: 'result', call_id: call.id, result });
    expect(await finished).toMatchObject({ text: `Saw ${JSON.stringify(result)}`, tool_calls: [{ result }] });
    expect((await post('results', { result: 'late' })).body.error.code).toBe('not_awaiting_result');
    expect(socket.ofType('tool.finished')).toHaveLength(1);
  });

  test('a step may mix all kinds, and an approval comes before the offer', async ({ expect }) => {
    const { socket, finished, post } = await parked('locate add refund pay pick');
    const { call: pay } = await socket.event('approval.requested', 2);
    const { call: refund } = await socket.event('approval.requested');
    expect((await post('results', { call_id: pay.id })).status).toBe(409);
    await post('results', { error: 'No signal.' });
    for (const { id } of [pay, refund]) await post('approvals', { call_id: id, approved: true });
    await socket.frame(({ call }) => call?.id === pay.id && call.status === 'awaiting_result');
    await post('results', { call_id: pay.id, result: 'paid' });
    expect((await finished).text).toMatch(/^Saw {"error":"No signal."} \| 3 \| refunded \| paid \| .*colour/);
  });

  test('a claim lapses with its socket, and only an idempotent call is offered again', async ({ expect }) => {
    const { visitor, socket, finished, call, post } = await parked('read locate');
    const tab = await visitor.socket();
    for (const each of [call, (await socket.event('tool.called', 2)).call]) await claim(tab, each);
    tab.ws.terminate();
    expect((await socket.event('tool.called', 3)).call.id).toBe(call.id);
    expect(await claim(socket, call)).toBe('call.claimed');
    await post('results', { result: 'again' });
    expect((await finished).tool_calls).toMatchObject([
      { result: 'again' },
      { status: 'failed', result: { error: expect.stringMatching(UNKNOWN) } },
    ]);
  });

  test('a page that goes away gives up an idempotent call at once, and no other', async ({ expect }) => {
    const { visitor, socket, call, post } = await parked('locate read');
    const { call: read } = await socket.event('tool.called', 2);
    const tab = await visitor.socket();
    for (const each of [call, read]) await claim(tab, each);
    tab.ws.close(1001);
    expect((await socket.event('tool.called', 3)).call.id).toBe(read.id);
    // Had both claims lapsed, this call would have failed first.
    expect((await post('results')).status).toBe(200);
  });

  test.for([
    ['a cancel', 'locate', 'cancelled', UNKNOWN],
    ['an interrupt', 'locate', 'cancelled', UNKNOWN],
    ['a new prompt', 'locate', 'expired', /written again/],
    ['expiry', 'hurry', 'expired', /in time/],
  ])('%s leaves a history that providers accept', async ([how, tool, status, told], { expect }) => {
    const { socket, finished, post } = await parked(tool);
    if (how === 'a cancel') socket.send({ type: 'cancel' });
    if (how === 'expiry') await finished;
    const next = await socket.ask('hello', { when_busy: how === 'an interrupt' ? 'interrupt' : 'queue' });
    expect(next.text).toMatch(told);
    expect((await finished).tool_calls[0].status).toBe(status);
    expect([(await post('claims')).status, (await post('results')).status]).toEqual([409, 409]);
  });

  test('a send brings tools, where that is allowed and they are sound', async ({ expect }) => {
    const { visitor, socket, finished, post } = await parked('own', {
      tools: { own: { description: 'Mine' } },
    });
    await post('results', { result: 1 });
    expect((await finished).text).toBe('Saw 1');

    const refusal = async (tools, agent) =>
      (await visitor.post('hello', { tools, agent })).body.error.message;
    expect(await refusal([{ name: 'a' }], 'closed')).toContain('allowClientTools');
    expect(await refusal([{ name: 'a' }, { name: 'a' }])).toContain('two are named "a"');
    expect(await refusal([{ name: 'add' }])).toContain('has a tool named "add"');
    expect(await refusal([{ name: 'a', parameters: { type: 'array' } }])).toContain('"object"');
    expect(await refusal([{ name: 'a', description: 'x'.repeat(300_000) }])).toContain('the limit');
    expect(await refusal([{ name: 'a b' }])).toMatch(/^tools/);
    const { error } = await socket.ask('hello', { tools: [{ name: 'a', parameters: { required: 1 } }] });
    expect(error).toMatchObject({ code: 'invalid_schema', message: expect.stringContaining('"a"') });
  });

  test('an agent with code of its own refuses them', async ({ expect }) => {
    const { socket } = await enter(stack);
    const { error } = await socket.ask('hello', { agent: 'own', tools: [{ name: 'a' }] });
    expect(error.message).toContain('takes none');
  });

  test('the plain socket is offered no tool that it would have to run', async ({ expect }) => {
    const plain = await (await enter(stack)).visitor.plainSocket();
    plain.send('locate add');
    expect((await plain.frame(() => true)).msg).toMatch(/no tool named .*locate.* \| 3$/);
  });
});

describe.concurrent('the client library', () => {
  async function tabs(count, tools) {
    const { visitor } = await enter(stack);
    const session = await sessionOf(visitor);
    return Array.from({ length: count }, () => session.open(visitor.conversationId, { tools }));
  }

  test('of several tabs one runs each call, and every failure is a result', async ({ expect }) => {
    const ran = [];
    const circular = {};
    circular.self = circular;
    const noting =
      (run) =>
      (_args, { callId }) =>
        ran.push(callId) && run();
    const chats = await tabs(3, {
      locate: noting(() => 'Lisbon'),
      read: noting(() => Promise.reject(new Error('Denied.'))),
      huge: { description: 'Long', execute: noting(() => 'x'.repeat(2_000_000)) },
      loop: { description: 'Circular', execute: noting(() => circular) },
    });
    const { text, tool_calls } = await chats[0].send('locate read; huge loop').finished;
    for (const chat of chats) chat.close();
    expect(text).toMatch(/^Saw Lisbon \| {"error":"Denied."} \| .*result is lost.* \| .*written as JSON/);
    expect(ran.toSorted()).toEqual(tool_calls.map(({ id }) => id).toSorted());
  });

  test('a tab that opens later runs it, and keeps its claim through a reconnect', async ({ expect }) => {
    const { visitor, socket, finished } = await parked('locate');
    const network = await startFlakyNetwork(visitor.url);
    const locate = vi.fn(async () => {
      network.goOffline();
      network.goOnline();
      expect((await outlastClaim()).text).toMatch(UNKNOWN);
      return 'Porto';
    });
    const chat = (await sessionOf(visitor, network.url)).open(undefined, { tools: { locate } });
    // A prompt that waits does not end a call that somebody runs.
    await expect.poll(() => locate.mock.calls.length).toBe(1);
    const next = socket.ask('hello');
    expect([(await finished).text, (await next).text]).toEqual(['Saw Porto', 'Saw Porto']);
    expect(locate).toHaveBeenCalledOnce();
    chat.close();
    await network.close();
  });

  test('a cancel aborts the tool', async ({ expect }) => {
    let signal;
    const [chat] = await tabs(1, { locate: (_args, call) => new Promise(() => ({ signal } = call)) });
    const reply = chat.send('locate');
    await expect.poll(() => signal).toBeDefined();
    await reply.cancel();
    await reply.finished;
    expect(signal.aborted).toBe(true);
    chat.close();
  });
});

describe.concurrent('useChat', () => {
  const outline = ({ status, lastMessage }) => [
    status,
    ...(lastMessage?.parts.flatMap(({ text, state }) => text ?? state ?? []) ?? []),
  ];

  /** A page that has just loaded. `run` gives a call's output. */
  async function page(visitor, run) {
    const id = visitor.conversationId;
    const transport = new TurnwireChatTransport({ session: await sessionOf(visitor) });
    const chat = new Chat({
      id,
      transport,
      messages: (await transport.loadMessages(id)).messages,
      sendAutomaticallyWhen: (state) =>
        lastAssistantMessageIsCompleteWithToolCalls(state) ||
        lastAssistantMessageIsCompleteWithApprovalResponses(state),
      onToolCall({ toolCall: { toolName: tool, toolCallId } }) {
        void Promise.resolve(run(tool)).then((output) => chat.addToolOutput({ tool, toolCallId, output }));
      },
    });
    return chat;
  }

  test('after a reload, exactly one of two tabs gets each call', async ({ expect }) => {
    const { visitor, finished } = await parked('locate add read; locate');
    const ran = [];
    const chats = await Promise.all([1, 2].map(() => page(visitor, (tool) => ran.push(tool) && tool)));
    for (const chat of chats) void chat.resumeStream();
    const { text } = await finished;
    expect([text, ran.toSorted()]).toEqual(['Saw locate | 3 | read | locate', ['locate', 'locate', 'read']]);
    for (const chat of chats)
      await expect.poll(() => outline(chat)).toEqual(['ready', ...Array(4).fill('output-available'), text]);
  });

  test('a slow tool keeps its claim, and an approval may follow it', async ({ expect }) => {
    const { visitor } = await enter(stack);
    const chat = await page(visitor, (tool) => (tool === 'locate' ? outlastClaim().then(() => tool) : tool));
    await chat.sendMessage({ text: 'locate; pay' });
    await chat.resumeStream();
    await expect
      .poll(() => outline(chat), { timeout: 20_000 })
      .toEqual(['ready', 'output-available', 'approval-requested']);
    await chat.addToolApprovalResponse({ id: chat.lastMessage.parts.at(-1).approval.id, approved: true });
    await expect
      .poll(() => outline(chat))
      .toEqual(['ready', 'output-available', 'output-available', 'Saw locate | pay']);
  });

  test('body and metadata arrive as context, for a regenerate too', async ({ expect }) => {
    const { visitor } = await enter(stack);
    const id = visitor.conversationId;
    const options = { session: await sessionOf(visitor), agent: 'closed', body: async () => ({ id, a: 0 }) };
    const chat = new Chat({ id, transport: new TurnwireChatTransport(options) });
    await chat.sendMessage({ text: 'hello', metadata: { c: 3 } }, { body: { a: 1 }, metadata: { b: 2 } });
    await chat.regenerate();
    const instructions = stack.model.requests.map(({ body }) => body.messages[0].content);
    expect(instructions.filter((text) => text.includes(id)).map((text) => JSON.parse(text))).toEqual([
      { id, a: 1, b: 2, c: 3 },
      { id, a: 0, c: 3 },
    ]);
  });

  test('only the tab with the claim shows a call as ready for its output, and it may regenerate', async ({
    expect,
  }) => {
    const { visitor } = await enter(stack);
    const run = vi.fn(() => 'Faro').mockReturnValueOnce(new Promise(() => {}));
    const chat = await page(visitor, run);
    await chat.sendMessage({ text: 'locate' });
    const other = await page(visitor, run);
    const watched = other.resumeStream();
    await expect
      .poll(() => other.lastMessage.parts.at(-1))
      .toMatchObject({ state: 'input-streaming', input: {} });
    expect(outline(chat)).toEqual(['ready', 'input-available']);

    await Promise.all([chat.regenerate(), watched]);
    await expect.poll(() => outline(chat)).toEqual(['ready', 'output-available', 'Saw Faro']);
  });

  test('a new message passes over a call that the page holds', async ({ expect }) => {
    const { visitor } = await enter(stack);
    const chat = await page(visitor, () => new Promise(() => {}));
    await chat.sendMessage({ text: 'locate' });
    await chat.sendMessage({ text: 'hello' });
    expect(outline(chat)).toEqual(['ready', expect.stringMatching(UNKNOWN)]);
  });
});
