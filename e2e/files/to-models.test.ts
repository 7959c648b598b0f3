import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { says } from '../support/agents.ts';
import { heavyImage, sampleImage, samplePdf } from '../support/sample-files.ts';
import { createGate } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { download, numberedText, uploaded } from '../support/uploads.ts';
import { Visitor } from '../support/visitor.ts';

const outsideData = process.env.OUTSIDE_DATA_DIR;
const TURNWIRE_CONFIG = fileURLToPath(new URL('./support/media-config.mjs', import.meta.url));

let stack;
beforeAll(async () => {
  stack = await startStack({ workers: 0, env: { TURNWIRE_CONFIG, MODEL: 'chat' } });
  await stack.addWorker({ NODE_OPTIONS: '--max-old-space-size=256' });
});
beforeEach(() => {
  stack.model.requests.length = 0;
  stack.model.script(says('Seen.'));
});
afterAll(() => stack.stop());

const sent = () => stack.model.requests.at(-1).body;
const imagesIn = (body) => JSON.stringify(body).match(/data:image\//g)?.length ?? 0;

async function arrive() {
  const visitor = await Visitor.arrive(stack.gateways[0]);
  return { visitor, socket: await visitor.socket() };
}

async function withEachKind() {
  const { visitor, socket } = await arrive();
  const files = await Promise.all([
    uploaded(visitor, await sampleImage(), 'cat.png'),
    uploaded(visitor, await samplePdf(), 'plan.pdf'),
    uploaded(visitor, 'a;b\n1;2', 'data.csv'),
  ]);
  const [image, pdf] = await Promise.all(files.map((id) => download(visitor, id)));
  return {
    visitor,
    socket,
    files,
    imageUrl: `data:${image.headers.get('content-type')};base64,${image.bytes.toString('base64')}`,
    pdfFields: {
      filename: 'plan.pdf',
      file_data: `data:application/pdf;base64,${pdf.bytes.toString('base64')}`,
    },
    text: '<file name="data.csv" type="text/plain">\na;b\n1;2\n</file>\n\nLook',
  };
}

test('each kind reaches Chat Completions in its shape, then in a regenerate and in later turns', async () => {
  const { socket, files, text, imageUrl, pdfFields } = await withEachKind();
  const content = [
    { type: 'text', text },
    { type: 'image_url', image_url: { url: imageUrl } },
    { type: 'file', file: pdfFields },
  ];
  expect(await socket.ask('Look', { id: 'first', files })).not.toHaveProperty('unread_files');
  await socket.ask(undefined, { replaces: 'first' });
  await socket.ask('And?');
  expect(stack.model.requests.map(({ body }) => body.messages[0].content)).toEqual([
    content,
    content,
    content,
  ]);
  expect(JSON.stringify(socket.frames)).not.toContain('base64');
});

test('each kind reaches Responses in its shape', async () => {
  const { socket, files, text, imageUrl, pdfFields } = await withEachKind();
  await socket.ask('Look', { files, model: 'responses' });
  expect(sent().input[0].content).toEqual([
    { type: 'input_text', text },
    { type: 'input_image', image_url: imageUrl, detail: 'auto' },
    { type: 'input_file', ...pdfFields },
  ]);
});

test('a Responses request with files fits the Open Responses specification', async ({ skip }) => {
  skip(!outsideData, 'OUTSIDE_DATA_DIR is not set.');
  const json = readFileSync(join(outsideData, 'open-responses-openapi.json'), 'utf8');
  const { schemas } = JSON.parse(json.replaceAll('#/components/schemas/', '#/$defs/')).components;
  const Item = z.fromJSONSchema({ $defs: schemas, $ref: '#/$defs/ItemParam' });
  const { socket, files } = await withEachKind();
  await socket.ask('', { files, model: 'responses' });
  await socket.ask('And?', { model: 'responses' });
  expect(sent().input.map((item) => Item.safeParse(item).error)).toEqual([undefined, undefined, undefined]);
  expect(Item.safeParse({ ...sent().input[0], content: [{ type: 'image_url' }] }).success).toBe(false);
});

test.each(['text-only', 'base', 'with-fallback'])(
  '%s gets text and a note, and the user is told',
  async (model) => {
    const { socket, files } = await withEachKind();
    if (model === 'with-fallback') stack.model.script((reply) => reply.fail(503), says('Seen.'));
    if (model === 'base')
      stack.model.script((reply) =>
        reply.respond(200, { choices: [{ text: 'Seen.', finish_reason: 'stop' }] }),
      );
    const reply = await socket.ask('Look', { files, model });
    expect(reply).toMatchObject({ text: 'Seen.', unread_files: [{ id: files[0], reason: 'unsupported' }] });
    expect(stack.model.requests.at(-1).prompt).toMatch(/"cat\.\w+".*\n\[Not shown.*code is 4711.*1;2.*Look/s);
    expect(JSON.stringify(sent())).not.toContain('base64');
  },
);

test('the demo model says what it was given', async () => {
  const { socket, files } = await withEachKind();
  const { text } = await socket.ask('Look', { files, model: 'demo' });
  expect(text).toMatch(
    /> Look\n.*"cat\.\w+": image.*"plan\.pdf": application\/pdf.*"data\.csv": 7 characters/s,
  );
});

test('a deleted file becomes a note', async () => {
  const { visitor, socket, files } = await withEachKind();
  await socket.ask('Look', { files });
  for (const id of files) await visitor.http('DELETE', `/v1/files/${id}`);
  expect(await socket.ask('And?')).toMatchObject({ status: 'completed' });
  expect(sent().messages[0].content.match(/it was deleted/g)).toHaveLength(3);
});

test('a big document is shortened, says so, and is the same for a follow-up', async () => {
  const { visitor, socket } = await arrive();
  const id = await uploaded(visitor, numberedText(3_000_000));
  const reply = await socket.ask('Sum it up', { files: [id] });
  const [first] = sent().messages;
  expect(reply.unread_files).toEqual([{ id, reason: 'shortened' }]);
  expect(first.content).toMatch(/^<file .*\n0 line.*102400.*Shortened to fit.*Sum it up$/s);
  expect(first.content.length).toBeLessThan(300_000);
  await socket.ask('And the middle?');
  expect(sent().messages[0]).toEqual(first);
});

test('old images leave the window in steps, and before any text does', async () => {
  const { visitor, socket } = await arrive();
  const files = [await uploaded(visitor, await sampleImage('png', { width: 1024, height: 768 }))];
  for (let turn = 0; turn < 14; turn++) await socket.ask(`Photo ${turn}`, { files });
  const bodies = stack.model.requests.map(({ body }) => body);
  expect(bodies.map(imagesIn)).toEqual([1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 4, 5, 6, 4]);
  expect(sent().messages[0].content).toMatch(/too long ago.*Photo 0$/s);
});

test('an estimate of usage counts an image by its size', async () => {
  const { visitor, socket } = await arrive();
  stack.model.script((reply) => reply.respond(200, { choices: [{ message: { content: 'Seen.' } }] }));
  const { usage } = await socket.ask('', { files: [await uploaded(visitor, await heavyImage(900_000))] });
  expect(usage).toMatchObject({ estimated: true, input_tokens: 769 });
});

test('a guard reads documents, and the answer cache serves no prompt with files', async () => {
  const [first, second] = [await arrive(), await arrive()];
  const files = [await uploaded(first.visitor, 'A forbidden word', 'note.txt')];
  await second.socket.ask('Read', { agent: 'cached' });
  expect(await first.socket.ask('Read', { files, agent: 'cached' })).not.toHaveProperty('cached');
  expect(await first.socket.ask('Read', { files, agent: 'guarded' })).toMatchObject({ text: 'No: note.txt' });
  expect(stack.model.requests).toHaveLength(2);
});

test('a title and a summary know of files', async () => {
  const env = { TITLE_MODEL: 'titles', SUMMARY_MODEL: 'summaries', HISTORY_MAX_MESSAGES: 2 };
  const own = await startStack({ env });
  onTestFinished(() => own.stop());
  own.model.script(says('A cat.'));
  const visitor = await Visitor.arrive(own.gateways[0]);
  const socket = await visitor.socket();
  await socket.ask('', { files: [await uploaded(visitor, 'Meow', 'cat.txt')] });
  for (const text of ['Two', 'Three']) await socket.ask(text);
  const asked = (model) => () => own.model.requests.find(({ body }) => body.model === model)?.prompt;
  await expect.poll(asked('titles'), { timeout: 20_000 }).toMatch(/"cat\.txt".*A cat\./s);
  await expect.poll(asked('summaries'), { timeout: 20_000 }).toContain('user: [Files: "cat.txt"]');
});

test('one owner’s large requests wait for memory without a slot, while another’s go on', async () => {
  const { visitor } = await arrive();
  const files = [await uploaded(visitor, await samplePdf(undefined, { padding: 13_000_000 }), 'big.pdf')];
  const model = 'three-slots';
  const gate = createGate();
  stack.model.script(async (reply, request) => {
    if (request.prompt[0].text === 'Heavy') await gate.opened;
    reply.text('Seen.');
  });
  const sockets = await Promise.all(
    ['a', 'b', 'c'].map(async (id) => {
      await visitor.http('POST', '/v1/conversations', { id });
      return visitor.in(id).socket();
    }),
  );
  const heavy = Promise.all(sockets.map((socket) => socket.ask('Heavy', { files, model })));
  await expect.poll(() => stack.model.requests.length, { timeout: 20_000 }).toBe(2);

  const other = await withEachKind();
  expect((await other.socket.ask('Look', { files: other.files, model })).text).toBe('Seen.');
  expect(stack.model.requests).toHaveLength(3);
  gate.open();
  expect((await heavy).map(({ text }) => text)).toEqual(Array(3).fill('Seen.'));
});
