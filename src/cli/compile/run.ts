import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { engineOf } from '../../compat/links.ts';
import type { Engine } from '../../engine/engine.ts';
import { locate } from '../../errors/liquid-error.ts';
import { Liquid, type LiquidOptions } from '../../index.ts';
import { type Contents, moduleText, tagsIn, typesText } from '../../precompiled/write.ts';
import type { Unit } from '../../runtime/unit.ts';
import { decodingFs } from '../engine.ts';
import { InputError, UsageError } from '../errors.ts';
import { cannotRead } from '../input.ts';
import { writeFileAtomically } from '../output.ts';
import { warn } from '../terminal.ts';

export interface CompileFlags extends Pick<LiquidOptions, 'dialect' | 'errorMode' | 'autoescape'> {
  output: string;
  extname: string;
  plugin?: string[];
  strict?: boolean;
}

/** The files under a directory by their names as templates, without hidden ones and links that lead out of it. */
function filesIn(directory: string): string[] {
  try {
    const paths = readdirSync(directory, { recursive: true, encoding: 'utf8' });
    const names = paths
      .map((path) => path.split(sep).join('/'))
      .filter((name) => !/(^|\/)(\.|node_modules\/)/.test(name));
    const isTemplate = (path: string): boolean =>
      Boolean(decodingFs.containsSync?.(directory, path)) && statSync(path).isFile();
    return names.filter((name) => isTemplate(join(directory, name))).sort();
  } catch (error) {
    throw cannotRead(directory, error);
  }
}

async function applyPlugin(liquid: Liquid, file: string): Promise<void> {
  const loaded = await import(pathToFileURL(resolve(file)).href).catch((error: Error) => {
    throw new InputError(`cannot load the plugin ${file}: ${error.message}`);
  });
  if (typeof loaded.default !== 'function')
    throw new InputError(`${file} must export a plugin function as its default`);
  liquid.plugin(loaded.default);
}

/** The named templates, and every partial or layout that they name outright. */
function gather(names: string[], sources: Record<string, string>, engine: Engine): Contents['templates'] {
  const found = new Map(
    names.map((name): [string, [string, Unit]] => [
      name,
      [sources[name] as string, engine.parse(sources[name] as string, name)],
    ]),
  );
  for (const [file, [, { nodes }]] of found) {
    for (const { partial, token } of tagsIn(nodes)) {
      if (partial?.name.kind !== 'literal' || typeof partial.name.value !== 'string') continue;
      try {
        const unit = engine.loader.load(partial.name.value, partial.lookup, file, true) as Unit;
        if (!found.has(unit.file as string))
          found.set(unit.file as string, [sources[unit.file as string] as string, unit]);
      } catch (error) {
        throw locate(error, token, partial.name);
      }
    }
  }
  return found;
}

export async function compileDirectory(directory: string, flags: CompileFlags): Promise<void> {
  const { output, extname, dialect, errorMode, autoescape, strict } = flags;
  if (!/\.m?js$/.test(output)) throw new UsageError('the output must be a .js or .mjs file');
  if (errorMode && dialect !== 'shopify') throw new UsageError('--error-mode needs --dialect shopify');
  const files = filesIn(directory);
  const names = files.filter((name) => name.endsWith(extname));
  if (names.length === 0)
    throw new InputError(`${directory} has no ${extname} files; name another extension with --extname`);
  // Only the files that turn out to be templates are read.
  const sources: Record<string, string> = Object.create(null);
  for (const name of files) {
    Object.defineProperty(sources, name, {
      enumerable: true,
      get: memoized(() => decodingFs.readFileSync(join(directory, name))),
    });
  }
  const options = { extname, dialect, errorMode, autoescape, strictVariables: strict, lenientIf: strict };
  const liquid = new Liquid({ ...options, templates: sources });
  for (const file of flags.plugin ?? []) await applyPlugin(liquid, file);
  const contents = { options, templates: gather(names, sources, engineOf(liquid)) };
  const text = moduleText(contents, engineOf(liquid));
  mkdirSync(dirname(output), { recursive: true });
  writeFileAtomically(output.replace(/\.(m?)js$/, '.d.$1ts'), typesText(contents));
  writeFileAtomically(output, text);
  warn(`${output}: ${contents.templates.size} template${contents.templates.size === 1 ? '' : 's'}`);
}

function memoized(read: () => string): () => string {
  let text: string | undefined;
  return () => {
    text ??= read();
    return text;
  };
}
