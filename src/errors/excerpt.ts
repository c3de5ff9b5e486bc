import { lineStarts, positionOf, type Span } from './span.ts';

/** Minified pages have lines of any length; an excerpt shows this much around the fault. */
const WINDOW = 120;

function lineText(input: string, line: number, from: number): string {
  const starts = lineStarts(input);
  const begin = (starts[line - 1] as number) + from;
  return input.slice(begin, Math.min(starts[line] ?? input.length, begin + WINDOW)).replace(/\r?\n?$/, '');
}

function windowStart(column: number): number {
  return column < WINDOW - 20 ? 0 : column - WINDOW / 2;
}

/** The faulty line and the one above it, with carets and the hint under the span. */
export function excerptOf(span: Span, hint?: string): string {
  const [line, column] = positionOf(span);
  const from = windowStart(column);
  const row = (label: number | '', text: string): string =>
    `  ${String(label).padStart(String(line).length)} | ${text}`.trimEnd();
  const text = lineText(span.input, line, from);
  const indent = text.slice(0, column - 1 - from).replace(/[^\t]/g, ' ');
  const carets = '^'.repeat(Math.max(1, Math.min(span.end - span.begin, text.length - indent.length)));
  const above = line > 1 ? `${row(line - 1, lineText(span.input, line - 1, 0))}\n` : '';
  return `${above}${row(line, text)}\n${row('', `${indent}${carets} ${hint ?? ''}`)}`;
}

/** The excerpt in the layout that LiquidJS programs find in `error.context` and `error.stack`. */
export function contextOf(span: Span): string {
  const [line, column] = positionOf(span);
  const last = Math.min(line + 3, lineStarts(span.input).length);
  const rows: string[] = [];
  for (let at = Math.max(line - 2, 1); at <= last; at++) {
    const from = at === line ? windowStart(column) : 0;
    const gutter = `${at === line ? '>>' : '  '} ${String(at).padStart(String(last).length)}| `;
    rows.push(gutter + lineText(span.input, at, from));
    if (at === line) rows.push('^'.padStart(gutter.length + column - from));
  }
  return rows.join('\n');
}
