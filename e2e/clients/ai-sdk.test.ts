import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { Chat, useChat } from '@ai-sdk/react';
import { createSession } from '@turnwire/client';
import { lastAssistantMessageIsCompleteWithApprovalResponses, validateUIMessages } from 'ai';
import { useEffect } from 'react';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { TurnwireChatTransport } from '../../packages/client/src/ai-sdk/index.ts';
import { cite, dataUrl, draw } from '../support/client-files.ts';
import { sampleImage, sampleZip } from '../support/sample-files.ts';
import { createGate, echo, pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { renderHook } from './support/render-hook.ts';

const isVersion7 = process.env.AI_SDK === '7';

let stack;
let session;
let id;

beforeAll(async () => {
  stack = await startStack({
    env: { LEASE_MS: 1000, TURNWIRE_CONFIG: resolve('e2e/support/compat.config.mjs') },
  });
}, 60_000);
afterAll(() => stack.stop());
beforeEach(async () => {
  stack.model.script();
  session = await createSession({ url: stack.gateways[0].url, name: 'Ada' });
  id = session.info.conversation_id;
});

/** What a page does when it loads. */
async function load(options = {}, init = {}) {
  const transport = new TurnwireChatTransport({ session, ...options });
  const { messages } = await transport.loadMessages(id);
  const sendAutomaticallyWhen = lastAssistantMessageIsCompleteWithApprovalResponses;
  return { id, transport, messages, sendAutomaticallyWhen, ...init };
}
const openChat = async (options, init) => new Chat(await load(options, init));

const sketch = (message) =>
  message?.parts.flatMap(({ type, text, state }) =>
    type === 'step-start' ? [] : `${type}: ${text ?? state}`,
  );
const shown = (chat) => sketch(chat?.messages.at(-1));
const stored = async () => (await session.listMessages(id)).messages;
const storedReply = async () => (await stored()).at(-1);
const calling =
  (...names) =>
  (reply) => {
    reply.text('Checking.');
    for (const name of names) reply.toolCall(name, { order: '7' });
  };
const done = (reply) => reply.text('Done.');

test('the version under test is the one that was asked for', () => {
  expect('dispose' in new Chat({})).toBe(isVersion7);
});

test('text, reasoning and tools stream as parts, and history loads the same', async () => {
  const step = (reply) => {
    reply.reasoning('Hmm', '.');
    calling('look_up', 'broken')(reply);
  };
  const { script, open } = pausedReply('So');
  stack.model.script(step, script);
  const calls = [];
  const chat = await openChat({ agent: 'shop' }, { onToolCall: (call) => calls.push(call) });
  const sending = chat.sendMessage({ text: 'Go' });
  const before = [
    'reasoning: Hmm.',
    'text: Checking.',
    'tool-look_up: output-available',
    'tool-broken: output-error',
  ];
  await expect.poll(() => shown(chat)).toEqual([...before, 'text: So']);
  expect(chat.status).toBe('streaming');
  open();
  await sending;

  expect([chat.status, calls, shown(chat)]).toEqual(['ready', [], [...before, 'text: So and the rest']]);
  expect(chat.lastMessage.parts[3]).toMatchObject({
    input: { order: '7' },
    output: { order: '7', paid: true },
  });
  expect(chat.lastMessage.metadata).toMatchObject({
    status: 'completed',
    agent: 'shop',
    usage: { input_tokens: 20 },
  });

  const { messages } = await load();
  await validateUIMessages({ messages });
  const outline = ({ id, role, parts }) => [id, role, parts.map(({ type, text }) => [type, text])];
  expect(messages.map(outline)).toEqual(chat.messages.map(outline));
});

test('history comes in pages, and a request may choose its model', async () => {
  const { transport, ...init } = await load();
  const chat = new Chat({ transport, ...init });
  await chat.sendMessage({ text: 'One' });
  await chat.sendMessage({ text: 'Two' }, { body: { model: 'capped' } });
  expect(stack.model.requests.at(-1).body.model).toBe('capped');
  const newest = await transport.loadMessages(id, { limit: 2 });
  const older = await transport.loadMessages(id, { before: newest.messages[0].id });
  expect([newest.hasMore, older.hasMore]).toEqual([true, false]);
  expect([...older.messages, ...newest.messages].map(sketch)).toEqual(chat.messages.map(sketch));
});

describe('after a reload', () => {
  test.each(['before', 'after'])('a reply that ends %s the resume is shown once, whole', async (when) => {
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const firstPage = await load();
    const first = new Chat(firstPage);
    void first.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(first)).toEqual(['text: First']);
    firstPage.transport.close();

    const chat = await openChat();
    if (when === 'before') {
      open();
      await expect.poll(storedReply).toMatchObject({ status: 'completed' });
    }
    const resuming = chat.resumeStream();
    await expect.poll(() => shown(chat)[0]).toMatch('text: First');
    open();
    await resuming;
    await chat.resumeStream();
    expect(chat.messages.map(sketch)).toEqual([['text: Go'], ['text: First and the rest']]);
  });
});

describe('approvals', () => {
  const waiting = ['text: Checking.', 'tool-look_up: output-available', 'tool-refund: approval-requested'];

  async function ask() {
    stack.model.script(calling('look_up', 'refund'), done);
    const chat = await openChat({ agent: 'shop' });
    await chat.sendMessage({ text: 'Go' });
    expect([chat.status, shown(chat)]).toEqual(['ready', waiting]);
    return chat;
  }

  test.each([
    [true, 'output-available', false],
    [false, 'output-denied', false],
    [true, 'output-available', true],
  ])('a decision (%s) leads to %s (after a reload: %s)', async (approved, state, reloads) => {
    let chat = await ask();
    if (reloads) {
      chat = await openChat();
      await chat.resumeStream();
    }
    await chat.addToolApprovalResponse({ id: chat.lastMessage.parts.at(-1).approval.id, approved });
    const ended = [...waiting.slice(0, 2), `tool-refund: ${state}`, 'text: Done.'];
    await expect.poll(() => [chat.status, chat.messages.length, shown(chat)]).toEqual(['ready', 2, ended]);
    const { messages } = await load();
    expect(sketch((await validateUIMessages({ messages }))[1])).toEqual(ended);
  });

  test('a new message passes over one', async () => {
    const chat = await ask();
    await chat.sendMessage({ text: 'Never mind' });
    expect(shown(chat)).toEqual(['text: Done.']);
    expect((await stored())[1]).toMatchObject({
      status: 'cancelled',
      tool_calls: [{}, { status: 'cancelled' }],
    });
  });
});

describe.each([
  [
    'a Chat of its own',
    (init) => {
      const chat = new Chat(init);
      return () => useChat({ chat, resume: true });
    },
  ],
  [
    'options',
    (init) => () => {
      const helpers = useChat({ ...init, resume: true });
      useEffect(() => () => init.transport.close(), []);
      return helpers;
    },
  ],
])('useChat with %s', (_name, hookFor) => {
  const mount = async () => renderHook(hookFor(await load()));

  async function mountMidReply() {
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const view = await mount();
    await expect.poll(() => view.current).toBeDefined();
    void view.current.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(view.current)).toEqual(['text: First']);
    return { view, open };
  }

  test('stop cancels the turn', async () => {
    const { view } = await mountMidReply();
    await view.current.stop();
    await expect.poll(storedReply).toMatchObject({ status: 'cancelled', text: 'First' });
    await expect.poll(() => stack.model.requests.at(-1).aborted).toBe(true);
    expect([view.current.status, view.current.error]).toEqual(['ready', undefined]);
  });

  test('unmounting does not, and the next mount resumes', async () => {
    const { view, open } = await mountMidReply();
    view.unmount();
    const next = await mount();
    await expect.poll(() => shown(next.current)).toEqual(['text: First']);
    open();
    await expect.poll(() => shown(next.current)).toEqual(['text: First and the rest']);
    await expect.poll(storedReply).toMatchObject({ status: 'completed' });
    expect(next.current.messages).toHaveLength(2);
  });

  test('stop cancels a resumed turn too', async () => {
    (await mountMidReply()).view.unmount();
    const next = await mount();
    await expect.poll(() => shown(next.current)).toEqual(['text: First']);
    await next.current.stop();
    await expect.poll(storedReply).toMatchObject({ status: 'cancelled' });
  });
});

test('a second resume replaces the first, and cancels nothing', async () => {
  const { script, open } = pausedReply('First');
  stack.model.script(script);
  const socket = session.open();
  await socket.send('Go').accepted;
  socket.close();
  const chat = await openChat();
  void chat.resumeStream();
  await expect.poll(() => shown(chat)).toEqual(['text: First']);
  const resuming = chat.resumeStream();
  await expect.poll(() => chat.status).toBe('streaming');
  open();
  await resuming;
  expect(shown(chat)).toEqual(['text: First and the rest']);
});

describe('a resume that meets a send, as on a page that sends when it mounts', () => {
  const go = { id: 'go', role: 'user', parts: [{ type: 'text', text: 'Go' }] };

  /** The resume begins once the prompt is with the transport, and before the gateway has it. */
  async function resumeDuringSend({ closes = false, ...options } = {}) {
    const { transport, ...init } = await load(options);
    const chat = new Chat({ transport, ...init, messages: [go] });
    await transport.sendMessages({ chatId: id, trigger: 'submit-message', messages: [go] });
    if (closes) transport.close();
    await chat.resumeStream();
    return chat;
  }

  test.each([false, true])('shows the reply (strict mode closes in between: %s)', async (closes) => {
    const chat = await resumeDuringSend({ closes });
    expect(chat.messages.map(sketch)).toEqual([['text: Go'], ['text: Echo: Go']]);
  });

  test('shows a refusal', async () => {
    expect((await resumeDuringSend({ model: 'gpt-0' })).error).toMatchObject({ code: 'unknown_model' });
  });

  test('does not report a running reply as over, where the resume began first', async () => {
    const { script, open } = pausedReply('First');
    stack.model.script(script);
    const chat = await openChat();
    const slowNetwork = createGate();
    const beforeSend = await session.listMessages(id);
    vi.spyOn(session, 'listMessages').mockReturnValueOnce(slowNetwork.opened.then(() => beforeSend));
    const resuming = chat.resumeStream();
    void chat.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(chat)).toEqual(['text: First']);
    slowNetwork.open();
    await new Promise(setImmediate);
    await expect.poll(() => chat.status).toBe('streaming');
    open();
    await resuming;
    expect(chat.messages.map(sketch)).toEqual([['text: Go'], ['text: First and the rest']]);
  });
});

test.runIf(isVersion7)('dispose() cancels nothing', async () => {
  const { script, open } = pausedReply('First');
  stack.model.script(script);
  const chat = await openChat();
  void chat.sendMessage({ text: 'Go' });
  await expect.poll(() => shown(chat)).toEqual(['text: First']);
  await chat.dispose();
  const next = await openChat();
  void next.resumeStream();
  await expect.poll(() => shown(next)).toEqual(['text: First']);
  open();
  await expect.poll(storedReply).toMatchObject({ status: 'completed' });
});

test('a prompt that is sent just before leaving is still answered', async () => {
  const init = await load();
  const messages = [{ id: 'last-word', role: 'user', parts: [{ type: 'text', text: 'Bye' }] }];
  await init.transport.sendMessages({ chatId: id, trigger: 'submit-message', messages });
  init.transport.close();
  await expect.poll(storedReply).toMatchObject({ text: 'Echo: Bye' });
});

describe('a second attempt', () => {
  async function takeOver() {
    stack.workers.at(-1).kill('SIGKILL');
    await stack.addWorker();
  }

  test.each([
    ['takeover', 'scripted', takeOver, 'resumeStream'],
    ['fallback', 'flaky', (open) => open(), 'regenerate'],
  ])('after a %s is never joined to the first', async (_name, model, breakFirst, recover) => {
    const { script, open } = pausedReply('First', (reply) => reply.cut());
    stack.model.script(calling('look_up'), script, (reply) => reply.text('Second', ' try'));
    const chat = await openChat({ agent: 'shop', model });
    const everShown = new Set();
    chat['~registerMessagesCallback'](() => everShown.add(shown(chat).join()));
    const sending = chat.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(chat).at(-1)).toBe('text: First');
    await breakFirst(open);
    await sending;

    if (!isVersion7) {
      expect(chat.error).toMatchObject({ code: 'reply_restarted' });
      await expect.poll(storedReply).toMatchObject({ status: 'completed' });
      await chat[recover]();
    }
    expect([chat.status, chat.messages.length]).toEqual(['ready', 2]);
    expect(shown(chat)).toEqual(['text: Checking.', 'tool-look_up: output-available', 'text: Second try']);
    expect([...everShown].filter((view) => /First.*Second/.test(view))).toEqual([]);
    expect(await stored()).toMatchObject([{}, { text: 'Checking.Second try' }]);
  });

  test('is shown without a click by the documented onError', async () => {
    const { script, open } = pausedReply('First', (reply) => reply.cut());
    stack.model.script(script, done);
    const onError = (error) => error.code === 'reply_restarted' && chat.resumeStream();
    const chat = await openChat({ model: 'flaky' }, { onError });
    void chat.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(chat)).toEqual(['text: First']);
    open();
    await expect
      .poll(() => [chat.status, chat.error, shown(chat)])
      .toEqual(['ready', undefined, ['text: Done.']]);
  });
});

describe('versions', () => {
  const texts = (chat) => chat.messages.flatMap(sketch).map((part) => part.replace('text: ', ''));
  const storedTexts = async () => (await stored()).map(({ text }) => text);

  test('regenerate and an edit of an earlier message each make one, and any can be shown again', async () => {
    const chat = await openChat();
    for (const text of ['One', 'Two']) await chat.sendMessage({ text });
    const first = chat.messages[0].id;
    stack.model.script(done, echo);
    await chat.regenerate();
    expect(texts(chat)).toEqual(['One', 'Echo: One', 'Two', 'Done.']);

    await chat.sendMessage({ text: 'Uno', messageId: first });
    await chat.regenerate({ messageId: chat.messages[1].id });
    await chat.sendMessage({ text: 'Dos' });
    expect([chat.error, texts(chat)]).toEqual([undefined, ['Uno', 'Echo: Uno', 'Dos', 'Echo: Dos']]);
    expect(await storedTexts()).toEqual(texts(chat));

    const { versions } = (await openChat()).messages[0].metadata;
    expect(versions).toEqual([first, expect.any(String), expect.any(String)]);
    await session.selectVersion(id, first);
    expect(texts(await openChat())).toEqual(['One', 'Echo: One', 'Two', 'Done.']);
  });

  test('they need no memory, so the transport may be made anew on each render', async () => {
    const transport = {
      sendMessages: (request) => new TurnwireChatTransport({ session }).sendMessages(request),
    };
    const chat = new Chat({ id, transport });
    await chat.sendMessage({ text: 'One' });
    await chat.regenerate();
    await chat.regenerate();
    await chat.sendMessage({ text: 'Uno', messageId: chat.messages[0].id });
    expect([chat.error, await storedTexts(), (await stored())[0].versions.length]).toEqual([
      undefined,
      ['Uno', 'Echo: Uno'],
      4,
    ]);
  });

  test('a page whose branch was left in another tab can still edit it', async () => {
    await (await openChat()).sendMessage({ text: 'One' });
    const [here, there] = [await openChat(), await openChat()];
    await there.sendMessage({ text: 'There', messageId: there.messages[0].id });
    await here.sendMessage({ text: 'Here', messageId: here.messages[0].id });
    expect([here.error, await storedTexts()]).toEqual([undefined, ['Here', 'Echo: Here']]);
    expect((await stored())[0].versions).toHaveLength(3);
  });

  test("a chat's own id makes its conversation, but brings no deleted one back", async () => {
    const chat = new Chat({ transport: new TurnwireChatTransport({ session }) });
    id = chat.id;
    expect((await openChat()).messages).toEqual([]);
    await chat.resumeStream();
    expect(chat.error).toBeUndefined();
    await chat.sendMessage({ text: 'Go' });
    expect(await storedTexts()).toEqual(['Go', 'Echo: Go']);

    await session.deleteConversation(id);
    await chat.sendMessage({ text: 'Still there?' });
    expect(chat.error).toMatchObject({ code: 'not_found' });
  });

  test('a greeting loads without its hidden prompt, and can be regenerated', async () => {
    session = await createSession({ url: (await stack.addGateway({ GREETING: 'Hello!' })).url, name: 'Ada' });
    id = session.info.conversation_id;
    const chat = await openChat();
    expect(texts(chat)).toEqual(['Hello!']);
    stack.model.script(done);
    await chat.regenerate();
    expect([chat.error, texts(chat), await storedTexts()]).toEqual([undefined, ['Done.'], ['', 'Done.']]);
  });
});

describe('file parts', () => {
  const part = (url, filename = 'note.txt') => ({ type: 'file', mediaType: 'text/plain', filename, url });
  const note = (text, filename?) => part(dataUrl(text, 'text/plain'), filename);
  const prompts = async () =>
    (await stored()).flatMap(({ role, text, files = [] }) =>
      role === 'user' ? [[text, ...files.map(({ filename }) => filename)]] : [],
    );
  const told = () => JSON.stringify(stack.model.requests.at(-1).body);
  let uploads;

  beforeEach(() => {
    stack.model.script(done);
    uploads = vi.spyOn(session, 'uploadFile');
  });

  /** The next upload does not begin until the returned function is called. */
  function holdUpload() {
    const gate = createGate();
    uploads.mockImplementationOnce((...args) => gate.opened.then(() => session.uploadFile(...args)));
    return gate.open;
  }

  test('data: and blob: URLs reach the model, and load again with their content', async () => {
    const image = { ...part(dataUrl(await sampleImage()), '写真.png'), mediaType: 'image/png' };
    const blob = part(URL.createObjectURL(new Blob(['From a blob'])), 'blob.txt');
    const chat = await openChat();
    await chat.sendMessage({ files: [image, blob, part('data:,Caf%C3%A9', 'plain.txt')] });
    expect([chat.error, await prompts()]).toEqual([undefined, [['', '写真.png', 'blob.txt', 'plain.txt']]]);
    for (const piece of ['data:image/png;base64,', 'From a blob', 'Café']) expect(told()).toContain(piece);

    const [{ parts }] = await validateUIMessages({ messages: (await load()).messages });
    expect(parts).toMatchObject([{ type: 'file', mediaType: 'image/png', filename: '写真.png' }, {}, {}]);
    expect(await (await fetch(parts[2].url)).text()).toBe('Café');
  });

  test('each is uploaded once, whatever versions follow and whichever transport sends them', async () => {
    const sendMessages = (request) => new TurnwireChatTransport({ session }).sendMessages(request);
    const chat = new Chat({ id, transport: { sendMessages } });
    const [a, b] = [note('One', 'a.txt'), note('Two', 'a.txt')];
    await chat.sendMessage({ text: 'Go', files: [a] });
    const messageId = chat.messages[0].id;
    await chat.regenerate();
    await chat.sendMessage({ text: 'Both', files: [a, b], messageId });
    expect(told()).toMatch(/One.*Two/);
    await chat.sendMessage({ text: 'Still both', messageId });
    expect(await prompts()).toEqual([['Still both', 'a.txt', 'a.txt']]);

    const reloaded = await openChat();
    const [{ id: loadedId, parts }] = reloaded.messages;
    await reloaded.regenerate();
    await reloaded.sendMessage({ files: [parts[1]], messageId: loadedId });
    expect([await prompts(), /One/.test(told()), /Two/.test(told())]).toEqual([[['', 'a.txt']], false, true]);
    await reloaded.sendMessage({ text: 'None', messageId: loadedId }, { body: { files: [] } });
    expect([chat.error, reloaded.error, await prompts()]).toEqual([undefined, undefined, [['None']]]);
    expect(uploads).toHaveBeenCalledTimes(2);
  });

  test('a message waits for the upload before it', async () => {
    const { transport } = await load();
    const release = holdUpload();
    const opened = vi.spyOn(session, 'open');
    const send = (message) =>
      transport.sendMessages({
        chatId: id,
        trigger: 'submit-message',
        messages: [{ role: 'user', ...message }],
      });
    await (await send({ id: 'first', parts: [note('One')] })).cancel();
    await (await send({ id: 'second', parts: [{ type: 'text', text: 'Next' }] })).cancel();
    await expect.poll(() => uploads).toHaveBeenCalled();
    expect(opened).not.toHaveBeenCalled();
    release();
    await expect.poll(prompts).toEqual([['', 'note.txt'], ['Next']]);
    await expect.poll(storedReply).toMatchObject({ reply_to: 'second', status: 'completed' });
  });

  test.each([
    ['stop() ends an upload, and regenerate() sends it after all', false],
    ['leaving the page does not end an upload', true],
  ])('%s', async (_name, leaves) => {
    const init = await load();
    const chat = new Chat(init);
    const release = holdUpload();
    const sending = chat.sendMessage({ text: 'Go', files: [note('One')] });
    await expect.poll(() => uploads).toHaveBeenCalled();
    void chat.stop();
    if (leaves) init.transport.close();
    await sending;
    if (!leaves) await expect.poll(() => uploads.mock.calls[0][1].signal.aborted).toBe(true);
    release();
    await (leaves ? chat.resumeStream() : chat.regenerate());
    expect([chat.error, shown(chat), await prompts()]).toEqual([
      undefined,
      ['text: Done.'],
      [['Go', 'note.txt']],
    ]);
    expect((await stored())[0].versions).toBeUndefined();
  });

  test.each([
    ['unsupported_file', part(dataUrl(sampleZip()), 'a.zip')],
    ['unsupported', part('http://127.0.0.1:1/a.png')],
    ['unreadable_file', part('blob:nodedata:revoked')],
    ['unreadable_file', part('data:image/png;base64,*')],
  ])('a bad one is the error %s, and the message stays to be mended', async (code, bad) => {
    const chat = await openChat();
    const good = note('One');
    await chat.sendMessage({ text: 'Go', files: [good, bad] });
    expect([chat.error.code, chat.messages[0].parts.length, await stored()]).toEqual([code, 3, []]);
    await chat.sendMessage({ text: 'Go', files: [good], messageId: chat.messages[0].id });
    expect([chat.error, await prompts()]).toEqual([undefined, [['Go', 'note.txt']]]);
    expect(uploads.mock.calls.filter(([, { filename }]) => filename === 'note.txt')).toHaveLength(1);
  });

  test('one that has expired before a retry is uploaded again', async () => {
    const chat = await openChat();
    await chat.sendMessage({ files: [note('One')] }, { body: { model: 'gpt-0' } });
    await session.deleteFile(uploads.mock.settledResults[0].value.id);
    await chat.regenerate();
    expect(chat.error).toMatchObject({ code: 'not_found' });
    await chat.regenerate();
    expect([chat.error, await prompts()]).toEqual([undefined, [['', 'note.txt']]]);
  });

  test('one that was deleted breaks neither the history nor regenerate()', async () => {
    await (await openChat()).sendMessage({ text: 'Go', files: [note('One')] });
    await session.deleteFile((await stored())[0].files[0].id);
    const chat = await openChat();
    expect(chat.messages[0].parts[0]).toMatchObject({ filename: 'note.txt', url: 'about:blank' });
    await chat.regenerate();
    expect([chat.error, shown(chat)]).toEqual([undefined, ['text: Done.']]);
  });
});

describe('sources and images', () => {
  const extras = (chat) =>
    chat.messages
      .at(-1)
      .parts.flatMap(({ type, url }) => (url ? `${type} ${url}` : []))
      .sort();

  test('they are parts: live, on a resume and in history', async () => {
    const image = await sampleImage();
    const paused = pausedReply(' is');
    stack.model.script((reply, request) => {
      reply.text('Here');
      cite(reply, 'https://example.com/a', 'A');
      draw(reply, image);
      return paused.script(reply, request);
    });
    const expected = [`file ${dataUrl(image)}`, 'source-url https://example.com/a'];
    const live = await openChat();
    const sending = live.sendMessage({ text: 'Go' });
    await expect.poll(() => extras(live)).toEqual(expected);
    const resumed = await openChat();
    const resuming = resumed.resumeStream();
    await expect.poll(() => extras(resumed)).toEqual(expected);
    paused.open();
    await Promise.all([sending, resuming]);

    for (const chat of [live, resumed, await openChat()]) {
      const [, { parts }] = await validateUIMessages({ messages: chat.messages });
      expect([extras(chat), shown(chat)[0]]).toEqual([expected, 'text: Here is and the rest']);
      expect(parts.find(({ type }) => type === 'source-url')).toMatchObject({ title: 'A' });
    }
  });

  test('an approval neither repeats nor is hidden by them', async () => {
    const citing = (reply) => {
      cite(reply, 'https://example.com/a');
      calling('refund')(reply);
    };
    stack.model.script(citing, done);
    await (await openChat({ agent: 'shop' })).sendMessage({ text: 'Go' });
    const chat = await openChat();
    await chat.resumeStream();
    const { approval } = chat.lastMessage.parts.find(({ approval }) => approval);
    await chat.addToolApprovalResponse({ id: approval.id, approved: true });
    await expect.poll(() => [chat.status, shown(chat).at(-1)]).toEqual(['ready', 'text: Done.']);
    expect(extras(chat)).toEqual(['source-url https://example.com/a']);
  });

  test('those of an abandoned attempt go with it', async () => {
    const gate = createGate();
    const abandoned = async (reply) => {
      cite(reply, 'https://example.com/void');
      reply.reasoning('Hmm');
      await gate.opened;
      reply.cut();
    };
    stack.model.script(abandoned, done);
    const onError = (error) => error.code === 'reply_restarted' && chat.resumeStream();
    const chat = await openChat({ model: 'flaky' }, { onError });
    void chat.sendMessage({ text: 'Go' });
    await expect.poll(() => extras(chat)).toHaveLength(1);
    gate.open();
    await expect.poll(() => [chat.status, shown(chat)]).toEqual(['ready', ['text: Done.']]);
  });
});

describe('errors', () => {
  test('a failed reply is an error, and regenerate asks again', async () => {
    const fail = (reply) => reply.fail(400);
    stack.model.script(fail, fail, echo);
    const chat = await openChat();
    await chat.sendMessage({ text: 'Go' });
    expect(chat.error).toMatchObject({ name: 'TurnwireError', code: 'model_rejected' });
    await chat.regenerate();
    await chat.regenerate();
    expect([chat.status, chat.messages.map(sketch)]).toEqual(['ready', [['text: Go'], ['text: Echo: Go']]]);
  });

  test('regenerate asks again after a stop', async () => {
    stack.model.script(pausedReply('First').script, done);
    const chat = await openChat();
    void chat.sendMessage({ text: 'Go' });
    await expect.poll(() => shown(chat)).toEqual(['text: First']);
    await chat.stop();
    await chat.regenerate();
    expect([chat.status, shown(chat)]).toEqual(['ready', ['text: Done.']]);
    const [prompt, ...replies] = await stored();
    expect([prompt.versions.length, replies.map(({ text }) => text)]).toEqual([2, ['Done.']]);
    const { messages } = await session.selectVersion(id, prompt.versions[0]);
    expect(messages[1]).toMatchObject({ status: 'cancelled', text: 'First' });
  });

  test('a part that is no text and no file is refused, and stores nothing', async () => {
    const chat = await openChat();
    await chat.sendMessage({ text: 'Go' });
    await chat.sendMessage({ parts: [{ type: 'data-weather', data: {} }] });
    expect(chat.error.message).toMatch('text');
    expect(await stored()).toHaveLength(2);
  });

  test.each([
    [{ id: 'not an id' }, {}, 'invalid_request'],
    [{}, { model: 'gpt-0' }, 'unknown_model'],
  ])('%j with %j is %s', async (init, options, code) => {
    const chat = await openChat(options, init);
    await chat.sendMessage({ text: 'Go' });
    expect(chat.error).toMatchObject({ code });
  });
});

test('the example runs', async () => {
  const env = { ...process.env, TURNWIRE_URL: stack.gateways[0].url, ADMIN_KEY: undefined };
  const { stdout } = await promisify(execFile)(process.execPath, ['examples/ai-sdk.mjs'], { env });
  expect(stdout).toBe('user: Name a colour.\nassistant: Echo: Name a colour.\n');
});
