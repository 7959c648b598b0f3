const MAX_LINES = 10_000;
const MAX_MARKS_IN_ONE_BLOCK = 5000;

const FENCED_CODE = /^[ \t]*(```(?=`*[^`\n]*$)|~~~)[\s\S]*?(?:^[ \t]*\1|(?![\s\S]))/gm;
/** A blank line, or the start of a list's item. */
const BLOCK_END = /\n(?:\r?\n| *(?:[-+*]|\d+\.) )/;
/** What can open a span, a cell, a line, a quote, a list or a link. */
const MARK = /[*_~`[\]$\\|\n>@]|[-+.)]\s|:\/\/|www\./g;

/**
 * The parser's time grows with the square of the marks in a block, so a model that repeats "2*" could freeze the
 * page for minutes. This is an estimate, made in linear time.
 */
export function isTooHardToParse(text: string): boolean {
  if (text.split('\n', MAX_LINES + 1).length > MAX_LINES) return true;
  const blocks = text.replace(FENCED_CODE, '').split(BLOCK_END);
  const effort = blocks.reduce((sum, block) => sum + (block.match(MARK)?.length ?? 0) ** 2, 0);
  return effort > MAX_MARKS_IN_ONE_BLOCK ** 2;
}
