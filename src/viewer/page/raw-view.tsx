import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useWindow } from './use-window.ts';

const ROW_HEIGHT = 20;
const CHARACTER_WIDTH = 7.83;
const MARGINS = 48;
/** Up to here the text is in the DOM whole, so that selecting it works as on any page. */
const WHOLE_LENGTH = 300_000;
const COLOURED_LENGTH = 40_000;

const TOKEN = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")(?=(\s*:)?)|(-?\d[\d.eE+-]*)|\b(true|false)\b|\bnull\b/g;

/** A stretch of the text to point out: the current match, or a syntax error. */
export interface Span {
  begin: number;
  end: number;
}

interface RawProps {
  text: string;
  mark: Span | undefined;
}

function withMark({ text, mark }: RawProps, begin: number, end: number): ComponentChildren {
  if (!mark || mark.end <= begin || mark.begin >= end) return text.slice(begin, end);
  const [from, to] = [Math.max(begin, mark.begin), Math.min(end, mark.end)];
  return [text.slice(begin, from), <mark key="mark">{text.slice(from, to)}</mark>, text.slice(to, end)];
}

function coloured(props: RawProps): ComponentChildren {
  const parts: ComponentChildren[] = [];
  let copied = 0;
  for (const { 0: token, 1: string, 2: colon, 3: number, 4: boolean, index } of props.text.matchAll(TOKEN)) {
    const kind = colon ? 'key' : string ? 'string' : number ? 'number' : boolean ? 'boolean' : 'null';
    parts.push(
      withMark(props, copied, index),
      <span class={kind}>{withMark(props, index, index + token.length)}</span>,
    );
    copied = index + token.length;
  }
  return [...parts, withMark(props, copied, props.text.length)];
}

function WholeText(props: RawProps): VNode {
  const { text, mark } = props;
  const scroller = useRef<HTMLElement>(null);
  const content = useMemo(
    () => (text.length <= COLOURED_LENGTH ? coloured(props) : withMark(props, 0, text.length)),
    [text, mark?.begin, mark?.end],
  );
  useLayoutEffect(() => scroller.current?.querySelector('mark')?.scrollIntoView({ block: 'center' }), [content]);
  return (
    <section class="scroller" ref={scroller} tabIndex={0} aria-label="The response as text">
      <pre class="raw">{content}</pre>
    </section>
  );
}

/** Where each row starts when lines wrap at `columns`, and then the text's length. */
function rowStarts(text: string, columns: number): number[] {
  const starts: number[] = [];
  for (let at = 0, lineEnd = 0; at < text.length; ) {
    if (at >= lineEnd) lineEnd = text.indexOf('\n', at) + 1 || text.length;
    starts.push(at);
    at = lineEnd - at <= columns + 1 ? lineEnd : at + columns;
    // A surrogate pair stays on one row.
    if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) at++;
  }
  starts.push(text.length);
  return starts;
}

function LongText(props: RawProps): VNode {
  const { text, mark } = props;
  const columns = Math.max(20, Math.floor((useRef(innerWidth).current - MARGINS) / CHARACTER_WIDTH));
  const starts = useMemo(() => rowStarts(text, columns), [text]);
  const { scroller, rows, before, after, show } = useWindow(starts.length - 1, ROW_HEIGHT);
  useLayoutEffect(() => {
    if (mark) show(Math.max(0, starts.findIndex((start) => start > Math.min(mark.begin, text.length - 1)) - 1));
  }, [mark?.begin, starts]);
  return (
    <section class="scroller" ref={scroller} tabIndex={0} aria-label="The response as text">
      <div class="raw rows" style={{ paddingBlock: `${before}px ${after}px` }}>
        {rows.map((row) => (
          <div key={row}>{withMark(props, starts[row] as number, starts[row + 1] as number)}</div>
        ))}
      </div>
    </section>
  );
}

/** The response's text, with `tools` above it. */
export function RawView({ tools, ...props }: RawProps & { tools: ComponentChildren }): VNode {
  return (
    <div class="code-view">
      {tools && <div class="view-tools">{tools}</div>}
      {props.text.length <= WHOLE_LENGTH ? <WholeText {...props} /> : <LongText {...props} />}
    </div>
  );
}
