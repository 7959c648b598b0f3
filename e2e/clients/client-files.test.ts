import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSession, restoreSession } from '@turnwire/client';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { cite, draw } from '../support/client-files.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { sampleImage, sampleZip } from '../support/sample-files.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';

let stack;
let url;
let session;

beforeAll(async () => {
  stack = await startStack({ env: { MAX_FILE_BYTES: 100_000 } });
  url = stack.gateways[0].url;
});
afterAll(() => stack?.stop());
beforeEach(async () => {
  stack.model.script((reply) => reply.text('Seen.'));
  session = await createSession({ url, name: 'Ada' });
});

const bytes = (text) => new TextEncoder().encode(text);
const note = (text) => session.uploadFile(bytes(text), { filename: 'note.txt' });

function open(from = session, id?) {
  const chat = from.open(id, { create: true });
  onTestFinished(() => chat.close());
  return chat;
}

describe('files', () => {
  test.each([
    ['a File', new File(['Hello'], '報告 "1".txt'), undefined, '報告 "1".txt'],
    ['a Blob', new Blob(['Hello']), 'a.txt', 'a.txt'],
    ['a view of a larger buffer', bytes('>Hello<').subarray(1, 6), 'b.txt', 'b.txt'],
    ['an ArrayBuffer', bytes('Hello').buffer, 'c.txt', 'c.txt'],
  ])('%s is uploaded, downloaded and deleted', async (_kind, content, filename, storedName) => {
    const progress = [];
    const file = await session.uploadFile(content, { filename, onProgress: (part) => progress.push(part) });
    expect([file, progress]).toMatchObject([
      { filename: storedName, media_type: 'text/plain', bytes: 5 },
      [1],
    ]);
    const blob = await session.downloadFile(file.id);
    expect([blob.type, await blob.text()]).toEqual(['text/plain; charset=utf-8', 'Hello']);
    await session.deleteFile(file.id);
    await expect(session.downloadFile(file.id)).rejects.toMatchObject({ code: 'not_found' });
  });

  test.each([
    ['unsupported_file', sampleZip()],
    ['file_too_large', Buffer.alloc(30_000_000, 'a')],
    ['invalid_request', 'photo.jpg'],
    ['invalid_request', undefined],
  ])('a bad upload is %s', async (code, content) => {
    await expect(session.uploadFile(content)).rejects.toMatchObject({ name: 'TurnwireError', code });
  });

  test('a prompt of files alone waits out an outage, and its versions keep them', async () => {
    const [first, second] = [await note('The code is 4711.'), await note('The code is 815.')];
    const network = await startFlakyNetwork(url);
    onTestFinished(() => network.close());
    const chat = open(await restoreSession({ url: network.url, token: session.token }));
    network.goOffline();
    let reply = chat.send('', { files: [first.id] });
    await expect.poll(() => chat.getState().connection).toBe('reconnecting');
    network.goOnline();

    async function asked(next) {
      reply = next;
      await reply.finished;
      const { text, files = [] } = chat.getState().messages[0];
      return [text, ...files.map(({ id }) => id)];
    }
    expect(await asked(reply)).toEqual(['', first.id]);
    expect(await asked(chat.edit(reply.promptId, 'Read it'))).toEqual(['Read it', first.id]);
    expect(await asked(chat.regenerate(reply.promptId))).toEqual(['Read it', first.id]);
    expect(JSON.stringify(stack.model.requests.at(-1).body)).toContain('4711');
    expect(await asked(chat.edit(reply.promptId, '', { files: [second.id] }))).toEqual(['', second.id]);
    expect(await asked(chat.edit(reply.promptId, 'None', { files: [] }))).toEqual(['None']);
    await expect(chat.edit(reply.promptId, '').finished).rejects.toMatchObject({ code: 'empty_prompt' });
  });

  test('a send with an unknown file is refused, and holds up no other', async () => {
    const chat = open();
    const [refused, next] = [chat.send('Look', { files: ['file-0'] }), chat.send('Hello')];
    await expect(refused.accepted).rejects.toMatchObject({
      code: 'not_found',
      message: expect.stringContaining('file-0'),
    });
    expect(await next.finished).toMatchObject({ text: 'Seen.' });
  });

  test("a reply's sources and images are there before it ends", async () => {
    const image = await sampleImage();
    const paused = pausedReply('Here');
    stack.model.script((reply, request) => {
      cite(reply, 'https://example.com/a', 'A');
      draw(reply, image);
      return paused.script(reply, request);
    });
    const reply = open().send('Draw');
    const extras = {
      sources: [{ url: 'https://example.com/a', title: 'A' }],
      files: [{ media_type: 'image/png' }],
    };
    await expect.poll(() => reply.message).toMatchObject({ status: 'streaming', ...extras });
    paused.open();
    const message = await reply.finished;
    expect(message).toMatchObject(extras);
    expect(Buffer.from(await (await session.downloadFile(message.files[0].id)).arrayBuffer())).toEqual(image);
  });
});

test('search finds a message, and the export has every branch', async () => {
  const chat = open(session, 'trip');
  const first = chat.send('Café & crème in 東京?');
  await first.finished;
  expect(await session.search('CAFÉ & 東京', { limit: 5 })).toMatchObject({
    results: [{ conversation_id: 'trip', message_id: first.promptId }],
    has_more: false,
  });

  const long = '🌍'.repeat(30_000);
  await chat.edit(first.promptId, long).finished;
  const texts = {};
  for await (const { id, messages } of session.exportConversations())
    texts[id] = messages.map(({ text }) => text);
  expect(texts).toEqual({
    [session.info.conversation_id]: [],
    trip: ['Café & crème in 東京?', 'Seen.', long, 'Seen.'],
  });
});

describe('a transfer that does not end well', () => {
  /** A session whose every later request is answered by `answer`. */
  async function behind(answer) {
    const server = createServer((request, response) =>
      request.url === '/v1/session' ? response.end('{}') : answer(response),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    return restoreSession({ url: `http://127.0.0.1:${server.address().port}`, token: 'any' });
  }

  test.each([
    ['breaks between two lines', (response) => response.socket.destroy(), 'unreachable'],
    ['ends inside a line', (response) => response.end('{"id":'), 'unreachable'],
    ['goes on with something else', (response) => response.end('<html>\n'), 'bad_response'],
  ])('an export that %s throws', async (_how, end, code) => {
    let response;
    const broken = await behind((started) => {
      response = started;
      response.write('{"id":"a"}\n');
    });
    const conversations = broken.exportConversations();
    expect((await conversations.next()).value).toEqual({ id: 'a' });
    end(response);
    await expect(conversations.next()).rejects.toMatchObject({ name: 'TurnwireError', code });
  });

  test('leaving an export hangs up', async () => {
    let closed;
    const endless = await behind((response) => {
      closed = once(response, 'close');
      response.write('{"id":"a"}\n');
    });
    for await (const _ of endless.exportConversations()) break;
    await expect(closed).resolves.toEqual([]);
  });

  test('a cut download is no file', async () => {
    const broken = await behind((response) => {
      response.writeHead(200, { 'content-length': 10 }).write('half');
      response.socket.destroySoon();
    });
    await expect(broken.downloadFile('any')).rejects.toMatchObject({ code: 'unreachable' });
  });

  test.each([
    ['an upload', (stalled, signal) => stalled.uploadFile(bytes('a'), { signal })],
    ['a download', (stalled, signal) => stalled.downloadFile('any', { signal })],
    ['an export', (stalled, signal) => stalled.exportConversations({ signal }).next()],
  ])('%s can be aborted', async (_what, start) => {
    const abort = new AbortController();
    const stalled = await behind(() => abort.abort());
    await expect(start(stalled, abort.signal)).rejects.toMatchObject({ code: 'cancelled' });
  });
});
