import { scopeOf } from '../data/scope.ts';
import type { RenderFlags } from './commands/render.ts';
import { createEngine, engineOptions, templateName } from './engine.ts';
import { readData, readText, refuseSharedStdin } from './input.ts';
import { writeOutput } from './output.ts';

export async function renderOnce(template: string, flags: RenderFlags): Promise<void> {
  refuseSharedStdin({ 'the template': template, '--data': flags.data });
  const engine = await createEngine(engineOptions(flags, template));
  const source = await readText(template);
  const scope = flags.data === undefined ? {} : scopeOf(await readData(flags.data));
  await writeOutput(flags.output, engine.renderSync(engine.parse(source, templateName(template)), scope));
}
