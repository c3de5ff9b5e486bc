import { DIALECTS, Engine, type Extensions } from '../engine/engine.ts';
import type { Liquid } from '../liquid.ts';
import type { TagDefinition } from '../tags/tag.ts';
import { andThen, type Maybe } from '../values/pending.ts';
import { builtinDefinition, tagClasses } from './builtin-tags.ts';
import { Context } from './context.ts';
import { callHandler, coreFilter, coreOperators, publicFilters } from './filters.ts';
import { attach } from './links.ts';
import { foreignDefinition } from './parser.ts';
import type { TagClass } from './tag.ts';
import { templatesOf, unitOf } from './templates.ts';
import type { FilterHandler, FilterImplOptions, NormalizedFullOptions, Template } from './types.ts';

/** The methods through which a subclass can load partials and layouts in its own way. */
type Loading = Pick<Liquid, '_parsePartialFile' | '_parseLayoutFile'>;

interface Assembly {
  options: NormalizedFullOptions;
  filters: Record<string, FilterImplOptions>;
  tags: Record<string, TagClass>;
}

/** Builds the engine behind a `Liquid`, and the tables through which programs extend it. */
export function assemble(liquid: Liquid, options: NormalizedFullOptions, standard: Loading): Assembly {
  const filters: Assembly['filters'] = Object.assign(
    Object.create(null),
    publicFilters(DIALECTS[options.dialect].filters),
  );
  const tags: Assembly['tags'] = Object.assign(Object.create(null), tagClasses[options.dialect]);
  const foreign = new Map<TagClass, TagDefinition>();
  const extensions: Extensions = {
    filters,
    tags,
    operators: () => coreOperators(options.operators),
    filter: (name) => filters[name] && coreFilter(filters[name]),
    tag(name) {
      const tagClass = tags[name];
      if (!tagClass) return undefined;
      const known = builtinDefinition(tagClass) ?? foreign.get(tagClass);
      return known ?? foreign.set(tagClass, foreignDefinition(tagClass, liquid)).get(tagClass);
    },
    escape: (value, scope) => callHandler(options.outputEscape as FilterHandler, scope, undefined, value, []),
    contextOf: Context.of,
    loadInstead(name, lookup, from, render) {
      const method = lookup === 'layouts' ? '_parseLayoutFile' : '_parsePartialFile';
      if (liquid[method] === standard[method]) return undefined;
      const templates = render.settle(liquid[method](name, render.sync, from), `loading "${name}"`) as Maybe<
        Template[]
      >;
      return andThen(templates, (found) => unitOf(found, engine));
    },
    pack: templatesOf,
    unpack: (cached) => unitOf(cached as Template[], engine),
  };
  const engine = new Engine(options, extensions, liquid);
  attach(liquid, engine);
  attach(options, engine);
  const revise = (): void => engine.revise();
  const reconfigure = (): void => {
    engine.configure();
    revise();
  };
  return { options: watched(options, reconfigure), filters: watched(filters, revise), tags: watched(tags, revise) };
}

/** Programs may write to the options and tables directly, and the engine must hear of it. */
function watched<T extends object>(target: T, onChange: () => void): T {
  const changed = (done: boolean): boolean => {
    onChange();
    return done;
  };
  return new Proxy(target, {
    defineProperty: (...args) => changed(Reflect.defineProperty(...args)),
    deleteProperty: (...args) => changed(Reflect.deleteProperty(...args)),
  });
}
