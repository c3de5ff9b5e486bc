import { createHash, createHmac } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { PassThrough } from 'node:stream';
import type { FS, Host, OutputStream } from './host.ts';

function attempt<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function decode(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE() : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : undefined;
  return encoding ? new TextDecoder(encoding).decode(bytes) : bytes.toString();
}

export function isInside(root: string, file: string): boolean {
  const path = relative(root, file);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

const fs: FS = {
  sep,
  dirname,
  exists: (path) =>
    stat(path).then(
      (stats) => stats.isFile(),
      () => false,
    ),
  existsSync: (path) => attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false, false),
  readFile: async (path) => decode(await readFile(path)),
  readFileSync: (path) => decode(readFileSync(path)),
  resolve: (dir, file, ext) => resolve(dir, extname(file) ? file : file + ext),
  contains: (root, file) =>
    Promise.all([realpath(root), realpath(file)]).then(
      (real) => isInside(...real),
      () => false,
    ),
  containsSync: (root, file) => attempt(() => isInside(realpathSync.native(root), realpathSync.native(file)), false),
  fallback: (file) => attempt(() => createRequire(join(process.cwd(), 'index.js')).resolve(file), undefined),
  siblings: (file) => attempt(() => readdirSync(dirname(file)).filter((name) => name[0] !== '.'), []),
};

function openStream(): OutputStream {
  const stream = new PassThrough();
  let drained: Promise<void> | undefined;
  const waitForReader = (): Promise<void> =>
    new Promise((done) => {
      const finish = (): void => {
        stream.off('drain', finish).off('close', finish);
        drained = undefined;
        done();
      };
      stream.on('drain', finish).on('close', finish);
    });
  return {
    stream,
    write(chunk) {
      if (stream.destroyed) throw new Error('the stream was closed by its reader');
      if (chunk && !stream.write(chunk)) drained ??= waitForReader();
      return drained;
    },
    end: () => stream.end(),
    // A moment later, so that a reader gets what was written before the error.
    fail: (error) => setImmediate(() => stream.destroy(error)),
  };
}

export const host: Host = {
  fs,
  sha256: (text, key) =>
    (key === undefined ? createHash('sha256') : createHmac('sha256', key)).update(text).digest('hex'),
  openStream,
};
