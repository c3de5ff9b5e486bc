import { readFileSync } from 'node:fs';

/** The viewer as one browser script, which the build puts beside the command's own code. */
export function pageScript(): string {
  const runsFromSource = import.meta.url.endsWith('.ts');
  return readFileSync(new URL(`${runsFromSource ? '../../../dist' : '.'}/viewer-page.js`, import.meta.url), 'utf8');
}
