import type { PhrasingContent } from 'mdast';

const LOOK_BACK = 200;

/** A stretch of a reply that Markdown's own rules would misread, and what to show for it. */
export interface Span {
  /** At least two characters. */
  source: string;
  node: PhrasingContent;
}

export interface Rule {
  /** Sticky. */
  pattern: RegExp;
  /** Returns nothing to leave the match to Markdown. */
  read(match: RegExpExecArray, streaming: boolean): Span | undefined;
}

export const asText = (source: string): Span => ({ source, node: { type: 'text', value: source } });

export const anyOf = (...patterns: RegExp[]): string =>
  `(?:${patterns.map(({ source }) => source).join('|')})`;

/** What stands before a match on its line, or the last of it if the line is long. */
export function lineBefore({ input, index }: RegExpExecArray): string {
  const before = input.slice(Math.max(0, index - LOOK_BACK), index);
  return before.slice(before.lastIndexOf('\n') + 1);
}
