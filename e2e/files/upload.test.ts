import OpenAI, { toFile } from 'openai';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sampleImage, sampleZip } from '../support/sample-files.ts';
import { startStack } from '../support/stack.ts';
import {
  beginUpload,
  download,
  FORM_END,
  FORM_TYPE,
  formStart,
  numberedText,
  upload,
  uploaded,
} from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'the-admin-key-of-this-test';
const MAX_FILE_BYTES = 1_000_000;
const ORIGIN = 'https://app.example.com';

let stack;
let url;
beforeAll(async () => {
  const limits = { MAX_FILE_BYTES, MAX_FILE_BYTES_PER_OWNER: 2_500_000 };
  stack = await startStack({ env: { ADMIN_KEY, ALLOWED_ORIGINS: ORIGIN, ...limits } });
  stack.model.script((reply) => reply.text('Done'));
  url = stack.gateways[0].url;
});
afterAll(() => stack.stop());

const arrive = (body = {}) => Visitor.arrive({ url }, body, ADMIN_KEY);
const refusal = (status, code, words) => ({
  status,
  body: { error: { code, message: expect.stringContaining(words) } },
});

function post({ token }, body, type = FORM_TYPE) {
  return request(`${url}/v1/files`, 'POST', body, { authorization: `Bearer ${token}`, 'content-type': type });
}

describe.concurrent('uploads', () => {
  test("OpenAI's SDK uploads, describes, downloads and deletes a file", async () => {
    const { files } = new OpenAI({ baseURL: `${url}/v1`, apiKey: (await arrive()).token });
    const content = numberedText(MAX_FILE_BYTES);
    const file = await files.create({ file: await toFile(content, 'notes.txt'), purpose: 'user_data' });
    expect(file).toMatchObject({ filename: 'notes.txt', media_type: 'text/plain', bytes: MAX_FILE_BYTES });
    expect(await files.retrieve(file.id)).toEqual(file);
    expect(content.equals(Buffer.from(await (await files.content(file.id)).arrayBuffer()))).toBe(true);
    await files.delete(file.id);
    await expect(files.content(file.id)).rejects.toMatchObject({ status: 404 });
  });

  test('only its owner reaches a file, and ADMIN_KEY does so as that user', async () => {
    const [ada, eve] = await Promise.all([arrive({ user_id: 'owner' }), arrive()]);
    const operator = new Visitor(url, ADMIN_KEY, '');
    const asAda = { 'turnwire-user': 'owner' };
    const { id } = (await upload(operator, 'Private', 'notes.txt', asAda)).body;

    for (const stranger of [eve, operator]) {
      for (const [method, path] of [
        ['GET', ''],
        ['GET', '/content'],
        ['DELETE', ''],
      ]) {
        expect(await stranger.http(method, `/v1/files/${id}${path}`)).toMatchObject(
          refusal(404, 'not_found', id),
        );
      }
    }
    expect(await eve.post('Read it', { files: [id] })).toMatchObject(refusal(404, 'not_found', id));
    expect((await request(`${url}/v1/files/${id}/content`)).status).toBe(401);
    expect((await download(ada, id)).text).toBe('Private');
    expect((await download(operator, id, asAda)).text).toBe('Private');
  });

  test('a page is served as text to save, also to an allowed origin', async () => {
    const ada = await arrive();
    const sent = await upload(ada, '<!doctype html><script>alert(1)</script>', 'page.html', {
      origin: ORIGIN,
    });
    const { headers } = await download(ada, sent.body.id, { origin: ORIGIN });
    expect(sent.headers.get('access-control-allow-origin')).toBe(ORIGIN);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'text/plain; charset=utf-8',
      'content-disposition': expect.stringMatching(/^attachment;/),
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
      'access-control-allow-origin': ORIGIN,
    });
  });

  test.for([
    ['報告 Отчёт تقرير 🎉.txt', '報告 Отчёт تقرير 🎉.txt'],
    [`say "hi"; it's 100%25.txt`, `say "hi"; it's 100%25.txt`],
    ['two\r\nSet-Cookie: a=b.txt', 'two Set-Cookie: a=b.txt'],
    ['../../etc/notes.txt', 'notes.txt'],
    ['photo\u202etxt.md', 'phototxt.md'],
    [`a${'🎉'.repeat(200)}.txt`, `a${'🎉'.repeat(122)}.txt`],
  ])('the name %j is kept as text', async ([given, kept]) => {
    const ada = await arrive();
    const { body } = await upload(ada, 'Text', given);
    expect(body.filename).toBe(kept);
    const disposition = (await download(ada, body.id)).headers.get('content-disposition');
    const [, exact] = disposition.match(/^attachment; filename="[^"\\;]+"; filename\*=UTF-8''([\w%.!~-]+)$/);
    expect(decodeURIComponent(exact)).toBe(kept);
  });

  test('a file keeps its name, and its download gets the extension of what is stored', async () => {
    const ada = await arrive();
    for (const [content, given, saved] of [
      ['Text', 'Makefile', 'Makefile'],
      ['Text', 'photo.png', 'photo.txt'],
      [await sampleImage('jpeg'), 'IMG_1.JPEG', 'IMG_1.JPEG'],
      [await sampleImage('webp'), 'cat.webp', 'cat.jpg'],
      [await sampleImage('png'), 'page.html', 'page.html.png'],
    ]) {
      const { body } = await upload(ada, content, given);
      expect(body.filename).toBe(given);
      expect((await download(ada, body.id)).headers.get('content-disposition')).toContain(`"${saved}"`);
    }
  });

  test('a bad upload is told what is wrong, and leaves nothing', async () => {
    const ada = await arrive();
    const form = (disposition) => `${formStart(disposition)}Text${FORM_END}`;
    const invalid = (words) => refusal(400, 'invalid_request', words);

    expect(await upload(ada, '')).toMatchObject(refusal(415, 'unsupported_file', 'empty'));
    expect((await upload(ada, sampleZip(), 'a.zip')).status).toBe(415);
    expect(await post(ada, '{"url":"x"}', 'application/json')).toMatchObject(invalid('multipart/form-data'));
    expect(await post(ada, '')).toMatchObject(invalid('file: is required'));
    expect(await post(ada, form('name="file"'))).toMatchObject(invalid('not as text'));
    expect(await post(ada, form('name="photo"; filename="a.txt"'))).toMatchObject(invalid('another field'));
    expect(await post(ada, `${formStart()}One\r\n${form()}`)).toMatchObject(invalid('one file'));
    expect(await post(ada, `${formStart()}Half of i`)).toMatchObject(invalid('cut off'));
    expect(await post(ada, form(), 'multipart/form-data')).toMatchObject(invalid('Boundary'));
    for (const bytes of [MAX_FILE_BYTES + 1, 8 * MAX_FILE_BYTES]) {
      expect(await upload(ada, numberedText(bytes))).toMatchObject(
        refusal(413, 'file_too_large', 'MAX_FILE_BYTES'),
      );
    }
    // All of the quota is still there.
    for (const bytes of [1_000_000, 1_000_000, 500_000]) await uploaded(ada, numberedText(bytes));
  });

  test('what must be refused is refused before the rest of it has come', async () => {
    const ada = await arrive();
    const uploads = [
      beginUpload({ url, token: 'none' }),
      beginUpload(ada, { 'content-length': 10 ** 9 }),
      beginUpload(ada),
    ];
    uploads[2].write(numberedText(2 * MAX_FILE_BYTES));
    const answers = await Promise.all(uploads.map(({ answer }) => answer()));
    expect(answers.map(({ status }) => status)).toEqual([401, 413, 413]);
    for (const outgoing of uploads) outgoing.destroy();
  });

  test("stalled uploads hold up neither another's upload nor their owner's history, and free their places when cut", async () => {
    const [slow, other] = await Promise.all([arrive(), arrive()]);
    const stalled = Array.from({ length: 40 }, () => beginUpload(slow));
    await Promise.all(stalled.map((outgoing) => new Promise((sent) => outgoing.write('Some', sent))));
    await uploaded(other, 'Text');
    expect(await slow.history()).toEqual([]);

    const [last] = stalled.splice(0, 1);
    for (const outgoing of stalled) outgoing.destroy();
    expect(await last.end(` text${FORM_END}`).answer()).toMatchObject({ status: 200, body: { bytes: 9 } });
    await uploaded(slow, 'Text');
  });

  test('uploads at once, on two gateways, stay within the quota, and a deletion gives it back', async () => {
    const ada = await arrive();
    const ways = [ada, ada.via(await stack.addGateway())];
    const content = numberedText(MAX_FILE_BYTES);
    const answers = await Promise.all([...ways, ...ways, ...ways].map((way) => upload(way, content)));
    answers.sort((a, b) => a.status - b.status);
    expect(answers).toMatchObject([
      ...Array(2).fill({ status: 200 }),
      ...Array(4).fill(refusal(429, 'file_quota_exceeded', 'MAX_FILE_BYTES_PER_OWNER')),
    ]);
    await ada.http('DELETE', `/v1/files/${answers[0].body.id}`);
    await uploaded(ada, content);
  });
});

describe.concurrent('a send with files', () => {
  const namesIn = ({ files }) => files?.map(({ filename }) => filename);

  test('needs no text, names the chat, and puts no byte into the conversation', async () => {
    const ada = await arrive();
    const socket = await ada.socket();
    const ids = [await uploaded(ada, await sampleImage(), 'cat.png'), await uploaded(ada, 'CONTENT')];
    socket.send({ type: 'send', id: 'p', files: [...ids, ids[0]] });
    expect((await socket.reply('p')).status).toBe('completed');

    const [prompt] = await ada.history();
    expect(prompt).toEqual((await socket.event('message.accepted')).message);
    expect(prompt).toMatchObject({
      text: '',
      files: [
        { id: ids[0], media_type: 'image/png' },
        { id: ids[1], bytes: 7 },
      ],
    });
    expect(prompt.hidden).toBeUndefined();
    expect(JSON.stringify(prompt)).not.toContain('CONTENT');
    expect((await socket.event('conversation.updated')).title).toBe('cat.png, notes.txt');
  });

  test('is a duplicate when repeated, even once its file is gone', async () => {
    const ada = await arrive();
    const files = [await uploaded(ada, 'Text')];
    expect((await ada.post('', { id: 'p', files })).body.type).toBe('message.accepted');
    await ada.http('DELETE', `/v1/files/${files[0]}`);
    expect((await ada.post('', { id: 'p', files })).body.type).toBe('message.duplicate');
    expect(await ada.post('', { files })).toMatchObject(refusal(404, 'not_found', files[0]));
  });

  test('takes at most ten, and none is no prompt', async () => {
    const ada = await arrive();
    const files = Array(11).fill(await uploaded(ada, 'Text'));
    expect(await ada.post('Hi', { files })).toMatchObject(refusal(400, 'invalid_request', 'files'));
    expect((await ada.post('', { files: [] })).body.error.code).toBe('empty_prompt');
    expect((await ada.post('Hi', { files: ['http://127.0.0.1/a.png'] })).status).toBe(404);
    expect((await ada.post('Hi', { files: [] })).body.message).not.toHaveProperty('files');
  });

  test('hands its files to edits and regenerates, unless they name their own', async () => {
    const ada = await arrive();
    const socket = await ada.socket();
    const [first, second] = [await uploaded(ada, 'One', 'a.txt'), await uploaded(ada, 'Two', 'b.txt')];
    await socket.ask('Read it', { id: 'p', files: [first] });
    await socket.ask(undefined, { replaces: 'p' });
    await socket.ask('', { id: 'bare', replaces: 'p' });
    await socket.ask(undefined, { replaces: 'p', files: [second] });
    await socket.ask('Never mind', { replaces: 'p', files: [] });

    expect(socket.ofType('message.accepted').map(({ message }) => [message.text, namesIn(message)])).toEqual([
      ['Read it', ['a.txt']],
      ['Read it', ['a.txt']],
      ['', ['a.txt']],
      ['Read it', ['b.txt']],
      ['Never mind', undefined],
    ]);
    expect((await ada.post(undefined, { replaces: 'bare', files: [] })).body.error.code).toBe('empty_prompt');
  });

  test('shows no file of a hidden prompt', async () => {
    const ada = await arrive({ user_id: 'hidden' });
    const socket = await ada.socket();
    const files = [await uploaded(ada, 'Text', 'secret.txt')];
    const asAda = { authorization: `Bearer ${ADMIN_KEY}`, 'turnwire-user': 'hidden' };
    await request(`${url}${ada.path}/messages`, 'POST', { id: 'p', hidden: true, files }, asAda);
    await socket.reply('p');
    await socket.ask(undefined, { replaces: 'p' });
    expect(JSON.stringify([socket.frames, await ada.history()])).not.toMatch(/secret\.txt|file-/);
  });
});
