import DOMPurify, { type Config } from 'dompurify';
import type { Theme } from './theme.ts';

const CONFIG: Config = {
  WHOLE_DOCUMENT: true,
  FORBID_TAGS: ['script', 'iframe', 'object', 'embed', 'link', 'meta', 'base'],
  ADD_TAGS: ['use'],
  ADD_ATTR: ['target'],
};

const URL_ATTRIBUTES = new Set(['href', 'xlink:href', 'src', 'srcset', 'poster', 'background', 'action']);
const BANNED_URL = /(?:^|,)(?:data|javascript):/i;
const BANNED_CSS_URL = /((?:url\(|image-set\(|@import)\s*["']?\s*)(?:data|javascript):/gi;

function withoutBannedUrls(css: string): string {
  return css.replace(BANNED_CSS_URL, '$1about:invalid#');
}

/** DOMPurify lets `data:` through on images and does not read CSS, so both are seen to here. */
function createPurifier(): typeof DOMPurify {
  const purifier = DOMPurify(window);
  purifier.addHook('uponSanitizeAttribute', (element, attribute) => {
    const { attrName, attrValue } = attribute;
    if (attrName === 'style') attribute.attrValue = withoutBannedUrls(attrValue);
    if (!URL_ATTRIBUTES.has(attrName)) return;
    const isForeignShape = element.localName === 'use' && !attrValue.startsWith('#');
    if (isForeignShape || BANNED_URL.test(attrValue.replace(/[\s\p{Cc}]/gu, ''))) attribute.keepAttr = false;
  });
  purifier.addHook('uponSanitizeElement', (node, { tagName }) => {
    if (tagName === 'style') node.textContent = withoutBannedUrls(node.textContent ?? '');
  });
  return purifier;
}

let purifier: typeof DOMPurify | undefined;

/** A template's output as safe nodes: an `<html>` element with a head and a body. */
export function sanitize(html: string): HTMLElement {
  purifier ??= createPurifier();
  return purifier.sanitize(html, { ...CONFIG, RETURN_DOM: true }) as HTMLElement;
}

/** A template that picks colours of its own but none for the dark would be unreadable on the browser's dark canvas. */
export function colourSchemeFor(source: string, theme: Theme): Theme {
  return /data-theme|color-scheme|light-dark/.test(source) || !/color\s*:|background/.test(source) ? theme : 'light';
}

/** Styles that any rule of the template overrides. */
function defaultStyle(target: Document, scheme: Theme): HTMLStyleElement {
  const style = target.createElement('style');
  // Chrome gives the body of an extension's page, and so of the preview, a small font of its own.
  style.textContent = `:where(html){color-scheme:${scheme};font-family:Inter,system-ui,sans-serif}body{font:inherit}:where(body){margin:16px}`;
  return style;
}

/** Makes a sanitized page the content of `target`, and returns the way to take it out again. */
export function showPage(target: Document, page: HTMLElement, scheme: Theme): () => void {
  const [head, body] = ['head', 'body'].map((name) => page.querySelector(name));
  const headNodes = [defaultStyle(target, scheme), ...(head?.childNodes ?? [])];
  const bodyBefore = target.body;
  target.head.prepend(...headNodes);
  if (body) bodyBefore.replaceWith(body);
  // The same nodes go back into the page, so that what the reader opened stays open for the next showing.
  return () => {
    headNodes.shift()?.remove();
    head?.append(...headNodes);
    if (!body) return;
    body.replaceWith(bodyBefore);
    page.append(body);
  };
}
