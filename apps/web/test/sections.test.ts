import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extend, whole } from '../src/markdown/sections.ts';
import { render } from './render.ts';

const words = 'some *more* words '.repeat(12);
const BLOCKS = [
  words,
  '# Heading',
  `1. ${words}`,
  `2. two\n\n   ${words}`,
  '- item\n  ```js\n  a\n\n  b\n  ```',
  `\`\`\`\ncode\n\n${words}\n\n# no heading\n\`\`\``,
  '| a | b |\n| - | - |\n| 1 | 2 |',
  `> ${words}`,
  '    indented',
  '---',
  `$$\na = 1\n\n${'b + '.repeat(80)}\n\n- c\n\nd\n$$`,
  `\\[\na\n\n${'b + '.repeat(80)}\n\nc = 1\n\nd\n\\]`,
  '1. $$\nx\n\n$$',
  '> \\[\n> a\n>\n> b\n> \\]',
  `\\begin{align}\na\n\n${'b + '.repeat(80)}\n\nc\n\nd\n\\end{align}`,
  '$$',
  '\\[ x_1',
  '$5, $x_i$, `$$` and https://example.com，好',
  'مرحبا بالعالم',
];

function stream(text: string, step: number) {
  let sections = whole('');
  for (let end = step; end < text.length + step; end += step) sections = extend(sections, text.slice(0, end));
  return sections;
}

test('a reply that was cut while it streamed renders as it does in one piece', () => {
  const block = fc.tuple(fc.constantFrom(...BLOCKS), fc.constantFrom('\n\n', '\n\n', '\n'));
  fc.assert(
    fc.property(
      fc.array(block, { minLength: 20, maxLength: 40 }),
      fc.integer({ min: 1, max: 300 }),
      (blocks, step) => {
        const text = blocks.flat().join('');
        expect(
          stream(text, step)
            .parts.map((part) => render(part))
            .join('\n'),
        ).toBe(render(text));
      },
    ),
    { seed: 3, numRuns: 40 },
  );
}, 90_000);

test('the part that is parsed for each delta stays short', () => {
  const { parts } = stream(`$$\nx\n$$\n\n${`${words}\n\n`.repeat(60)}`, 50);
  expect(Math.max(...parts.map(({ length }) => length))).toBeLessThan(2000);
});

test('a definition or a new attempt joins the parts again', () => {
  const cut = stream(`${words}\n\n`.repeat(20), 50);
  expect(cut.parts.length).toBeGreaterThan(1);
  expect(extend(cut, `${cut.text}[link]: https://example.com`).parts).toHaveLength(1);
  expect(extend(cut, 'Again').parts).toEqual(['Again']);
});
