import { asText, type Rule, type Span } from './span.ts';

const HOST = /[\p{sc=Latin}\d_-]+(?:\.[\p{sc=Latin}\d_-]+)*(?<![_-])(?::\d+)?/u.source;
const CHARACTER = /(?:[\p{L}\p{M}\p{N}!#$%&'+,./:;=?@^_-]|\*(?!\*)|~(?!~))/u.source;
const PATH = String.raw`[/?#](?:${CHARACTER}|\(${CHARACTER}*\)|\[${CHARACTER}*\])*`;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** These scripts put no space behind an address, so GitHub's rule would run on into the sentence. */
export const BARE_LINK: Rule = {
  pattern: new RegExp(String.raw`(?<![a-z\d])(https?://|(?<![@./-])(?=www\.))(${HOST})(${PATH})?`, 'iuy'),
  read({ 0: all, 1: scheme, 2: host = '', 3: path = '', index, input }) {
    // What follows "name:password@" or "www." is the real host. A link to a part of it would mislead.
    const login = /^(?::[^\s/@]{0,200})?@[\w.-]+/.exec(input.slice(index + all.length));
    if (!path && login) return asText(all + login[0]);
    if (/^www$/i.test(host)) return asText(all);
    const address = scheme + host + withoutSentence(path).replace(/(?<![!',.:;?*_~])[!',.:;?*_~]+$/, '');
    return link(address, scheme ? address : `http://${address}`, address);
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
  const resumes =
    /[a-z\d,.;!)]/i.test(path.charAt(start - 1)) &&
    !/(?<![:/])\/(?!\/)|\.(?:pdf|html?)\b/.test(path.slice(start));
  return resumes ? path.slice(0, start) : path;
}

function link(source: string, url: string, value: string): Span {
  return { source, node: { type: 'link', url, children: [{ type: 'text', value }] } };
}
