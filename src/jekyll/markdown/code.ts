import type { Token } from 'markdown-it';
import { escapeText } from '../text.ts';
import type { CodeOptions, Highlighter, MarkdownDocument } from './document.ts';
import { attributesText } from './html.ts';
import { LANGUAGES } from './languages.ts';

export function colored(code: string, language: string, highlight: Highlighter | undefined): string {
  const isPlain = language === 'plaintext' || language === 'text' || !LANGUAGES.has(language);
  return (isPlain ? undefined : highlight?.(code, language)) ?? escapeText(code);
}

/** The table that puts line numbers beside highlighted code. */
export function withLineNumbers(html: string, code: string, codeClass: string, gutterClass: string): string {
  const lines = code.replace(/\n$/, '').split('\n');
  const numbers = lines.map((_, at) => `${at + 1}\n`).join('');
  const gutter = `<td class="${gutterClass} gl"><pre class="lineno">${numbers}</pre></td>`;
  const body = `<td class="${codeClass}"><pre>${html}${code.endsWith('\n') ? '' : '\n'}</pre></td>`;
  return `<table class="rouge-table"><tbody><tr>${gutter}${body}</tr></tbody></table>`;
}

interface Styled {
  readonly html: string;
  readonly attrs: string;
  readonly options: CodeOptions;
}

function languageOf(token: Token): string | undefined {
  return /(?:^|\s)language-(\S+)/.exec(String(token.attrGet('class') ?? ''))?.[1];
}

function withClass(token: Token, value: string): Token['attrs'] {
  const attrs = token.attrs ?? [];
  // A class that names only the language goes last.
  if (/^(language-\S+)?$/.test(String(token.attrGet('class') ?? ''))) {
    return [...attrs.filter(([name]) => name !== 'class'), ['class', value]];
  }
  return attrs.map(([name, old]) => [name, name === 'class' ? value : old]);
}

function styled(token: Token, kind: 'block' | 'span', document: MarkdownDocument): Styled | undefined {
  const { syntax_highlighter: name = 'rouge', syntax_highlighter_opts: all } = document.options;
  const options = { ...all, ...all?.[kind] };
  const named = languageOf(token);
  const language = named ?? options.default_lang ?? 'plaintext';
  if (name !== 'rouge' || options.disable || !LANGUAGES.has(language)) return undefined;
  const classes = [named ? '' : `language-${language}`, token.attrGet('class'), 'highlighter-rouge'];
  const attrs = attributesText(withClass(token, classes.filter(Boolean).join(' ')));
  return { html: colored(token.content, language, document.highlight), attrs, options };
}

export function codeSpanHtml(token: Token, document: MarkdownDocument): string {
  const code = styled(token, 'span', document);
  return `<code${code?.attrs ?? attributesText(token.attrs)}>${code?.html ?? escapeText(token.content)}</code>`;
}

export function codeBlockHtml(token: Token, indent: string, document: MarkdownDocument): string {
  const code = styled(token, 'block', document);
  if (code) {
    const { css_class: name = 'highlight', line_numbers: isNumbered } = code.options;
    const html = isNumbered ? withLineNumbers(code.html, token.content, 'rouge-code', 'rouge-gutter') : code.html;
    const pre = `<pre${attributesText([['class', name]])}><code>${html}</code></pre>`;
    return `${indent}<div${code.attrs}><div class="highlight">${pre}</div>${indent}</div>\n`;
  }
  const language = languageOf(token);
  const others = String(token.attrGet('class') ?? '')
    .replace(`language-${language}`, '')
    .trim();
  const outer = attributesText(withClass(token, others)?.filter(([name, value]) => name !== 'class' || value) ?? null);
  const inner = language ? attributesText([['class', `language-${language}`]]) : '';
  return `${indent}<pre${outer}><code${inner}>${escapeText(token.content) || '\n'}</code></pre>\n`;
}
