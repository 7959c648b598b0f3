import { anyOf, asText, lineBefore, type Rule, type Span } from './span.ts';

const MAX_PATH = 4000;
const SCHEME = /(?<![a-z\d])(?:https?:\/\/|(?<![@./-])(?=www\.))/.source;
const LABEL = /[\p{sc=Latin}\p{sc=Cyrillic}\d_-]+/u.source;
const HOST = String.raw`${LABEL}(?:\.${LABEL})*(?<![_-])(?::\d+)?`;
const CHARACTER = anyOf(/[\p{L}\p{M}\p{N}!#$%&'+,./:;=?@^_-]/u, /\*(?!\*)/, /~(?!~)/, /\|(?=\w)/, /\\_/);
const IN_BRACKETS = String.raw`\(${CHARACTER}*\)|\[${CHARACTER}*\]|\{${CHARACTER}*\}`;
const PATH = `[/?#](?:${CHARACTER}|${IN_BRACKETS}){0,${MAX_PATH}}`;
const LAST_PUNCTUATION = /(?<![!',.:;?*_~\\])[!',.:;?*_~\\]+$/;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** These scripts put no space behind an address, so GitHub's rule would run on into the sentence. */
export const BARE_LINK: Rule = {
  pattern: new RegExp(`(${SCHEME})(${HOST})(${PATH})?`, 'iuy'),
  read(match) {
    const { 0: all, 1: scheme, 2: host = '', 3: path = '', index, input } = match;
    // What follows "name:password@" or "www." is the real host. A link to a part of it would mislead.
    const login = /^(?::[^\s/@]{0,200})?@[\w.-]+/.exec(input.slice(index + all.length));
    if (!path && login) return asText(all + login[0]);
    if (/^www$/i.test(host)) return asText(all);
    const isInTable = lineBefore(match).includes('|');
    const ownPath = withoutSentence(isInTable ? path.replace(/\|.*/, '') : path);
    const source = scheme + host + ownPath.replace(LAST_PUNCTUATION, '');
    const address = source.replaceAll('\\_', '_');
    return link(source, scheme ? address : `http://${address}`, address);
  },
};

/** Markdown takes any scheme here, and so eats the brackets of `vector<std::string>`. */
export const BRACKETED_LINK: Rule = {
  pattern: /<((?:https?:\/\/|mailto:)[^\s<>]+)>/iy,
  read: ([source, url = '']) => link(source, url, url),
};

/** "/wiki/北京" and "/2024年/a.pdf" are paths. In "/docs了解详情", the sentence has resumed. */
function withoutSentence(path: string): string {
  const start = path.search(CJK);
  if (start < 0 || path.startsWith('/wiki/')) return path;
  const followsLatin = /[a-z\d,.;!)]/i.test(path.charAt(start - 1));
  const pathGoesOn = /(?<![:/])\/(?!\/)|\.(?:pdf|html?)\b/.test(path.slice(start));
  return followsLatin && !pathGoesOn ? path.slice(0, start) : path;
}

function link(source: string, url: string, value: string): Span {
  return { source, node: { type: 'link', url, children: [{ type: 'text', value }] } };
}
