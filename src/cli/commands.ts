import type { Command } from 'commander';
import * as render from './commands/render.ts';

/** In the order of `--help`. Every start loads these modules, so each imports its heavy code inside its action. */
export const commands: ReadonlyArray<{ register(program: Command): void }> = [render];
