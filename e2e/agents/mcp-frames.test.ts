import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FRAMING, readFrames } from '../../apps/worker/src/agents/mcp/transports/frames.ts';
import { readEvents } from '../../apps/worker/src/agents/mcp/transports/http.ts';

function inChunks(text, size) {
  const bytes = Buffer.from(text);
  const starts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => n * size);
  return Readable.from(starts.map((start) => bytes.subarray(start, start + size)));
}

const all = (generator) => Readable.from(generator).toArray();

test('messages come out whole, however the bytes are split and the lines end', async () => {
  const messages = fc.array(fc.json({ maxDepth: 2, stringUnit: 'grapheme' }), { maxLength: 4 });
  const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
  const property = fc.asyncProperty(
    messages,
    lineEnd,
    fc.integer({ min: 1, max: 40 }),
    async (sent, end, size) => {
      const lines = await all(
        readFrames(inChunks(sent.map((json) => json + end).join(''), size), FRAMING.lines),
      );
      expect(lines.map((line) => line.trim()).filter(Boolean)).toEqual(sent);

      const stream = sent
        .map((json) => `: it's "odd${end}event: message${end}data: ${json}${end}${end}`)
        .join('');
      const events = await all(readEvents({ body: inChunks(stream, size) }, {}));
      expect(events.map(({ data }) => data)).toEqual(sent);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('only values count as values, not what a string holds', async () => {
  const values = Array(150_000).fill({});
  const read = (value) => all(readFrames(inChunks(JSON.stringify(value), 65_536), FRAMING.whole));
  expect(await read(['\\', '"', JSON.stringify(values)])).toHaveLength(1);
  await expect(read(['\\', '"', values])).rejects.toThrow('200000 JSON values');
});
