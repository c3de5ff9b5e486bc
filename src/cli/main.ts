import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { commands } from './commands.ts';
import { describeError, EXIT_FAULT, EXIT_USAGE, UsageError } from './errors.ts';
import { warn } from './terminal.ts';

function createProgram(): Command {
  const program = new Command('millrace')
    .description('Render and check Liquid templates')
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const command of commands) command.register(program);
  return program;
}

function exitCodeAfter(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  warn(describeError(error));
  return error instanceof UsageError ? EXIT_USAGE : EXIT_FAULT;
}

/** Runs one command line. A command fails by throwing, or by setting `process.exitCode` once it has said why. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}
