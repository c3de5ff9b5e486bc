import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { folderWith, millrace } from '../cli/run.ts';

export const page = (body = '', header = '') => `---\n${header && `${header}\n`}---\n${body}`;

export function filesIn(directory: string): Record<string, string> {
  const entries = readdirSync(directory, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(directory, path), readFileSync(path, 'utf8')]));
}

export async function buildIn(folder: string, ...flags: string[]) {
  const result = await millrace(['jekyll', 'build', ...flags], { cwd: folder });
  return { ...result, folder, output: () => filesIn(join(folder, '_site')) };
}

export function build(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  return buildIn(folderWith(files), ...flags);
}
