import type { Command } from 'commander';
import { addLanguageFlags, addRenderFlags, type EngineFlags } from '../engine-flags.ts';

export interface RenderFlags extends EngineFlags {
  data?: string;
  output?: string;
}

export function register(program: Command): void {
  const command = program
    .command('render')
    .description('render a template with JSON or YAML data')
    .argument('<template>', 'the template file, or - for standard input')
    .option('-d, --data <file>', 'a JSON or YAML file, or - for standard input')
    .option('-o, --output <file>', 'write to this file, not to standard output');
  addRenderFlags(addLanguageFlags(command)).action(async (template: string, flags: RenderFlags) => {
    const { renderOnce } = await import('../render.ts');
    await renderOnce(template, flags);
  });
}
