import type { FS } from '../host/host.ts';

function dirname(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf('/')));
}

/** The `templates` option as a file system. */
export function mapFs(templates: Readonly<Record<string, string>>): FS {
  const existsSync = (path: string): boolean => Object.hasOwn(templates, path) && typeof templates[path] === 'string';
  const readFileSync = (path: string): string => {
    if (!existsSync(path)) throw new Error(`ENOENT: ${path}`);
    return templates[path] as string;
  };
  return {
    sep: '/',
    dirname,
    existsSync,
    readFileSync,
    exists: async (path) => existsSync(path),
    readFile: async (path) => readFileSync(path),
    resolve(dir, file, ext) {
      if (dir === '.') return file + ext;
      const segments = dir ? dir.split(/\/+/) : [];
      for (const segment of (file + ext).split('/')) {
        if (segment === '..') segments.pop();
        else if (segment && segment !== '.') segments.push(segment);
      }
      return segments.join('/');
    },
    // A name that has its extension already.
    fallback: (file) => file,
    siblings: (file) =>
      Object.keys(templates).flatMap((path) => (dirname(path) === dirname(file) ? path.replace(/.*\//, '') : [])),
  };
}
