import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { echo } from '../../../e2e/support/scripted-model.ts';
import { BodyReader } from '../src/models/http/body-reader.ts';
import { ChatReader } from '../src/models/providers/chat/chat-reader.ts';
import { Attempt } from '../src/models/reply/attempt.ts';
import { chunk, setUp, useServer } from './support/models.ts';

const server = useServer();
const single = (config = {}) => setUp({ main: { baseURL: server.url, ...config } });
const STARTS = ['\x89PNG\r\n\x1a\n', '\xff\xd8\xff\xe0', 'RIFF0000WEBP', 'GIF89a'];
const imageChunk = (bytes) =>
  chunk({ images: [{ image_url: { url: `data:image/png;base64,${bytes.toString('base64')}` } }] });

function read(body, cuts = []) {
  const seen = { text: '', images: [], sources: [] };
  const attempt = new Attempt({
    text: (piece) => (seen.text += piece),
    reasoning() {},
    image: ({ data }) => seen.images.push(data),
    source: (source) => seen.sources.push(source),
  });
  const reader = new BodyReader(attempt, new ChatReader({}, attempt));
  const points = [0, ...cuts.map((cut) => cut % body.length).toSorted((a, b) => a - b)];
  for (const [at, start] of points.entries()) reader.write(Buffer.from(body.slice(start, points[at + 1])));
  reader.end();
  return seen;
}
const stream = (events) => events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join('');

test('images come out as they went in, however the stream is split or escaped', () => {
  const image = fc
    .tuple(fc.constantFrom(...STARTS), fc.uint8Array({ maxLength: 200 }))
    .map(([start, rest]) => Buffer.concat([Buffer.from(start, 'latin1'), rest]));
  const text = '{"url":"iVBORw0KGgo"}';
  const cuts = fc.array(fc.nat(), { maxLength: 60, size: 'max' });
  const property = fc.property(
    fc.array(image, { maxLength: 4 }),
    cuts,
    fc.boolean(),
    (images, cuts, escapes) => {
      const body = stream(images.flatMap((bytes) => [chunk({ content: text }), imageChunk(bytes)]));
      const sent = escapes ? body.replaceAll('/', '\\/').replaceAll('+', '\\u002B') : body;
      expect(read(`${sent}\n`, cuts)).toMatchObject({ images, text: text.repeat(images.length) });
    },
  );
  fc.assert(property, { seed: 16, numRuns: 500 });
});

test('what is no image is never stored, and images have a bound', () => {
  expect(() => read(stream([imageChunk(Buffer.from('<svg onload=x>'))]))).toThrow('unavailable');
  expect(() => read(stream(Array(11).fill(imageChunk(Buffer.from('GIF89a')))))).toThrow('10 images');
});

test('sources are web addresses, each once, in the order that the text numbers them', () => {
  const note = (url, title) => ({ type: 'url_citation', url_citation: { url, title } });
  const search_results = [
    { url: 'https://b.test/', title: 'B' },
    { url: 'https://a.test/', title: 'A' },
    null,
  ];
  const annotations = [
    note('javascript:alert(1)'),
    note(7),
    null,
    note('https://a.test/'),
    note('http://c.test', 3),
  ];
  const events = [
    { ...chunk({ content: 'x' }), citations: ['https://a.test/', 'https://b.test/'], search_results },
    { ...chunk({ annotations }), citations: {} },
  ];
  expect(read(stream(events)).sources).toEqual([
    { url: 'https://a.test/', title: 'A' },
    { url: 'https://b.test/', title: 'B' },
    { url: 'http://c.test' },
  ]);
});

describe('a hosted tool', () => {
  const hostedTools = [{ type: 'web_search' }, { type: 'image_generation' }];
  const typesSent = () => server.requests.map(({ body }) => body.tools?.map(({ type }) => type));

  test('may be silent for longer than a model may', async () => {
    server.script(async (reply) => {
      reply.event({ type: 'response.web_search_call.searching' });
      // The HTTP client looks at its deadlines only twice a second.
      await sleep(1500);
      reply.text('Found');
    });
    const { text } = await single({ api: 'responses', idleTimeoutMs: 1, attempts: 1 }).ask({ hostedTools });
    expect(text).toBe('Found');
  });

  test('that the server does not have is left out from then on, with a warning', async () => {
    const error = {
      message: "Invalid value: 'image_generation'. Supported: 'web_search'",
      param: 'tools[1].type',
    };
    server.script((reply) => reply.fail(400, error), echo);
    const { ask, advice } = single();
    for (const _ of [1, 2]) await ask({ hostedTools });
    expect(typesSent()).toEqual([['web_search', 'image_generation'], ['web_search'], ['web_search']]);
    expect(advice).toMatchObject([{ tools: ['image_generation'] }]);
  });

  test('is tried again where the refusal names none', async () => {
    server.script((reply) => reply.fail(400, { message: 'Bad tools' }), echo);
    const { ask } = single();
    for (const _ of [1, 2]) await ask({ hostedTools });
    expect(typesSent().map((types) => types?.length)).toEqual([2, undefined, 2]);
  });
});
