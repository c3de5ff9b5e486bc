import type { FS } from '../host/host.ts';

function dirname(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf('/')));
}

function join(dir: string, file: string): string {
  const segments = dir ? dir.split(/\/+/) : [];
  for (const segment of file.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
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
      const path = dir === '.' ? file : join(dir, file);
      return existsSync(path + ext) || !existsSync(path) ? path + ext : path;
    },
    siblings: (file) =>
      Object.keys(templates).flatMap((path) => (dirname(path) === dirname(file) ? path.replace(/.*\//, '') : [])),
  };
}
