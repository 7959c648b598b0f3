import type { Literal } from 'mdast';
import { inBrackets, inDollars, inDoubleDollars, isProse, type Judge } from './is-formula.ts';
import { anyOf, lineBefore, type Rule, type Span } from './span.ts';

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

const MAX_LENGTH = 10_000;
const MAX_UNFINISHED = 2000;
/** All that may stand before a block on its line: indentation, and the marks of quotes and lists. */
const MARGIN = /^(?:[\s>]|[-*+] |\d+[.)] )*$/;

// No formula reaches into code, so no piece of one is a backtick or a fence.
const ESCAPE = /\\[\s\S]/;
const IN_LINE = /[^\\`$\n]/;
const IN_BLOCK = /(?!~~~\w*\n)[^\\`$]/;
const SOFT_BREAK = /\n(?![\s>]*\n)/;

const PARENTHESES = between(/\\\(/, [/\\[^()]|\$/, IN_LINE, SOFT_BREAK], /\\\)/);
const BRACKETS = between(/\\\[/, [/\\[^[\]]|\$/, IN_BLOCK], /\\\]/);
const DOUBLE_DOLLARS = between(/(?<!\$)\$\$(?!\$)/, [ESCAPE, /\$(?!\$|$)/, IN_BLOCK], /\$\$(?!\$)/);
const DOLLARS = between(/(?<![A-Za-z\d$])\$/, [/\\./, IN_LINE], /\$(?!\$)/);

const BEGIN = /\\begin\{(?<name>(?:align(?:ed|at)?|gather(?:ed)?|equation|cases|[pbv]?matrix)\*?)\}/.source;
const OWN_NAME = String.raw`\{\k<name>\}`;
const CONTENT = String.raw`(?:(?!\\(?:begin|end)${OWN_NAME})[^\x60]){0,${MAX_LENGTH}}`;
/** Its marks are part of its TeX. */
const ENVIRONMENT = new RegExp(String.raw`(?<tex>${BEGIN}${CONTENT}(?:(?<close>\\end${OWN_NAME})|$))`, 'y');

export const FORMULAS: Rule[] = [
  formula(PARENTHESES, () => 'inline'),
  formula(BRACKETS, inBrackets),
  formula(DOUBLE_DOLLARS, inDoubleDollars),
  formula(DOLLARS, inDollars),
  formula(ENVIRONMENT, ({ startsLine }) => (startsLine ? 'block' : undefined)),
];

/** Where a formula begins that later paragraphs may still close, or else the length of the text. */
export function unclosedFormulaAt(text: string): number {
  for (const { index } of text.matchAll(/\$\$|\\\[|\\begin/g)) {
    for (const pattern of [BRACKETS, DOUBLE_DOLLARS, ENVIRONMENT]) {
      pattern.lastIndex = index;
      const match = pattern.exec(text);
      if (match && !match.groups?.close) return index;
    }
  }
  return text.length;
}

/** The end of the text, with half a mark or none, stands in for the closing mark. */
function between(open: RegExp, pieces: RegExp[], close: RegExp): RegExp {
  const tex = `${anyOf(...pieces)}{0,${MAX_LENGTH}}`;
  return new RegExp(String.raw`${open.source}(?<tex>${tex})(?:(?<close>${close.source})|[\\$]?$)`, 'y');
}

function formula(pattern: RegExp, judge: Judge): Rule {
  function read(match: RegExpExecArray, streaming: boolean): Span | undefined {
    const { 0: source, index, input } = match;
    const { tex: written = '', close } = match.groups ?? {};
    const closed = close !== undefined;
    if (closed ? !written.trim() : !streaming || written.length > MAX_UNFINISHED) return undefined;

    const before = lineBefore(match);
    const after = input.slice(index + source.length, index + source.length + 8);
    const tex = withoutQuoteMarks(written, before);
    const startsLine = MARGIN.test(before);
    const alone = startsLine && /^\s*?(?:\n|$)/.test(after);
    const kind = !isProse(tex) && judge({ tex, closed, startsLine, alone, after });
    if (!kind) return undefined;

    const hProperties = { tex: tex.trim(), source, block: kind === 'block', unfinished: !closed };
    return { source, node: { type: 'formula', value: source, data: { hName: 'formula', hProperties } } };
  }
  return { pattern, read };
}

/** In a quote, each further line repeats the marks that stand before the first. */
function withoutQuoteMarks(tex: string, before: string): string {
  const depth = /^[\s>]*/.exec(before)?.[0].match(/>/g)?.length ?? 0;
  return tex.replace(new RegExp(`\n(?: *>){0,${depth}}`, 'g'), '\n');
}
