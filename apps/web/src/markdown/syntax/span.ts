import type { PhrasingContent } from 'mdast';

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

export const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'muy');
