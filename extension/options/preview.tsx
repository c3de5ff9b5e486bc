import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { colourSchemeFor, sanitize, showPage } from '../../src/viewer/page/template-dom.ts';
import type { Theme } from '../../src/viewer/page/theme.ts';

/** A template's output in a frame that runs no script, sends no form and follows no link. */
export function Preview({ html, source, theme }: { html: string; source: string; theme: Theme }): VNode {
  const [frame, setFrame] = useState<Document | null>(null);
  const page = useMemo(() => sanitize(html), [html]);
  const scheme = colourSchemeFor(source, theme);

  // The document is filled in from here, not loaded anew, so that typing neither flashes it nor scrolls it to the top.
  useLayoutEffect(() => {
    if (!frame) return;
    frame.documentElement.setAttribute('data-theme', theme);
    return showPage(frame, page, scheme);
  }, [frame, page, theme, scheme]);

  function onLoad({ currentTarget: { contentDocument } }: { currentTarget: HTMLIFrameElement }): void {
    contentDocument?.addEventListener(
      'click',
      (event) => (event.target as Element).closest('a, area') && event.preventDefault(),
    );
    setFrame(contentDocument);
  }

  return (
    <iframe
      title="Preview"
      sandbox="allow-same-origin"
      srcdoc="<!doctype html><html lang='en'><title>Preview</title>"
      style={{ colorScheme: scheme }}
      onLoad={onLoad}
    />
  );
}
