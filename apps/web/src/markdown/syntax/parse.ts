import type { Root } from 'mdast';
import remarkCjkFriendly from 'remark-cjk-friendly/parseOnly';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remend, { type RemendOptions } from 'remend';
import { unified } from 'unified';
import { setDirections } from './direction.ts';
import { keepWritten } from './keep-written.ts';
import { mask, unmask } from './mask.ts';

/** HTML is text, and links.ts finds the links that have no label. */
const DISABLED = ['htmlFlow', 'htmlText', 'autolink', 'protocolAutolink', 'wwwAutolink'];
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
  .use(remarkCjkFriendly);
const parseMarkdown = (text: string): Root => processor.parse(text);

/** Markdown as models write it. While it streams, what is still open at its end counts as closed. */
export function parse(text: string, streaming = false): Root {
  const { masked, spans } = mask(text, streaming, parseMarkdown);
  const tree = parseMarkdown(streaming ? close(masked) : masked);
  unmask(tree, spans);
  keepWritten(tree, text);
  setDirections(tree, text);
  return tree;
}

function close(text: string): string {
  // The next character decides what a mark at the very end means.
  return remend(text.replace(/(?:[*_~`]{1,3}|[\\$]|<b?r?|(?<=\D{3})\])$/, ''), CLOSING);
}
