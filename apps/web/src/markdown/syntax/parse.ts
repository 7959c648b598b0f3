import type { Root } from 'mdast';
import remarkCjkFriendly from 'remark-cjk-friendly/parseOnly';
import remarkCjkStrikethrough from 'remark-cjk-friendly-gfm-strikethrough/parseOnly';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remend, { type RemendOptions } from 'remend';
import { unified } from 'unified';
import { setDirections } from './direction.ts';
import { isTooHardToParse } from './effort.ts';
import { unclosedFormulaAt } from './formulas.ts';
import { keepWritten } from './keep-written.ts';
import { mask, unmask } from './mask.ts';
import { anyOf } from './span.ts';

/** HTML is text, and links.ts finds the links that have no label. */
const DISABLED = ['htmlFlow', 'htmlText', 'autolink', 'protocolAutolink', 'wwwAutolink'];
const HALF_A_MARK = /[*_~`\\$]{1,4}|<b?r?|\\b[egin]{0,4}(?:\{[a-z*]*)?/;
const END_OF_LABEL = /(?<=\D{3})\]/;
const LIST_MARK = /(?<=^|\n) *(?:[-+*]|--|\d+\.)(?: (?:\[[ x]?\]? ?)?[*`]*)?/;
const TABLE_HEADING = /(?<=^|\n)(?<!\|.*\n)\|.*(?:\n[|: -]*)?/;
/** At the end of a stream these are held back, because what comes next decides what they mean. */
const UNDECIDED = new RegExp(`${anyOf(HALF_A_MARK, END_OF_LABEL, LIST_MARK, TABLE_HEADING)}$`);
const CLOSING: RemendOptions = {
  linkMode: 'text-only',
  comparisonOperators: false,
  htmlTags: false,
  katex: false,
  singleTilde: false,
};

const processor = unified()
  .data('micromarkExtensions', [{ disable: { null: DISABLED } }])
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(remarkCjkFriendly)
  .use(remarkCjkStrikethrough, { singleTilde: false });
const parseMarkdown = (text: string): Root => processor.parse(text);

/** Markdown as models write it. While it streams, what is still open at its end counts as closed. */
export function parse(text: string, streaming = false): Root {
  if (isTooHardToParse(text)) return unformatted(text);
  const { masked, spans } = mask(text, streaming, parseMarkdown);
  const tree = parseMarkdown(streaming ? remend(masked.replace(UNDECIDED, ''), CLOSING) : masked);
  unmask(tree, spans);
  keepWritten(tree, text);
  setDirections(tree, text);
  return tree;
}

function unformatted(value: string): Root {
  const data = { hProperties: { className: ['source'] }, hChildren: [{ type: 'text' as const, value }] };
  return { type: 'root', children: [{ type: 'paragraph', data, children: [] }] };
}

/** How much of a text is beyond the reach of a formula that may still be closed. */
export function settledLength(text: string): number {
  return unclosedFormulaAt(mask(text, false, parseMarkdown).masked);
}
