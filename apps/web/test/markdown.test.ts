import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { parse } from '../src/markdown/syntax/parse.ts';
import { typeset } from '../src/markdown/typeset.ts';
import { render } from './render.ts';

const { raw } = String;
const html = (text: string, streaming = false) =>
  render(text, streaming)
    .replace(/\n| title=".*?" target=".*?" rel=".*?"|^<p>|<\/p>$/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>');

/** Block formulas are in double brackets. */
function formulas(text: string, streaming = false) {
  const found = [];
  visit(parse(text, streaming), 'formula', ({ data: { hProperties: formula } }) => {
    const tex = formula.tex.replace(/\s+/g, ' ');
    found.push(formula.block ? `[[${tex}]]` : tex);
  });
  return found;
}

test.each([
  'Bake 20~25 minutes at 170~180',
  '~5 min or ~10, in ~/a and ~/b',
  '20~~25 or 170~~180',
  '2*3*4, a*b*c, (a+b)*(c+d)*2, x**2 + y**2 and 2 * 3 * 4',
  'snake_case_name, __init__.py, obj.__dict__ and __main__',
  'src/**/*.ts, **/*.js, *.md and *.txt',
  'List<String>, vector<std::string>, <b>b</b>, a<br>b and <!-- note -->',
  raw`C:\Users\_me\.config\*.txt, %HOME%\.ssh and \\server\share\$x`,
  'handlers[0](event)',
  '>=5 is fine',
  '42.',
  raw`¯\_(ツ)_/¯`,
  '[Note]: unused',
  '[^1]: never cited',
  '$5 and $10, $5-$10, $5/$6, US$5 or US$6, 5$ or 10$, $5 or 10$, $ 5 and $ 6, 5 $ - 10 $',
  '**open, `open, [open](, $x^2 and $$ stay',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a shell's variables
  '$HOME and $PATH, $HOME/$USER, $a_b:$c_d, ${A}${B}, $A$1, $(pwd)/$(date)',
  'Price ($) and cost ($); $$ is cheap and $$$ is not, or $$',
  '价格$5，优惠$3',
  'https://example.com@other.test/a and https://me:pw@other.test',
  '\u{34000}\ufaff \u{34001} 2*3',
])('shown as written: %s', (text) => {
  expect(html(text)).toBe(text);
});

test.each([
  [
    '~~gone~~ ~~100~~80 *a* __b__ **A**pple',
    '<del>gone</del> <del>100</del>80 <em>a</em> <strong>b</strong> <strong>A</strong>pple',
  ],
  ['**注意：**这里，**「重要」**です', '<strong>注意：</strong>这里，<strong>「重要」</strong>です'],
  [raw`**C:\Temp** \[1\] \[see above\] \$x\$ \*a\*`, raw`<strong>C:\Temp</strong> [1] [see above] $x$ *a*`],
  ['~~删除。~~后 **Step**1 **2*3*4**', '<del>删除。</del>后 <strong>Step</strong>1 <strong>2*3*4</strong>'],
  ['**Step one**1 *two word*s', '<strong>Step one</strong>1 <em>two word</em>s'],
  ['~~was 100~~80 __Note__(a)', '<del>was 100</del>80 <strong>Note</strong>(a)'],
  [
    '**Area:**$x$**(a)**',
    '<strong>Area:</strong><span class="formula source">$x$</span><strong>(a)</strong>',
  ],
  [
    '**Link:**https://a.test **$5** (**$**)',
    '<strong>Link:</strong><a href="https://a.test">https://a.test</a> <strong>$5</strong>',
  ],
  [raw`\[[1](https://a.test/b_c)\]`, '[<a href="https://a.test/b_c">1</a>]'],
  [raw`https://a.test/b\_c`, '<a href="https://a.test/b_c">https://a.test/b_c</a>'],
  ['|a|b|\n|-|-|\n|https://a.test/c|d|', 'https://a.test/c</a></td><td>d</td>'],
  ['Roses\nViolets', 'Roses<br/>Violets'],
  ['- Roses\n  Violets', '<ul><li>Roses<br/>Violets</li></ul>'],
  ['7. a\n8. b', '<ol start="7"><li>a</li><li>b</li></ol>'],
  ['3. a\n2. b', '<ol start="3"><li>a</li><li value="2">b</li></ol>'],
  ['<div>\n**a**\n</div>', '<div><br/><strong>a</strong><br/></div>'],
  ['`$x$ 2*3 https://a.test`', '<code>$x$ 2*3 https://a.test</code>'],
  ['| a |\n|-|\n| Swim<br>Read `<br>` |', '<td>Swim<br/>Read <code><br></code></td>'],
  ['| a |\n|-|\n| `b | c` | extra |', '<td><code>b | c</code></td><td>extra</td>'],
  ['| a | b |\n|-|-|\n| $$ | $$ |\n| $ | $5 |', '<td>$$</td><td>$$</td></tr><tr><td>$</td><td>$5</td>'],
  ['Hello\n\n`foo.bar()` مرحبا', 'Hello</p><p dir="rtl"><code>foo.bar()</code> مرحبا'],
  ['# React هو مكتبة\n\nSay שלום to all', '<h3 dir="rtl">React هو مكتبة</h3><p>Say'],
  ['> - שלום\n> - Hello', '<blockquote dir="rtl"><ul><li>שלום</li><li dir="ltr">Hello</li>'],
  ['| Word |\n|-|\n| שלום |\n| Hi |', '<td dir="rtl">שלום</td></tr><tr><td>Hi</td>'],
])('formatted: %j', (text, expected) => {
  expect(html(text)).toContain(expected);
});

test.each([
  ['请访问https://example.com，然后登录。', 'https://example.com'],
  ['https://example.com。other.test', 'https://example.com'],
  ['https://example.com에서', 'https://example.com'],
  ['见https://example.com/docs了解详情', 'https://example.com/docs'],
  ['（https://example.com:8080/a?b=1）', 'https://example.com:8080/a?b=1'],
  ['**https://example.com/a**然后', 'https://example.com/a'],
  ['https://example.com/文档/入门。好', 'https://example.com/文档/入门'],
  ['https://example.com/wiki/2008年，好', 'https://example.com/wiki/2008年'],
  ['(see https://example.com/a_(b)_c/$x$/*y*z).', 'https://example.com/a_(b)_c/$x$/*y*z'],
  ['<https://example.com/a.>', 'https://example.com/a.'],
  ['[https://example.com/a](https://example.com/a)', 'https://example.com/a'],
  ['https://example.com/~me/{id}?font=a|b.', 'https://example.com/~me/{id}?font=a|b'],
  ['https://пример.рф/a', 'https://пример.рф/a'],
  ['_www.example.com_', 'www.example.com'],
  ['访问www.example.com。', 'www.example.com'],
  ['写信给me@example.com，谢谢', 'me@example.com'],
])('one link, which leads where it says: %s', (text, shown) => {
  const links = [...html(text).matchAll(/<a href="(.*?)">(.*?)<\/a>/g)];
  const bare = (url: string) => decodeURI(url).replace(/^(http:\/\/|mailto:)/, '');
  expect(links.map(([, url, label]) => [bare(url), label])).toEqual([[shown, shown]]);
});

test.each([
  [
    raw`\(ax^2\)\(b\), $x_i$, $$y$$, $ a + b $, the $n$th, **$2$**, 设$z$为`,
    ['ax^2', 'b', 'x_i', 'y', 'a + b', 'n', '2', 'z'],
  ],
  [raw`It costs $5, so $c = \$5 * n$ and $10`, [raw`c = \$5 * n`]],
  [raw`So \[a_1 \\[2pt] b_1\] holds`, [raw`[[a_1 \\[2pt] b_1]]`]],
  [raw`\(sin x\), $ab, cd$, $2 ab$, $$a ~~~ b$$`, ['sin x', 'ab, cd', '2 ab', 'a ~~~ b']],
  ['$$x$$\n\\[y\\]', ['[[x]]', '[[y]]']],
  ['So:\n$$\na\n=\n\n- b\n\n    + c\n$$\nDone', ['[[a = - b + c]]']],
  ['So $$\na = b\n$$ and $c$', ['[[a = b]]', 'c']],
  ['1. One\n   \\[\n   a\n\n   > b\n   \\]\n2. $$c$$', ['[[a > b]]', '[[c]]']],
  ['> $$\n> a\n>\n> > b\n> $$', ['[[a > b]]']],
  ['| $|x|$ | \\(P(a | b)\\) |\n|-|-|\n| $\\|v\\|$ | $5 |', ['|x|', 'P(a | b)', raw`\|v\|`]],
  ['So:\n\\begin{align*}\na \\\\\n\n- b\n\\end{align*}', [raw`[[\begin{align*} a \\ - b \end{align*}]]`]],
  ['Use \\begin{align} and \\end{align}\n\\begin{itemize}a\\end{itemize}', []],
  ['[$a$](https://example.com/$b$)', ['a']],
  ['`$a` and `b$`\n\n```\n$$c$$\n```\n\n    \\(d\\)\n\n- ~~~math\n  $e$\n  ~~~', []],
  ['A: $$\n\nB: $$\n\n\\[1\\]\n\n\\\\(a\\\\)', []],
])('formulas: %j', (text, expected) => {
  expect(formulas(text)).toEqual(expected);
});

test('no mark shows at any moment of a stream', () => {
  const text = raw`A **bold *b* c** and ~~old~~ ${'`co_de`'}, **注意：**这 [a link](https://example.com/a_b) \(x_1 * y\)

$$
\frac{a}{b}

+ c
$$

\begin{align}
a
\end{align}

So **$a + b$**:
| a |
| - |
| b<br>c |

And:
- **x**
- [x] *end*`;
  for (let end = 1; end <= text.length; end++) {
    const shown = render(text.slice(0, end), true).replace(/<span class="formula.*?<\/span>|<.*?>/gs, '');
    expect(shown, text.slice(0, end)).not.toMatch(/[-*~`[\]$\\|]|&lt;|http/);
  }
});

test.each([
  'It costs $5 and',
  'Use $MY_HOME or',
  '2*3 and 2 * 3',
  'a_b and x <y',
  '20~25',
  'a[0] b',
  'A *.md file\n\nNext',
  'A ** b\n\nNext',
  'A ` b\n\nNext',
  '```sh\nls **a\n\nb *c',
])('a stream adds nothing to plain text: %j', (text) => {
  expect(render(text, true)).toBe(render(text));
});

test.each(['2*', '> ', '- ', '[a](', '$a$ ', 'a\n\n'])('a flood of %j is shown unformatted', (piece) => {
  const text = piece.repeat(100_000);
  expect(render(text) === `<p class="source">${text.replaceAll('>', '&gt;')}</p>`).toBe(true);
});

test('marks in code, or spread over many blocks, are no flood', () => {
  const text = `~~~\n${'2*'.repeat(6000)}\n~~~\n${`- ${'.. '.repeat(100)}\n`.repeat(60)}`;
  expect(parse(text).children.map(({ type }) => type)).toEqual(['code', 'list']);
});

test('TeX that is broken or has no bounds is not typeset', () => {
  const refused = [
    raw`\frac{a`,
    '\\begin{align%\nat}{999999999}a\\end{alignat}',
    raw`\def\a#1{\a{#1#1}}\a{x}`,
    raw`\begin{alignat}{999999999}a\end{alignat}`,
    `${'{'.repeat(3900)}x${'}'.repeat(3900)}`,
    'x+'.repeat(50_000),
  ];
  expect(refused.filter((tex) => typeset(tex, true))).toEqual([]);
  expect(typeset(raw`\begin{alignat*}{2}a&\begin{pmatrix}b\end{pmatrix}\end{alignat*}`, true)).toBeDefined();
  expect(typeset(raw`\rule{9999em}{9999em}`, true)).toContain('height:20em');
  expect(typeset(raw`\href{https://example.com}{a}`, true)).not.toContain('<a ');
});
