import { anyOf, asText, type Rule } from './span.ts';

/** 2*3*4 and a*b*c. In "un*believ*able" the stars stay too, as it cannot be told from "width*height*depth". */
const PRODUCT = operator(/[A-Za-z\d)]/, /\*/, /[A-Za-z\d(]/);
/** x**2 */
const POWER = operator(/[A-Za-z\d)]/, /\*\*/, /\d/);
/** 20~~25 */
const RANGE = operator(/\d/, /~~/, /\d/);
/** The stars in a path such as "src/**" or "lib/*.ts". */
const GLOB = /(?:\*\*)?\/\*\*?(?=\/|\.\w)(?:\/\*(?!\*))?/;
/** __init__, obj.__dict__ and __len__() */
const PYTHON_NAME = /__(?:init|main|name)__|(?<=\w\.)__[a-z_]{1,30}__|__[a-z_]{1,30}__(?=\(|\.\w)/;
/** C:\Users\_me, %HOME%\.config and \\server\share */
const WINDOWS_PATH = /(?:\b[A-Za-z]:|%\w+%|(?<!\S)\\\\[\w.-]+)(?=\\(?!\\))(?:\\\*(?!\*)|[^\s*`|])+/;
const SHRUG = /¯\\_/;
/** handlers[0](event) */
const INDEXED_CALL = /(?<=\w)\[\w{1,30}\]\((?!https?:|mailto:)/;
/** ">=5" and "- > 25" begin no quote. */
const COMPARISON = /^>[=\d]|(?<=^ *[-*] )>(?:=| ?\d)/;

/** Plain text whose marks Markdown would take for its own. */
export const LITERAL: Rule = {
  pattern: new RegExp(
    anyOf(PRODUCT, POWER, RANGE, GLOB, PYTHON_NAME, WINDOWS_PATH, SHRUG, INDEXED_CALL, COMPARISON),
    'muy',
  ),
  read: ([source]) => asText(source),
};

/** In a table, the bar would end the cell and break the code in two. */
export const CODE_WITH_BAR: Rule = {
  pattern: /`(?<!``)(?=[^`\n]*\|)(?![\s|])([^`\n]+)(?<![\s|])`(?!`)/y,
  read: ([source, code = '']) => ({
    source,
    node: { type: 'inlineCode', value: code.replaceAll('\\|', '|') },
  }),
};

/** A mark between two operands, unless it closes one that opened a word, as in "**Step one**1". */
function operator(left: RegExp, { source: mark }: RegExp, right: RegExp): RegExp {
  const opened = String.raw`(?<![A-Za-z\d)*])${mark}[^\s*~][^*~\n]{0,80}`;
  return new RegExp(`${left.source}${mark}(?=${right.source})(?<!${opened}${mark})`);
}
