import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { says } from '../support/agents.ts';
import { heavyImage, sampleImage } from '../support/sample-files.ts';
import { startStack } from '../support/stack.ts';
import { download, numberedText, uploaded } from '../support/uploads.ts';
import { Visitor } from '../support/visitor.ts';

const outsideData = process.env.OUTSIDE_DATA_DIR;
const TURNWIRE_CONFIG = fileURLToPath(new URL('./support/media-config.mjs', import.meta.url));
const QUOTA = 6_000_000;
const agent = 'hosted';

let stack;
let small;
beforeAll(async () => {
  stack = await startStack({
    workers: 0,
    env: { TURNWIRE_CONFIG, MODEL: 'chat', MAX_FILE_BYTES_PER_OWNER: QUOTA },
  });
  await stack.addWorker({ NODE_OPTIONS: '--max-old-space-size=256' });
  small = await sampleImage();
});
beforeEach(() => {
  stack.model.requests.length = 0;
});
afterAll(() => stack.stop());

const sent = () => stack.model.requests.at(-1).body;
const done = (item) => ({ type: 'response.output_item.done', item });
const drawn = (image) => done({ type: 'image_generation_call', result: image.toString('base64') });
const cited = (url) => ({ type: 'response.output_text.annotation.added', annotation: { url } });

async function arrive() {
  const visitor = await Visitor.arrive(stack.gateways[0]);
  return { visitor, socket: await visitor.socket() };
}

describe('a recording', () => {
  beforeEach(({ skip }) => skip(!outsideData, 'OUTSIDE_DATA_DIR is not set.'));

  async function replay(name, fields) {
    const lines = readFileSync(join(outsideData, name), 'utf8').trim().split('\n');
    const events = lines.map((line) => JSON.parse(line));
    stack.model.script((reply) => {
      for (const event of events) reply.event(event);
      reply.end();
    });
    const { visitor, socket } = await arrive();
    const reply = await socket.ask('Go', fields);
    expect(reply.status).toBe('completed');
    expect((await visitor.history())[1]).toEqual(reply);
    return { visitor, socket, reply, last: events.at(-1) };
  }

  test('of a web search gives each cited page once', async () => {
    const { socket, reply, last } = await replay('responses-web-search.jsonl', { agent });
    const { annotations } = last.response.output.at(-1).content[0];
    const pages = [...new Map(annotations.map(({ url, title }) => [url, { url, title }])).values()];
    expect(pages).toHaveLength(7);
    expect(reply.sources).toEqual(pages);
    expect(socket.ofType('reply.source').map(({ source }) => source)).toEqual(pages);
  });

  test('of Perplexity gives its citations in their order', async () => {
    const { reply, last } = await replay('chat-perplexity-citations.jsonl', {});
    expect(reply.sources).toEqual(last.citations.map((url) => ({ url })));
  });

  test('of image generation gives one image, and no preview', async () => {
    const { visitor, reply, last } = await replay('responses-image-generation.jsonl', { agent });
    expect(reply).toMatchObject({
      text: '',
      files: [{ filename: 'image-1.webp', media_type: 'image/webp' }],
    });
    const { bytes } = await download(visitor, reply.files[0].id);
    expect(bytes).toEqual(Buffer.from(last.response.output[1].result, 'base64'));
  });
});

test('hosted tools go as written, and their results outlast the steps of a turn', async () => {
  const thought = (id) => done({ type: 'reasoning', id, encrypted_content: 'sealed' });
  stack.model.script(
    (reply) => {
      for (const event of [thought('a'), drawn(small), cited('https://a.test/'), thought('b')])
        reply.event(event);
      reply.toolCall('ping');
    },
    (reply) => {
      reply.event(cited('https://lost.test/'));
      reply.event({ type: 'error', code: 'server_error' });
    },
    (reply) => {
      reply.event(cited('https://a.test/'));
      reply.text('Done.');
    },
  );
  const reply = await (await arrive()).socket.ask('Go', { agent });
  expect(reply).toMatchObject({ text: 'Done.', files: [{ bytes: small.length, width: 96, height: 64 }] });
  expect(reply.sources).toEqual([{ url: 'https://a.test/' }]);
  expect(sent().tools).toEqual([
    expect.objectContaining({ type: 'function', name: 'ping' }),
    { type: 'web_search', search_context_size: 'low' },
    { type: 'image_generation' },
  ]);
  expect(sent().input.filter(({ type }) => type === 'reasoning')).toMatchObject([{ id: 'b' }]);
  expect(JSON.stringify(sent().input)).toContain('made an image');
});

test.each(['responses', 'chat'])(
  'a 4 MB image from %s is stored, and the next turn sees it',
  async (model) => {
    const image = await heavyImage(4_000_000);
    const url = `data:image/png;base64,${image.toString('base64')}`;
    const delta = { images: [{ type: 'image_url', image_url: { url } }] };
    stack.model.script(
      (reply) => reply.event(model === 'chat' ? { choices: [{ delta }] } : drawn(image)),
      says('A square.'),
    );
    const { visitor, socket } = await arrive();
    const reply = await socket.ask('Draw', { model });
    expect(reply).toMatchObject({ status: 'completed', text: '', files: [{ bytes: image.length }] });
    expect((await download(visitor, reply.files[0].id)).bytes.equals(image)).toBe(true);

    expect((await socket.ask('What is it?', { model })).text).toBe('A square.');
    const [text, part] = (sent().messages ?? sent().input)[2].content;
    expect(text.text).toMatch(/You made this image.*What is it\?$/s);
    expect((part.image_url.url ?? part.image_url) === url).toBe(true);
    expect(JSON.stringify([socket.frames, await visitor.history()]).length).toBeLessThan(10_000);
  },
);

test('a restart drops an image and deletes it, and a cancel keeps one', async () => {
  const { visitor, socket } = await arrive();
  stack.model.script(
    async (reply) => {
      reply.event(drawn(small));
      await socket.event('reply.file');
      reply.cut();
    },
    (reply, { closed }) => {
      reply.event(drawn(small));
      return closed;
    },
  );
  const replying = socket.ask('Draw', { agent });
  const { file } = await socket.event('reply.file', 2);
  socket.send({ type: 'cancel' });
  expect(await replying).toMatchObject({ status: 'cancelled', files: [file] });
  const dropped = socket.ofType('reply.file')[0].file;
  await expect.poll(async () => (await download(visitor, dropped.id)).status, { timeout: 20_000 }).toBe(404);
  expect((await download(visitor, file.id)).bytes).toEqual(small);
});

test('a full quota fails the reply by name, keeps its text, and spoils no later turn', async () => {
  const { visitor, socket } = await arrive();
  await uploaded(visitor, numberedText(QUOTA - 10));
  stack.model.script((reply) => {
    reply.event(drawn(small));
    reply.text('Here it is.');
  }, says('Fine.'));
  expect(await socket.ask('Draw', { agent })).toMatchObject({
    text: 'Here it is.',
    error: { code: 'file_quota_exceeded', message: expect.stringMatching(/made an image.*Delete files/) },
  });
  expect((await socket.ask('Well?', { agent })).text).toBe('Fine.');
});

test('an answer with sources is not cached', async () => {
  const citations = ['https://a.test/'];
  stack.model.script((reply) => reply.event({ citations, choices: [{ delta: { content: 'Yes' } }] }));
  for (const { socket } of [await arrive(), await arrive()])
    expect((await socket.ask('Go', { agent: 'cached' })).sources).toHaveLength(1);
});

test('images without end fail at a named bound', async () => {
  const start = 'data: {"type":"response.output_item.done","item":{"result":"iVBORw0K';
  stack.model.script((reply) => reply.endless(start, 'A'.repeat(60_000)));
  const visitors = await Promise.all(Array.from({ length: 2 }, arrive));
  for (const { error } of await Promise.all(visitors.map(({ socket }) => socket.ask('Draw', { agent }))))
    expect(error).toEqual({
      code: 'reply_too_long',
      message: expect.stringContaining('characters of images'),
    });
  expect(stack.workers[0].logs).not.toContain('took over');
});
