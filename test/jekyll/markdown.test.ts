import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markdownToHtml } from '../../src/jekyll/markdown/markdown.ts';

test.each([
  [
    "# It's 1 *a*\n## Dup\n## Dup\n## Own {#x}",
    '<h1 id="its-1-a">It’s 1 <em>a</em></h1>\n<h2 id="dup">Dup</h2>\n<h2 id="dup-1">Dup</h2>\n<h2 id="x">Own</h2>\n',
  ],
  [
    'a\n{: .b #c d="e"}\n\n{:.f}\n> g',
    '<p class="b" id="c" d="e">a</p>\n\n<blockquote class="f">\n  <p>g</p>\n</blockquote>\n',
  ],
  ['[a](b c){:rel="x"} d{:.e}', '<p><a href="b c" rel="x">a</a> d{:.e}</p>\n'],
  ['- a\n\n- b\n- c', '<ul>\n  <li>\n    <p>a</p>\n  </li>\n  <li>b</li>\n  <li>c</li>\n</ul>\n'],
  ['3. a\n  - b', '<ol>\n  <li>a\n    <ul>\n      <li>b</li>\n    </ul>\n  </li>\n</ol>\n'],
  ['a | b', '<table>\n  <tbody>\n    <tr>\n      <td>a</td>\n      <td>b</td>\n    </tr>\n  </tbody>\n</table>\n'],
  ['a\n: b', '<dl>\n  <dt>a</dt>\n  <dd>b</dd>\n</dl>\n'],
  ['<div>\n\n*a*<br>\n\n</div>\n*b*', '<div>\n\n*a*<br />\n\n</div>\n<p><em>b</em></p>\n'],
  ['<div markdown="1">\n*a*\n</div>', '<div>\n  <p><em>a</em></p>\n</div>\n'],
  ['```mermaid\na > b\n```', '<pre><code class="language-mermaid">a &gt; b\n</code></pre>\n'],
  [
    '`a` **b:**c ***d***',
    '<p><code class="language-plaintext highlighter-rouge">a</code> <strong>b:</strong>c <strong><em>d</em></strong></p>\n',
  ],
  ['"a" -- b... $$x_1$$', '<p>“a” – b… \\(x_1\\)</p>\n'],
  ['*[SVG]: Drawing\nan SVG', '<p>an <abbr title="Drawing">SVG</abbr></p>\n'],
  ['', '\n'],
])('%j', (markdown, html) => {
  expect(markdownToHtml(markdown)).toBe(html);
});

test('footnotes are numbered by first use, and link back to every use', () => {
  const html = markdownToHtml('a[^y] b[^x] c[^y]\n\n[^x]: X\n[^y]: Y\n[^z]: Z');
  expect(html.match(/(?<=rel="footnote">)\d/g)).toEqual(['1', '2', '1']);
  expect(html.match(/(?<=<li id=")[^"]+|(?<=href=")#fnref[^"]+/g)).toEqual([
    'fn:y',
    '#fnref:y',
    '#fnref:y:1',
    'fn:x',
    '#fnref:x',
  ]);
});

test('a table of contents lists the headings that do not opt out', () => {
  const html = markdownToHtml('* x\n{:toc}\n\n# A\n## B\n## C\n{:.no_toc}');
  expect(html.match(/(?<=href="#)\w/g)).toEqual(['a', 'b']);
});

test('nesting without end is an error, not a crash', () => {
  expect(() => markdownToHtml(`${'> '.repeat(5000)}a`)).toThrow('nested more than 100 deep');
});

test('any mix of marks converts, the same with either line end', () => {
  const marks = fc.constantFrom(
    ...'\n \n\n - 1. > # ` ``` * _ [ ] ( ) [^a] [^a]: : | --- {:.a} {:toc} ^ <div> </div> <b> <hr> <!-- --> $$ " \\ a \t'.split(
      ' ',
    ),
    ' ',
    '    ',
    '<div markdown="1">',
  );
  fc.assert(
    fc.property(fc.array(marks, { maxLength: 30, size: 'max' }), (parts) => {
      const text = parts.join('');
      expect(markdownToHtml(text.replaceAll('\n', '\r\n'))).toBe(markdownToHtml(text));
    }),
    { seed: 8, numRuns: 2000 },
  );
});
