import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, readlinkSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, systemReason } from './errors.ts';
import { shortPath } from './paths.ts';
import { print } from './terminal.ts';

export function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`cannot write ${shortPath(path)}: ${systemReason(error)}`);
}

/** Where a write to `path` lands. A link stays a link, even when its target is still to be made. */
function targetOf(path: string): string {
  try {
    return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
  } catch {
    return path;
  }
}

const TEMPORARY_NAME = `.millrace-${randomBytes(6).toString('hex')}.tmp`;

/** Puts a whole new file in the place of `path`, whose directory exists, or leaves what is there untouched. */
export function replaceFile(path: string, content: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(path), TEMPORARY_NAME);
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes all of a file or none of it, makes its directory, and keeps an earlier file's permissions. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  try {
    const earlier = statSync(path, { throwIfNoEntry: false });
    // A device or a named pipe, such as /dev/null, is written to and never replaced.
    if (earlier && !earlier.isFile()) return void writeFileSync(path, content);
    const target = targetOf(path);
    mkdirSync(dirname(target), { recursive: true });
    replaceFile(target, content, earlier?.mode);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Writes a command's result to the file of its `-o` flag, or to standard output without one or for `-`. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  if (path === undefined || path === '-') await print(content);
  else writeFileAtomically(path, content);
}
