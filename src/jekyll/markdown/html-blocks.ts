import type { StateBlock } from 'markdown-it';
import { documentOf } from './document.ts';
import {
  type ContentModel,
  commentAt,
  contentModel,
  copyRawContent,
  extentOf,
  type OpenTag,
  openTagAt,
  SPAN_ELEMENTS,
} from './html.ts';
import { append, type BlockRule, parseBlocks, pushInline, resumeAt } from './lines.ts';

function write(state: StateBlock, html: string): void {
  const last = state.tokens.at(-1);
  if (last?.type === 'raw') last.content += html;
  else state.push('raw', '', 0).content = html;
}

/** Adds an element, and gives the position after it. A nested one stands in raw HTML, which has its own line breaks. */
function pushElement(state: StateBlock, tag: OpenTag, model: ContentModel, isNested: boolean): number {
  const open = state.push('html_open', tag.name, 1);
  open.attrs = tag.attrs;
  open.meta = { model, isNested, isEmpty: tag.isEmpty };
  let end = tag.end;
  if (!tag.isEmpty && model === 'raw') {
    end = copyRawContent(tag, state.src, state.src.length, {
      write: (html) => write(state, html),
      take(inner) {
        const innerModel = contentModel(inner, false);
        return innerModel === 'raw' ? undefined : pushElement(state, inner, innerModel, true);
      },
    });
  } else if (!tag.isEmpty) {
    const [innerEnd, outerEnd] = extentOf(tag, state.src);
    const content = state.src.slice(tag.end, innerEnd);
    if (model === 'span') pushInline(state, content);
    else if (content.trim())
      append(state, parseBlocks(state, content.replace(/^[ \t]*\n/, '').replace(/\n[ \t]+$/, '\n')));
    end = outerEnd;
  }
  state.push('html_close', tag.name, -1);
  return end;
}

function pushHtmlAt(state: StateBlock, at: number): number | undefined {
  if (state.src[at] !== '<') return undefined;
  const comment = commentAt(state.src, at);
  if (comment) {
    state.push('comment', '', 0).content = comment;
    return at + comment.length;
  }
  const tag = openTagAt(state.src, at);
  if (!tag || SPAN_ELEMENTS.has(tag.name)) return undefined;
  return pushElement(state, tag, contentModel(tag, Boolean(documentOf(state.env).options.parse_block_html)), false);
}

/** An HTML block runs to its closing tag, whatever blank lines lie between. */
export const htmlBlock: BlockRule = (state, line, endLine) => {
  let end = pushHtmlAt(state, state.skipSpaces(state.bMarks[line] as number));
  if (end === undefined) return false;
  for (let next: number | undefined = end; next !== undefined; next = pushHtmlAt(state, state.skipSpaces(next))) {
    end = next;
  }
  resumeAt(state, line, end, endLine);
  return true;
};
