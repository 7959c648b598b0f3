import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lastWords } from '../src/models/resume/last-words.ts';
import { AfterEcho, AT_ONCE, afterAsking } from '../src/models/resume/openings.ts';
import { Seam } from '../src/models/resume/seam.ts';

const RUNS = { seed: 14, numRuns: 1500 };

const piece = fc.constantFrom(
  ...['The', ' night', ' train', ' leaves', '.', ' ', '\n\n', '\n    ', '```', 'x = "1"', ' la', 'ha'],
  ...['夜行', '列车', '。', '😀', '👩‍👩‍👧', '𠮷', 'e\u0301', '\u0323', 'कि', ' قطار'],
);
const run = fc.tuple(piece, fc.constantFrom(1, 1, 1, 2, 30)).map(([text, times]) => text.repeat(times));

/** A reply, what clients had of it at the cut, and the sizes of the chunks that follow. */
const cutReply = fc
  .tuple(
    fc.array(run, { minLength: 1, maxLength: 40 }),
    fc.nat(),
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
  )
  .map(([runs, at, sizes]) => {
    const characters = [...runs.join('')];
    const shown = characters.slice(0, (at % characters.length) + 1).join('');
    return { whole: runs.join(''), shown, kept: shown.trimEnd(), sizes };
  })
  .filter(({ kept }) => kept !== '');

/** What clients have in the end, or nothing where the seam refused the answer. It must then have let nothing by. */
function join({ shown, kept, sizes }, opening, answer) {
  let text = shown;
  const sink = { text: (piece) => (text += piece), reasoning() {} };
  const seam = new Seam(sink, {
    opening,
    blanks: shown.slice(kept.length),
    mostThoughtChars: 0,
    onJoin() {},
  });
  try {
    for (let at = 0, chunk = 0; at < answer.length; at += sizes[chunk++ % sizes.length])
      seam.text(answer.slice(at, at + sizes[chunk % sizes.length]));
    seam.end();
    return text;
  } catch {
    expect([seam.state, text]).toEqual(['mismatched', shown]);
    return undefined;
  }
}

test('the last words are whole characters, and occur only at the end', () => {
  fc.assert(
    fc.property(cutReply, ({ kept }) => {
      const quote = lastWords(kept);
      expect([quote.isWellFormed(), kept.indexOf(quote)]).toEqual([true, kept.length - quote.length]);
    }),
    RUNS,
  );
  expect(lastWords(' la'.repeat(2000))).toBeUndefined();
});

test('an answer that begins with the last words, or with more, gives the undisturbed text', () => {
  fc.assert(
    fc.property(cutReply, fc.nat(), (reply, more) => {
      const quote = lastWords(reply.kept);
      const start = reply.kept.length - quote.length;
      for (const from of [start, 0, more % (start + 1)])
        expect(join(reply, afterAsking(reply.kept, quote), reply.whole.slice(from))).toBe(reply.whole);
    }),
    RUNS,
  );
});

test('an apology is cut off, or the answer is refused', () => {
  fc.assert(
    fc.property(cutReply, (reply) => {
      const quote = lastWords(reply.kept);
      const answer = `Sorry! ${quote}${reply.whole.slice(reply.kept.length)}`;
      const text = join(reply, afterAsking(reply.kept, quote), answer);
      expect(text).toBe(quote.length < 12 ? undefined : reply.whole);
    }),
    RUNS,
  );
});

test('an answer without the last words is never joined', () => {
  fc.assert(
    fc.property(cutReply, cutReply, (reply, other) => {
      const quote = lastWords(reply.kept);
      fc.pre(!other.whole.includes(quote));
      expect(join(reply, afterAsking(reply.kept, quote), other.whole)).toBeUndefined();
    }),
    RUNS,
  );
});

test('a prefill gives the undisturbed text. Where it may be echoed, it gives that or is refused', () => {
  fc.assert(
    fc.property(cutReply, (reply) => {
      const { whole, kept } = reply;
      const rest = whole.slice(kept.length);
      expect(join(reply, AT_ONCE, rest)).toBe(whole);
      for (const answer of [rest, whole])
        expect([whole, undefined]).toContain(join(reply, new AfterEcho(kept), answer));
    }),
    RUNS,
  );
});
