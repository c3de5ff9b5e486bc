import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Liquid, type LiquidOptions } from '../index.ts';
import { type EngineFlags, limitNames } from './engine-flags.ts';
import { InputError, UsageError } from './errors.ts';
import { STDIN } from './input.ts';

function requireDirectory(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`--root ${path} is not a directory`);
}

/** The engine's options for the common flags. `template` is the path of the template to render, if there is one. */
export function engineOptions(flags: EngineFlags, template: string = STDIN): LiquidOptions {
  const { dialect, errorMode, sandbox, locale, strict, extname = '.liquid' } = flags;
  if (errorMode && dialect !== 'shopify') throw new UsageError('--error-mode needs --dialect shopify');
  flags.root?.forEach(requireDirectory);
  const autoescape = flags.autoescape ?? (/\.json\.liquid$/i.test(template) ? 'json' : 'none');
  return {
    ...Object.fromEntries(limitNames.map((name) => [name, flags[name]])),
    dialect,
    errorMode,
    sandbox,
    locale,
    extname,
    root: flags.root ?? (sandbox ? undefined : dirname(template)),
    autoescape: autoescape !== 'none' && autoescape,
    strictVariables: strict,
    strictFilters: strict,
    // Asking whether a variable is there is not a mistake.
    lenientIf: strict,
    timezoneOffset: flags.timezone,
    cache: true,
  };
}

/** The name to parse a template under, so that `./partial` starts from its directory. */
export function templateName(path: string): string {
  return path === STDIN ? '<stdin>' : resolve(path);
}

/** An engine with every pack loaded. */
export async function createEngine(options: LiquidOptions): Promise<Liquid> {
  return new Liquid(options);
}
