import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { main } from '../../src/cli/main.ts';

export { folderWith } from '../support/folders.ts';

/** Node's arguments for the real executable, from source, for the few tests that need a process of their own. */
export const executable = [
  '--import',
  new URL('../../node_modules/tsx/dist/loader.mjs', import.meta.url).href,
  fileURLToPath(new URL('../../src/cli/bin.ts', import.meta.url)),
];

function capture(name: 'stdout' | 'stderr', isTTY: boolean) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  const spy = vi.spyOn(process, name, 'get').mockReturnValue(Object.assign(stream, { isTTY }) as never);
  return { spy, text: () => Buffer.concat(chunks).toString() };
}

interface RunOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  /** Standard error is a terminal. */
  terminal?: boolean;
  /** What the executable is called. */
  name?: string;
}

/** Runs a command line in this process. */
export async function millrace(args: string[], { cwd = '.', stdin = '', terminal = false, name }: RunOptions = {}) {
  const home = process.cwd();
  const input = vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(stdin)]) as never);
  const stdout = capture('stdout', false);
  const stderr = capture('stderr', terminal);
  try {
    process.chdir(cwd);
    await main(args, name);
    return { code: Number(process.exitCode ?? 0), stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of [input, stdout.spy, stderr.spy]) spy.mockRestore();
  }
}
