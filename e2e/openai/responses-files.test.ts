import { toFile } from 'openai';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { cite, dataUrl, draw } from '../support/client-files.ts';
import { ADMIN_KEY, collect, openAI, visitorOpenAI } from '../support/openai-client.ts';
import { sampleImage, samplePdf, sampleZip } from '../support/sample-files.ts';
import { startStack } from '../support/stack.ts';

let stack;
let openai;

beforeAll(async () => {
  stack = await startStack({ env: { ADMIN_KEY, REDIS_PARTITIONS: 4 } });
  openai = await visitorOpenAI(stack.gateways[0]);
});
afterAll(() => stack?.stop());
beforeEach(() => stack.model.script((reply) => reply.text('Seen.')));

const asUser = (...content) => ({ role: 'user', content });
const told = () => JSON.stringify(stack.model.requests.at(-1).body.messages);
const inline = (text) => ({ type: 'input_file', filename: 'a.txt', file_data: dataUrl(text, 'text/plain') });

async function uploaded(client, text) {
  const file = await client.files.create({
    file: await toFile(Buffer.from(text), 'b.txt'),
    purpose: 'user_data',
  });
  return { type: 'input_file', file_id: file.id };
}

test('files come by id or inline, in any turn, and a chain keeps them when its start is erased', async () => {
  const image = { type: 'input_image', image_url: dataUrl(await sampleImage()), detail: 'auto' };
  const pdf = { type: 'input_file', filename: 'c.pdf', file_data: (await samplePdf()).toString('base64') };
  const first = await openai.responses.create({
    input: [
      asUser(inline('Earlier')),
      { role: 'assistant', content: 'Noted.' },
      asUser(image, pdf, await uploaded(openai, 'By id'), { type: 'input_text', text: 'Compare' }),
    ],
  });
  const all = /Earlier.*Noted.*By id.*data:image\/png.*data:application\/pdf/;
  expect([first.output_text, told()]).toEqual(['Seen.', expect.stringMatching(all)]);

  const second = await openai.responses.create({ previous_response_id: first.id, input: 'More' });
  await openai.responses.delete(first.id);
  await openai.responses.create({ previous_response_id: second.id, input: 'Again' });
  expect(told()).toMatch(all);
});

test('ADMIN_KEY reaches its files, whichever user it names', async () => {
  const admin = openAI(stack.gateways[0]);
  const input = [asUser(await uploaded(admin, 'By id'), inline('Inline'))];
  for (const user of ['a', 'b', 'c']) {
    const { id } = await admin.responses.create({ user, input });
    await admin.responses.create({ user, previous_response_id: id, input: 'Again' });
    expect(told()).toMatch(/By id.*Inline.*Again/);
  }
});

test.each([
  [
    400,
    'input[0].content[0].image_url',
    /fetches no URL/,
    [{ type: 'input_image', image_url: 'http://127.0.0.1:1/a' }],
  ],
  [
    400,
    'input[0].content[0].file_url',
    /fetches no URL/,
    [{ type: 'input_file', file_url: 'http://127.0.0.1:1/a' }],
  ],
  [400, 'input[0].content[0]', /either/, [{ type: 'input_image' }]],
  [400, 'input', /file-0/, [{ type: 'input_file', file_id: 'file-0' }]],
  [400, 'input', /at most 50/, Array(51).fill(inline('a'))],
  [415, null, /zip/i, [inline(sampleZip())]],
])('a bad part is a %i about %s', async (status, param, cause, parts) => {
  const error = await openai.responses.create({ input: [asUser(...parts)] }).catch((error) => error);
  expect(error).toMatchObject({ status, param, message: expect.stringMatching(cause) });
});

test("another owner's file is unknown, and only a user has files", async () => {
  const foreign = await uploaded(openAI(stack.gateways[0]), 'Secret');
  await expect(openai.responses.create({ input: [asUser(foreign)] })).rejects.toThrow('There is no file');
  const input = [{ role: 'assistant', content: [inline('a')] }, asUser(inline('b'))];
  await expect(openai.responses.create({ input })).rejects.toThrow('only a user message');
});

test('sources and images are annotations, in the stream and when retrieved', async () => {
  const image = await sampleImage();
  stack.model.script((reply) => {
    cite(reply, 'https://example.com/a');
    reply.text('See 🌍');
    cite(reply, 'https://example.com/b', 'B');
    draw(reply, image);
  });
  const stream = openai.responses.stream({ input: 'Go' });
  const { events, ended } = collect(stream);
  expect(await ended).toBeUndefined();
  const { id, output_text, output } = await stream.finalResponse();
  const { annotations } = output[0].content[0];
  expect([output_text, annotations]).toMatchObject([
    'See 🌍',
    [
      { type: 'url_citation', url: 'https://example.com/a', title: 'https://example.com/a', end_index: 0 },
      { type: 'url_citation', url: 'https://example.com/b', title: 'B', start_index: 5, end_index: 5 },
      { type: 'file_path' },
    ],
  ]);
  expect(events.flatMap(({ annotation }) => annotation ?? [])).toEqual(annotations);
  expect(events.map(({ sequence_number }) => sequence_number)).toEqual([...events.keys()]);
  expect((await openai.responses.retrieve(id)).output[0].content[0].annotations).toEqual(annotations);
  const content = await openai.files.content(annotations[2].file_id);
  expect(Buffer.from(await content.arrayBuffer())).toEqual(image);
});

test('an upload outlasts a response that failed or was not stored, and an inline file does not', async () => {
  const stored = async () => (await stack.redis.call('KEYS', '*:files:file-*')).sort();
  const input = [asUser(await uploaded(openai, 'By id'), inline('Inline'))];
  const before = await stored();
  stack.model.script(
    (reply) => reply.fail(400, { code: 'content_filter', message: 'Flagged by the content filter.' }),
    (reply) => reply.text('Seen.'),
  );
  await expect(openai.responses.create({ input })).rejects.toThrow();
  await expect.poll(stored).toEqual(before);
  await openai.responses.create({ input, store: false });
  expect(told()).toMatch(/By id.*Inline/);
  await expect.poll(stored).toEqual(before);
});

test('an image goes with its stored response, and outlasts one that is not stored', async () => {
  const image = await sampleImage();
  stack.model.script((reply) => draw(reply, image));
  const imageOf = ({ output }) => openai.files.content(output[0].content[0].annotations[0].file_id);

  const stored = await openai.responses.create({ input: 'Draw' });
  await openai.responses.delete(stored.id);
  await expect(imageOf(stored)).rejects.toThrow('There is no file');

  const unstored = await openai.responses.create({ input: 'Draw', store: false });
  await expect.poll(() => stack.redis.call('KEYS', `*${unstored.id}`)).toEqual([]);
  expect(Buffer.from(await (await imageOf(unstored)).arrayBuffer())).toEqual(image);
});
