import type { MarkdownIt, StateInline, Token } from 'markdown-it';
import { matchAt } from '../text.ts';
import { documentOf } from './document.ts';
import { BLOCK_ELEMENTS, closeTagAt, commentAt, contentModel, copyRawContent, openTagAt } from './html.ts';
import { newToken } from './tokens.ts';

const BACKTICKS = /`+/y;

/** A single backtick between spaces is text, and only longer runs drop the spaces inside them. */
export function codeSpan(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const marks = src[pos] === '`' ? matchAt(BACKTICKS, src, pos)?.[0] : undefined;
  if (!marks) return false;
  const start = pos + marks.length;
  const isLoose = marks.length === 1 && /^\s\s$/.test((src[pos - 1] ?? ' ') + src.charAt(start));
  const end = isLoose ? -1 : src.indexOf(marks, start);
  const isClosed = end >= 0 && end < state.posMax;
  state.pos = isClosed ? end + marks.length : start;
  if (silent) return true;
  const code = src.slice(start, end);
  if (isClosed) state.push('code_inline', 'code', 0).content = marks.length > 1 ? code.replace(/^ | $/g, '') : code;
  else state.pending += marks;
  return true;
}

/** kramdown escapes fewer characters than CommonMark, and two backslashes also break a line. */
export function backslash(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '\\') return false;
  const after = state.src.slice(state.pos + 1, state.pos + 3);
  if (after !== '\\\n' && /^[\n\\.*_+`<>()[\]{}#!:|"'$=~-]/.test(after)) return false;
  if (!silent && after !== '\\\n') state.pending += '\\';
  state.pos++;
  return true;
}

/** Keeps the spaces around a line break, which CommonMark drops. */
export function lineBreak(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '\n') return false;
  state.pos++;
  if (silent) return true;
  const isHard = state.pending.endsWith('  ');
  if (isHard) state.pending = state.pending.slice(0, -2);
  state.push(isHard || documentOf(state.env).options.hard_wrap ? 'hardbreak' : 'softbreak', 'br', 0);
  return true;
}

export function mathSpan(state: StateInline, silent: boolean): boolean {
  const end = state.src.startsWith('$$', state.pos) ? state.src.indexOf('$$', state.pos + 2) : -1;
  if (end < 0 || end >= state.posMax) return false;
  if (!silent) state.push('math_inline', '', 0).content = state.src.slice(state.pos + 2, end).trim();
  state.pos = end + 2;
  return true;
}

const FOOTNOTE_MARKER = /\[\^(\w[\w-]*)\]/y;

export function footnoteMarker(state: StateInline, silent: boolean): boolean {
  // When markdown-it looks ahead for the end of a link's text, any token that opens with "[" ends the link.
  const [whole, name = ''] = (!silent && matchAt(FOOTNOTE_MARKER, state.src, state.pos)) || [];
  if (!whole || !documentOf(state.env).footnotes.has(name)) return false;
  state.push('footnote_marker', '', 0).info = name;
  state.pos += whole.length;
  return true;
}

export function htmlSpan(state: StateInline, silent: boolean, allowsBlocks = false): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== '<') return false;
  const comment = commentAt(src, pos);
  const open = openTagAt(src, pos);
  const tag = open ?? closeTagAt(src, pos);
  let end = tag?.end ?? pos + (comment?.length ?? Infinity);
  if (end > posMax) return false;
  const isText = !allowsBlocks && tag !== undefined && BLOCK_ELEMENTS.has(tag.name);
  const isRaw = open && !isText && !open.isEmpty && contentModel(open, !BLOCK_ELEMENTS.has(open.name)) === 'raw';
  let raw = '';
  if (isRaw) end = copyRawContent(open, src, posMax, { write: (html) => (raw += html) });
  state.pos = end;
  if (silent) return true;
  const type = isText
    ? 'text_special'
    : !tag
      ? 'html_inline'
      : !open
        ? 'tag_close'
        : isRaw || open.isEmpty
          ? 'element'
          : 'tag_open';
  const token = state.push(type, tag?.name ?? '', 0);
  token.content = type === 'element' ? raw : src.slice(pos, end);
  token.attrs = open?.attrs.map(([name, value]) => [name, value.replace(/\n+/g, ' ')]) ?? null;
  return true;
}

/** Closes the tags that a paragraph leaves open, and turns stray closing tags into text. */
export function balanceTags(tokens: Token[]): void {
  const open: string[] = [];
  for (const token of tokens) {
    if (token.type === 'tag_open') {
      open.push(token.tag);
      token.nesting = 1;
    } else if (token.type === 'tag_close' && open.at(-1) === token.tag) {
      open.pop();
      token.nesting = -1;
    } else if (token.type === 'tag_close') token.type = 'text';
  }
  for (const name of open.reverse()) tokens.push(newToken('tag_close', name, -1));
}

/** `***text***` is strong around emphasis, the reverse of CommonMark. */
export function putStrongOutside(tokens: Token[]): void {
  const marks = tokens.filter((token) => token.type !== 'text' || token.content);
  marks.forEach((outer, at) => {
    const inner = marks[at + 1];
    if (outer.type !== 'em_open' || inner?.type !== 'strong_open') return;
    let end = at + 2;
    while (end < marks.length && marks[end]?.type !== 'strong_close') end++;
    const [innerEnd, outerEnd] = [marks[end], marks[end + 1]];
    if (!innerEnd || outerEnd?.type !== 'em_close') return;
    outer.tag = outerEnd.tag = 'strong';
    inner.tag = innerEnd.tag = 'em';
  });
}

/** Emphasis looks only at spaces, and `_` also at letters; CommonMark's rules about punctuation do not apply. */
export function relaxEmphasis(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      let length = 1;
      while (start + length < this.posMax && this.src[start + length] === this.src[start]) length++;
      const before = this.src[start - 1] ?? ' ';
      const after = start + length < this.posMax ? this.src.charAt(start + length) : ' ';
      const isFree = (neighbour: string): boolean => canSplitWord || !/[\p{L}\p{N}]/u.test(neighbour);
      return {
        length,
        can_open: !/[ \t\n]/.test(after) && isFree(before),
        can_close: !/[ \t\n]/.test(before) && isFree(after),
      };
    }
  };
}

/** An address may hold spaces, and is written as it stands. */
export function relaxLinks(md: MarkdownIt): void {
  const { parseLinkDestination } = md.helpers;
  md.validateLink = () => true;
  md.normalizeLink = md.normalizeLinkText = (url) => url;
  md.helpers = {
    ...md.helpers,
    parseLinkDestination(text, start, max) {
      if (text[start] === '<') return parseLinkDestination(text, start, max);
      let depth = 0;
      let pos = start;
      for (; pos < max && depth < 32; pos++) {
        if (text[pos] === '(') depth++;
        else if (text[pos] === ')' ? --depth < 0 : /^\s["']/.test(text.slice(pos, pos + 2))) break;
      }
      return { ok: pos < max, pos, str: text.slice(start, pos).trim() };
    },
  };
}
