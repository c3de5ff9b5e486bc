import { DIALECTS, Engine, type Extensions } from '../engine/engine.ts';
import type { Liquid } from '../liquid.ts';
import type { TagDefinition } from '../tags/tag.ts';
import { builtinDefinition, tagClasses } from './builtin-tags.ts';
import { Context } from './context.ts';
import { callHandler, coreFilter, coreOperators, publicFilters } from './filters.ts';
import { engines } from './links.ts';
import { foreignDefinition } from './parser.ts';
import type { TagClass } from './tag.ts';
import { templatesOf, unitOf } from './templates.ts';
import type { FilterHandler, FilterImplOptions, Template } from './types.ts';

interface Assembly {
  engine: Engine;
  filters: Record<string, FilterImplOptions>;
  tags: Record<string, TagClass>;
}

/** Builds the engine behind a `Liquid`, and the tables through which programs extend it. */
export function assemble(liquid: Liquid): Assembly {
  const { options } = liquid;
  const filters: Assembly['filters'] = Object.assign(
    Object.create(null),
    publicFilters(DIALECTS[options.dialect].filters),
  );
  const tags: Assembly['tags'] = Object.assign(Object.create(null), tagClasses[options.dialect]);
  const foreign = new Map<TagClass, TagDefinition>();
  const extensions: Extensions = {
    filters,
    tags,
    operators: coreOperators(options.operators),
    filter: (name) => filters[name] && coreFilter(filters[name]),
    tag(name) {
      const tagClass = tags[name];
      if (!tagClass) return undefined;
      const known = builtinDefinition(tagClass) ?? foreign.get(tagClass);
      return known ?? foreign.set(tagClass, foreignDefinition(tagClass, liquid)).get(tagClass);
    },
    escape: (value, scope) => callHandler(options.outputEscape as FilterHandler, scope, undefined, value, []),
    contextOf: Context.of,
    pack: templatesOf,
    unpack: (cached) => unitOf(cached as Template[], engine),
  };
  const engine = new Engine(options, extensions, liquid);
  engines.set(liquid, engine).set(options, engine);
  // Programs may write to the tables directly, and the engine must hear of that too.
  const watcher: ProxyHandler<object> = {
    defineProperty(...args) {
      engine.revise();
      return Reflect.defineProperty(...args);
    },
    deleteProperty(...args) {
      engine.revise();
      return Reflect.deleteProperty(...args);
    },
  };
  return { engine, filters: new Proxy<typeof filters>(filters, watcher), tags: new Proxy<typeof tags>(tags, watcher) };
}
