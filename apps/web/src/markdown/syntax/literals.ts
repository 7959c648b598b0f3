import { anyOf, asText, type Rule } from './span.ts';

/** Plain text whose marks Markdown would take for its own. */
export const LITERAL: Rule = {
  pattern: anyOf(
    // 2*3*4 and x**2, but not *a*b or **Step**1
    /[A-Za-z\d)]\*(?=[A-Za-z\d(])(?<!(?:^|\s)\*\w{1,30}\*)/,
    /[A-Za-z\d)]\*\*(?=\d)(?<!(?:^|\s)\*\*\w{1,30}\*\*)/,
    // 20~~25, but not ~~100~~80
    /\d~~(?=\d)(?<!~~\S{1,12}~~)/,
    // src/**/*.ts
    /(?:\*\*)?\/\*\*?(?=\/|\.\w)(?:\/\*(?!\*))?/,
    // __init__ and obj.__dict__
    /__(?:init|main|name)__|(?<=\w\.)__\w{1,30}__|__\w{1,30}__(?=\(|\.\w)/,
    // C:\Users\_me, %HOME%\.config and \\server\share
    /(?:\b[A-Za-z]:|%\w+%|(?<!\S)\\\\[\w.-]+)(?=\\(?!\\))(?:\\\*(?!\*)|[^\s*`|])+/,
    /\w\\\.(?=[a-z])/,
    // A shrug, and the end of a row in TeX that has no marks around it
    /¯\\_|(?<= )\\\\$/,
    // handlers[0](event)
    /(?<=\w)\[\w{1,30}\]\((?!https?:|mailto:)/,
    // >=5 at the start of a line, and "- > 25"
    /^>[=\d]|(?<=^ *[-*] )>(?:=| ?\d)/,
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
