import type { Nodes, PhrasingContent, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { FORMULAS } from './formulas.ts';
import { BARE_LINK, BRACKETED_LINK } from './links.ts';
import { CODE_WITH_BAR, LITERAL } from './literals.ts';
import { asText, type Rule, type Span } from './span.ts';

/**
 * A mask is a character that numbers its span, padded so that every offset stays true. Both are unassigned CJK
 * characters: beside those, `**` opens and closes whatever is on its other side, as in "**Area:**$x$".
 */
const FIRST_MASK = 0x34000;
const MAX_SPANS = 0xb000;
const PADDING = '\ufaff';
const MASK = /([\u{34000}-\u{3efff}])\ufaff*/gu;

const RULES: Rule[] = [
  ...FORMULAS,
  BRACKETED_LINK,
  BARE_LINK,
  LITERAL,
  CODE_WITH_BAR,
  { pattern: new RegExp(MASK, 'uy'), read: ([source]) => asText(source) },
];

/**
 * Hides each span from the parser. remark-math cannot do this job: it lets "$$a\n+ b$$" swallow the rest of the
 * reply, and ends a formula at "\$". rehype-katex writes style attributes, which the security policy refuses.
 */
export function mask(
  text: string,
  streaming: boolean,
  parse: (text: string) => Root,
): { masked: string; spans: Span[] } {
  const spans: Span[] = [];
  let masked = '';
  let verbatim: Uint8Array | undefined;
  for (let at = 0; at < text.length && spans.length < MAX_SPANS; at++) {
    const span = verbatim?.[at] ? undefined : spanAt(text, at, streaming);
    if (span) verbatim ??= markVerbatim(text, parse(text));
    if (span && !verbatim?.[at]) {
      const number = String.fromCodePoint(FIRST_MASK + spans.push(span) - 1);
      masked += text.slice(masked.length, at) + number.padEnd(span.source.length, PADDING);
      at = masked.length - 1;
    } else if (text[at] === '\\' || (text.codePointAt(at) ?? 0) > 0xffff) at++;
  }
  return { masked: masked + text.slice(masked.length), spans };
}

/** Puts the spans back: as nodes in running text, and as they were written anywhere else. */
export function unmask(node: Nodes, spans: Span[], inLink = false): void {
  const spanOf = (number: string): Span => spans[(number.codePointAt(0) ?? 0) - FIRST_MASK] ?? asText(number);
  const written = (text: string): string => text.replace(MASK, (_, number) => spanOf(number).source);
  if ('value' in node) node.value = written(node.value);
  if ('url' in node) node.url = written(node.url);
  if ('alt' in node) node.alt = written(node.alt ?? '');
  if (!('children' in node)) return;

  const isLinked = inLink || node.type === 'link' || node.type === 'linkReference';
  const restore = (piece: string, index: number): PhrasingContent => {
    if (index % 2 === 0) return asText(piece).node;
    const { node, source } = spanOf(piece);
    return isLinked && node.type === 'link' ? asText(source).node : node;
  };
  (node.children as Nodes[]) = node.children.flatMap((child): Nodes[] => {
    if (child.type === 'text') return joinTexts(child.value.split(MASK).map(restore));
    unmask(child, spans, isLinked);
    return [child];
  });
}

/** A walk through the tree takes quadratic time in the number of a node's children. */
function joinTexts(nodes: PhrasingContent[]): PhrasingContent[] {
  const joined: PhrasingContent[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (last?.type === 'text' && node.type === 'text') last.value += node.value;
    else joined.push(node);
  }
  return joined;
}

function spanAt(text: string, at: number, streaming: boolean): Span | undefined {
  for (const { pattern, read } of RULES) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    const span = match && read(match, streaming);
    if (span) return span;
  }
  return undefined;
}

/** No span starts in code, or in the target of a link. */
function markVerbatim(text: string, tree: Root): Uint8Array {
  const marks = new Uint8Array(text.length);
  visit(tree, (node) => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (['code', 'inlineCode', 'image', 'definition'].includes(node.type)) marks.fill(1, start, end);
    if (node.type === 'link') marks.fill(1, node.children.at(-1)?.position?.end.offset ?? start, end);
  });
  return marks;
}
