import type { Root } from 'mdast';
import remarkCjkFriendly from 'remark-cjk-friendly/parseOnly';
import remarkCjkStrikethrough from 'remark-cjk-friendly-gfm-strikethrough/parseOnly';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remend, { type RemendOptions } from 'remend';
import { unified } from 'unified';
import { setDirections } from './direction.ts';
import { unclosedFormulaAt } from './formulas.ts';
import { keepWritten } from './keep-written.ts';
import { mask, unmask } from './mask.ts';

/** HTML is text, and links.ts finds the links that have no label. */
const DISABLED = ['htmlFlow', 'htmlText', 'autolink', 'protocolAutolink', 'wwwAutolink'];
/** What comes next decides what these mean: a mark, a link's label, a list's first mark, a table's heading. */
const UNDECIDED =
  /(?:[*_~`]{1,3}|[\\$]|<b?r?|(?<=\D{3})\]|(?<=^|\n\n)(?:(?:[-+*]|\d+\.) ?|\|.*(?:\n[|: -]*)?))$/;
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
  const { masked, spans } = mask(text, streaming, parseMarkdown);
  const tree = parseMarkdown(streaming ? remend(masked.replace(UNDECIDED, ''), CLOSING) : masked);
  unmask(tree, spans);
  keepWritten(tree, text);
  setDirections(tree, text);
  return tree;
}

/** How much of a text is beyond the reach of a formula that may still be closed. */
export function settledLength(text: string): number {
  return unclosedFormulaAt(mask(text, false, parseMarkdown).masked);
}
