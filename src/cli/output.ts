import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fchmodSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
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

const RUN_ID = randomBytes(6).toString('hex');
let temporaries = 0;

/** A hidden name that no other file or process has. */
export function temporaryName(): string {
  return `.millrace-${RUN_ID}-${temporaries++}.tmp`;
}

/** Puts a whole new file in the place of `path`, whose directory exists, or leaves what is there untouched. */
export function replaceFile(path: string, content: string, mode?: number): void {
  const temporary = join(dirname(path), temporaryName());
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** A file that is written in pieces beside its place, and takes that place on `commit`. Its directory is made. */
export class PendingFile {
  private descriptor: number | undefined;
  private move: { from: string; to: string } | undefined;

  constructor(private readonly path: string) {
    this.attempt(() => {
      if (path.endsWith('/') || path.endsWith(sep)) throw new Error('it is a directory');
      const earlier = statSync(path, { throwIfNoEntry: false });
      // A device or a named pipe, such as /dev/null, is written to and never replaced.
      if (earlier && !earlier.isFile()) {
        this.descriptor = openSync(path, 'w');
        return;
      }
      if (earlier) accessSync(path, constants.W_OK);
      const to = targetOf(path);
      const from = join(dirname(to), temporaryName());
      mkdirSync(dirname(to), { recursive: true });
      this.descriptor = openSync(from, 'wx', earlier?.mode);
      this.move = { from, to };
      if (earlier) fchmodSync(this.descriptor, earlier.mode);
    });
  }

  write(content: string): void {
    this.attempt(() => writeFileSync(this.descriptor as number, content));
  }

  commit(): void {
    this.attempt(() => {
      this.close();
      if (this.move) renameSync(this.move.from, this.move.to);
      this.move = undefined;
    });
  }

  /** Leaves things as they were. Does nothing after `commit`. */
  discard(): void {
    this.close();
    if (this.move) rmSync(this.move.from, { force: true });
    this.move = undefined;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw cannotWrite(this.path, error);
    }
  }
}

/** Writes all of a file or none of it, makes its directory, and keeps an earlier file's permissions. */
export function writeFileAtomically(path: string, content: string): void {
  const file = new PendingFile(path);
  file.write(content);
  file.commit();
}

/** Whether the value of an `-o` flag means standard output, which the shell may have opened to append. */
export function isStdout(path: string | undefined): path is undefined | '-' | '/dev/stdout' {
  return path === undefined || path === '-' || path === '/dev/stdout';
}

/** Writes a command's result to the file of its `-o` flag, or to standard output without one or for `-`. */
export async function writeOutput(path: string | undefined, content: string): Promise<void> {
  if (isStdout(path)) await print(content);
  else writeFileAtomically(path, content);
}
