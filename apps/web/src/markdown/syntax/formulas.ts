import type { Literal } from 'mdast';
import type { Rule, Span } from './span.ts';

export type FormulaProps = {
  tex: string;
  /** With its marks, as the model wrote it. */
  source: string;
  block: boolean;
  /** The reply has not reached its closing mark yet. */
  unfinished: boolean;
};

declare module 'mdast' {
  interface PhrasingContentMap {
    formula: Literal & { type: 'formula'; data: { hName: 'formula'; hProperties: FormulaProps } };
  }
  interface RootContentMap {
    formula: PhrasingContentMap['formula'];
  }
}

const TEX_SIGN = /[\\^_=]/;
const WORD = /(?<![a-z])(?!sin|cos|tan|log)(?:[a-z]{3,}|or|to|is|in|of|at|if|on)(?![a-z])/.source;
/** A word beside another, or any Chinese, Japanese or Korean. */
const WORDS = new RegExp(
  String.raw`${WORD}[,.:]?\s+\w|\w[,.:]?\s+${WORD}|[\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]`,
  'i',
);
/** All that may stand before a block on its line: indentation, and the marks of quotes and lists. */
const MARGIN = /^(?:[\s>]|[-*+] |\d+[.)] )*$/;
const MAX_UNFINISHED = 2000;

interface Candidate {
  tex: string;
  closed: boolean;
  startsLine: boolean;
  /** Nothing else is on its lines. */
  alone: boolean;
  /** The next few characters. */
  after: string;
}

/** Each pattern captures the TeX and the closing mark, for which the end of the text stands in. None crosses code. */
const PARENTHESES = /\\\(((?:\\[^()]|\n(?![\s>]*\n)|[^\\`\n])*)(\\\)|\\?$)/y;
const BRACKETS = /\\\[((?:\\[^[\]]|(?!~~~\w*\n)[^\\`])*)(\\\]|\\?$)/y;
const DOLLARS = /(?<!\$)\$\$(?!\$)((?:\\.|\$(?!\$|$)|(?!~~~\w*\n)[^\\`$])*)(\$\$(?!\$)|[\\$]?$)/sy;
const DOLLAR = /(?<![A-Za-z\d$])\$((?:\\.|[^\\`$\n])+)(\$(?!\$)|\\?$)/y;

/** The same marks also stand for money, shell variables and escaped brackets. What is between them decides. */
export const FORMULAS: Rule[] = [
  formula(PARENTHESES, () => 'inline'),
  formula(BRACKETS, ({ tex, closed, alone }) => {
    const isCitation = /^\d[\d, -]*$/.test(tex);
    return (alone && !isCitation) || /[\\^_=+]|^\s/.test(tex) || (!closed && !tex) ? 'block' : undefined;
  }),
  formula(DOLLARS, ({ tex, closed, startsLine, alone }) => {
    const endsCell = /^ \|(?:\s|$)/.test(tex);
    if (endsCell) return undefined;
    if (!tex.includes('\n')) return alone || /\\tag|\\begin/.test(tex) ? 'block' : 'inline';
    return startsLine || (closed && (/\n[\s>]*$/.test(tex) || /\\[a-z]/.test(tex))) ? 'block' : undefined;
  }),
  formula(DOLLAR, ({ tex, closed, after }) => {
    const isFormula = closed
      ? isBetweenDollars(tex, after)
      : /^[^\d\s].*\^|\\[a-z]|^[a-z]_[\w{]\b/.test(tex) && !WORDS.test(tex);
    return isFormula ? 'inline' : undefined;
  }),
];

function isBetweenDollars(tex: string, after: string): boolean {
  // "$5 and $10"
  if (/^\s/.test(tex) !== /\s$/.test(tex)) return false;
  // "$5-$10" and "$HOME/$USER", but not "$n$th"
  if (/^(?!(?:th|st|nd|rd|s)\b)[A-Za-z\d{]/.test(after)) return false;
  // "($) or ($)", "$(a)/$(b)" and "| $ | $ |"
  if (/^[),]|[(/]$|^ \| /.test(tex)) return false;
  // "5 $ - 10 $"
  if (/^ \S+ [\d.,]+ $/.test(tex) && !TEX_SIGN.test(tex)) return false;
  return /[\p{L}\d\\=<>+]/u.test(tex);
}

/** Where a formula begins that later paragraphs may still close, or else the length of the text. */
export function unclosedFormulaAt(text: string): number {
  for (const { index } of text.matchAll(/\$\$|\\\[/g)) {
    const pattern = text[index] === '$' ? DOLLARS : BRACKETS;
    pattern.lastIndex = index;
    if ((pattern.exec(text)?.[2]?.length ?? 2) < 2) return index;
  }
  return text.length;
}

function formula(pattern: RegExp, judge: (candidate: Candidate) => 'inline' | 'block' | undefined): Rule {
  function read(match: RegExpExecArray, streaming: boolean): Span | undefined {
    const { 0: source, 1: body = '', 2: end = '', index, input } = match;
    const closed = pattern === DOLLAR ? end === '$' : end.length === 2;
    if (closed ? !body.trim() : !streaming || body.length > MAX_UNFINISHED) return undefined;

    const before = input.slice(input.lastIndexOf('\n', index) + 1, index);
    const after = input.slice(index + source.length, index + source.length + 8);
    const quoteDepth = /^[\s>]*/.exec(before)?.[0].match(/>/g)?.length ?? 0;
    const tex = body.replace(new RegExp(`\n(?: *>){0,${quoteDepth}}`, 'g'), '\n');
    const startsLine = MARGIN.test(before);
    const alone = startsLine && /^\s*?(?:\n|$)/.test(after);
    const isFenced = /^\s*\n.*\n\s*$/.test(tex);
    const isProse = !isFenced && !TEX_SIGN.test(tex) && WORDS.test(tex);
    const kind = !isProse && judge({ tex, closed, startsLine, alone, after });
    if (!kind) return undefined;

    const hProperties = { tex: tex.trim(), source, block: kind === 'block', unfinished: !closed };
    return { source, node: { type: 'formula', value: source, data: { hName: 'formula', hProperties } } };
  }
  return { pattern, read };
}
