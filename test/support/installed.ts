import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith } from './folders.ts';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

/** A folder in which `millrace` is the built package. */
export function appWith(files: Record<string, string>): string {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(projectRoot, join(folder, 'node_modules/millrace'), 'junction');
  return folder;
}

export function node(cwd: string, ...args: string[]): string {
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

export function millrace(cwd: string, ...args: string[]): string {
  return node(cwd, join(projectRoot, 'dist/bin.cjs'), ...args);
}
