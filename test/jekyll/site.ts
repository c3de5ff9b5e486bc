import { join } from 'node:path';
import { folderWith, millrace } from '../cli/run.ts';
import { readFiles } from '../support/folders.ts';

export const page = (body = '', header = '') => `---\n${header && `${header}\n`}---\n${body}`;

export async function buildIn(folder: string, ...flags: string[]) {
  const result = await millrace(['jekyll', 'build', ...flags], { cwd: folder });
  return { ...result, folder, output: () => readFiles(join(folder, '_site')) };
}

export function build(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  return buildIn(folderWith(files), ...flags);
}
