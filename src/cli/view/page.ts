import { createHash } from 'node:crypto';
import { escapeHtml } from '../../viewer/escape.ts';
import { SNAPSHOT_ID, type Snapshot } from '../../viewer/snapshot.ts';
import { pageScript } from './page-script.ts';

/** The only things in a script's text that HTML's parser acts on. */
const SCRIPT_BREAKERS = /<(?=\/script|!--)/gi;

/** One HTML file with the viewer and the response in it. No script but the viewer's own can run there. */
export function pageFor(snapshot: Snapshot): string {
  const script = pageScript().replace(SCRIPT_BREAKERS, '\\x3c');
  const hash = createHash('sha256').update(script).digest('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-${hash}'; connect-src 'none'; object-src 'none'; base-uri 'none'">
<title>${escapeHtml(snapshot.address)}</title>
</head>
<body>
<noscript>This page needs JavaScript to show its data.</noscript>
<script type="application/json" id="${SNAPSHOT_ID}">${JSON.stringify(snapshot).replace(SCRIPT_BREAKERS, '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
