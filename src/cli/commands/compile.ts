import { type Command, Option } from 'commander';
import type { CompileFlags } from '../compile/run.ts';
import { addDialectFlags, DEFAULT_EXTNAME } from '../engine-flags.ts';

export function register(program: Command): void {
  const command = program
    .command('compile')
    .description('write templates as an ES module that needs no eval and no files')
    .argument('<dir>', 'the directory of templates, partials and layouts')
    .requiredOption('-o, --output <file>', 'the module to write; its types go beside it')
    .option('--extname <ext>', 'the extension of the templates', DEFAULT_EXTNAME)
    .option('--plugin <file...>', 'modules whose default export registers your tags, or replaces built-in filters')
    .option('--strict', 'an undefined variable is an error')
    .addOption(new Option('--autoescape <kind>', 'escape every output').choices(['html', 'json']));
  addDialectFlags(command).action(async (directory: string, flags: CompileFlags) => {
    const { compileDirectory } = await import('../compile/run.ts');
    await compileDirectory(directory, flags);
  });
}
