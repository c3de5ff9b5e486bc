import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { RootFinder } from '../../analysis/templates.ts';
import { InputError } from '../errors.ts';
import { cannotRead, nameOf, STDIN } from '../input.ts';
import { isInside } from '../paths.ts';

function isDirectory(path: string): boolean {
  try {
    return path !== STDIN && statSync(path).isDirectory();
  } catch {
    // Reading it as a file will give the reason.
    return false;
  }
}

/** `seen` keeps a link to a parent from being followed for ever. */
function* filesUnder(directory: string, extname: string, seen: Set<string>): Iterable<string> {
  let names: string[];
  try {
    const real = realpathSync(directory);
    names = seen.has(real) ? [] : readdirSync(directory).sort();
    seen.add(real);
  } catch (error) {
    throw cannotRead(directory, error);
  }
  for (const name of names) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const path = join(directory, name);
    if (isDirectory(path)) yield* filesUnder(path, extname, seen);
    else if (name.toLowerCase().endsWith(extname.toLowerCase())) yield path;
  }
}

/** The files that are named, and those with the extension under the directories that are. */
export function templateFiles(paths: readonly string[], extname: string): string[] {
  const files = paths.flatMap((path) => {
    if (!isDirectory(path)) return [path];
    const found = [...filesUnder(path, extname, new Set())];
    if (found.length > 0) return found;
    throw new InputError(`${nameOf(path)} has no ${extname} files; for another extension, use --extname`);
  });
  return [...new Set(files.map((file) => (file === STDIN ? file : resolve(file))))];
}

/** Without `--root`, a partial is looked for beside the file that names it, then upwards as far as the path given. */
export function nearbyRoots(paths: readonly string[]): RootFinder {
  const bases = [...new Set(paths.map((path) => resolve(isDirectory(path) ? path : dirname(path))))];
  return (file = '') => {
    const roots = [dirname(resolve(file))];
    for (let last = roots[0] as string; dirname(last) !== last; last = dirname(last)) {
      if (!bases.some((base) => isInside(base, dirname(last)))) break;
      roots.push(dirname(last));
    }
    return roots;
  };
}
