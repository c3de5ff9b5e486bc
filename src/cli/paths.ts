import { realpathSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { isInside } from '../host/node.ts';

/** A path as the user would type it: relative if it is under the working directory. */
export function shortPath(path: string): string {
  return isAbsolute(path) && isInside(process.cwd(), path) ? relative(process.cwd(), path) || '.' : path;
}

const EXCERPT_LINE = /^\s*\d* \|/;

/** Takes the working directory off the paths in an error's report. Excerpts stay as written, above their carets. */
export function shortenPaths(report: string): string {
  const cwd = process.cwd();
  if (cwd.endsWith(sep)) return report;
  const prefix = new RegExp(`(?<=^|[\\s",])${(cwd + sep).replace(/[^\w/]/g, '\\$&')}`, 'g');
  return report
    .split('\n')
    .map((line) => (EXCERPT_LINE.test(line) ? line : line.replace(prefix, '')))
    .join('\n');
}

/** Nothing, for a path that cannot be reached for any reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The real path of a regular file. */
export function realFile(path: string | undefined): string | undefined {
  return path !== undefined && statOf(path)?.isFile() ? realpathSync.native(path) : undefined;
}
