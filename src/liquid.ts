import {
  analyze,
  analyzeSync,
  fullNames,
  type SegmentArray,
  type StaticAnalysis,
  type StaticAnalysisOptions,
  segmentsOf,
} from './compat/analysis.ts';
import { Context } from './compat/context.ts';
import { assemble } from './compat/extensions.ts';
import { defaultOperators } from './compat/filters.ts';
import { CORE, defaults, engineOf } from './compat/links.ts';
import { Parser } from './compat/parser.ts';
import { type TagClass, type TagImplOptions, tagClassOf } from './compat/tag.ts';
import { renderUnit, templatesOf, unitOf } from './compat/templates.ts';
import {
  type Emitter,
  type FilterImplOptions,
  type LiquidOptions,
  LookupType,
  type NormalizedFullOptions,
  type RenderFileOptions,
  type RenderOptions,
  type Template,
  type Unchecked,
} from './compat/types.ts';
import { Value } from './compat/value.ts';
import type { Engine } from './engine/engine.ts';
import { DEFAULTS, directoriesOf, resolveOptions } from './engine/options.ts';
import { run, stream } from './engine/run.ts';
import { Fault } from './errors/fault.ts';
import { Render } from './runtime/render.ts';
import { Scope } from './runtime/scope.ts';
import type { Unit } from './runtime/unit.ts';
import { unbox } from './values/boxes.ts';
import { andThen, type Maybe } from './values/pending.ts';

export const defaultOptions: NormalizedFullOptions = { ...DEFAULTS, operators: defaultOperators };

/** Renders the bodies of users' tags. */
export interface Renderer {
  renderTemplates(templates: Template[], ctx: Context, emitter?: Emitter): IterableIterator<Unchecked>;
  renderTemplatesToNodeStream(templates: Template[], ctx: Context): NodeJS.ReadableStream;
}

type Source = string | Template[];

/** A missing top-level file has no place in a template, and programs know it by Node's own code. */
function asFileError(error: unknown): never {
  if (!(error instanceof Fault) || error.code !== 'missing-template') throw error;
  throw Object.assign(new Error(error.message + (error.hint ? `; ${error.hint}` : '')), { code: 'ENOENT' });
}

export class Liquid {
  readonly options: NormalizedFullOptions;
  readonly renderer: Renderer;
  readonly parser = new Parser(this);
  readonly filters: Record<string, FilterImplOptions>;
  readonly tags: Record<string, TagClass>;
  private readonly engine: Engine;

  constructor(options: LiquidOptions = {}) {
    this.options = Object.assign(resolveOptions(options), { operators: options.operators ?? defaultOperators });
    ({ engine: this.engine, filters: this.filters, tags: this.tags } = assemble(this));
    this.renderer = {
      renderTemplates: (templates, ctx, emitter) => renderUnit(unitOf(templates, this.engine), ctx, emitter),
      renderTemplatesToNodeStream: (templates, ctx) => stream(unitOf(templates, this.engine), ctx[CORE]),
    };
  }

  private newScope(unit: Unit, data: object | undefined, sync: boolean, options?: RenderOptions): Scope {
    return new Scope(
      new Render(this.engine, sync, options),
      unit.names,
      typeof data === 'object' && data !== null ? data : {},
    );
  }

  private run(unit: Unit, data: object | undefined, sync: boolean, options?: RenderOptions): Maybe<unknown> {
    if (!(data instanceof Context)) return run(unit, this.newScope(unit, data, sync, options));
    return this.within(data, sync, (scope) => scope.settle(renderUnit(unit, data), 'the template'));
  }

  /** Does something in a context that already exists, synchronously if either it or the call is. */
  private within(ctx: Context, sync: boolean, action: (scope: Scope) => unknown): unknown {
    const wasSync = ctx.sync;
    ctx.sync ||= sync;
    try {
      return action(ctx.scopeFor(this.engine));
    } finally {
      ctx.sync = wasSync;
    }
  }

  private load(file: string, sync: boolean, lookup = LookupType.Root): Maybe<Unit> {
    try {
      const unit = this.engine.loader.load(file, lookup, undefined, sync);
      return unit instanceof Promise ? unit.catch(asFileError) : unit;
    } catch (error) {
      return asFileError(error);
    }
  }

  parse(html: string, filepath?: string): Template[] {
    return this.parser.parse(html, filepath);
  }

  async render(tpl: Template[], scope?: object, renderOptions?: RenderOptions): Promise<Unchecked> {
    return this.run(unitOf(tpl, this.engine), scope, false, renderOptions);
  }

  renderSync(tpl: Template[], scope?: object, renderOptions?: RenderOptions): Unchecked {
    return this.run(unitOf(tpl, this.engine), scope, true, renderOptions);
  }

  renderToNodeStream(tpl: Template[], scope?: object, renderOptions?: RenderOptions): NodeJS.ReadableStream {
    const unit = unitOf(tpl, this.engine);
    return stream(unit, this.newScope(unit, scope, false, renderOptions));
  }

  async parseAndRender(html: string, scope?: Context | object, renderOptions?: RenderOptions): Promise<Unchecked> {
    return this.run(this.engine.reuse(String(html), undefined), scope, false, renderOptions);
  }

  parseAndRenderSync(html: string, scope?: Context | object, renderOptions?: RenderOptions): Unchecked {
    return this.run(this.engine.reuse(String(html), undefined), scope, true, renderOptions);
  }

  async parseFile(file: string, lookupType?: LookupType): Promise<Template[]> {
    return andThen(this.load(file, false, lookupType), templatesOf);
  }

  parseFileSync(file: string, lookupType?: LookupType): Template[] {
    return templatesOf(this.load(file, true, lookupType) as Unit);
  }

  async renderFile(file: string, ctx?: Context | object, options?: RenderFileOptions): Promise<Unchecked> {
    return andThen(this.load(file, false, options?.lookupType), (unit) => this.run(unit, ctx, false, options));
  }

  renderFileSync(file: string, ctx?: Context | object, options?: RenderFileOptions): Unchecked {
    return this.run(this.load(file, true, options?.lookupType) as Unit, ctx, true, options);
  }

  async renderFileToNodeStream(file: string, scope?: object, options?: RenderOptions): Promise<NodeJS.ReadableStream> {
    return this.renderToNodeStream(await this.parseFile(file), scope, options);
  }

  _evalValue(str: string, scope?: object | Context, sync = false): unknown {
    const ctx = scope instanceof Context ? scope : new Context(scope ?? {}, this.options);
    return this.within(ctx, sync, () => andThen(new Value(str, this).value(ctx), unbox));
  }

  async evalValue(str: string, scope?: object | Context): Promise<Unchecked> {
    return this._evalValue(str, scope);
  }

  evalValueSync(str: string, scope?: object | Context): Unchecked {
    return this._evalValue(str, scope, true);
  }

  // The methods that open with `_` are for users' tags to `yield`.

  *_render(
    tpl: Template[],
    scope: Context | object | undefined,
    options: RenderOptions = {},
  ): IterableIterator<Unchecked> {
    return yield this.run(unitOf(tpl, this.engine), scope, Boolean(options.sync), options);
  }

  _parseAndRender(
    html: string,
    scope: Context | object | undefined,
    options?: RenderOptions,
  ): IterableIterator<Unchecked> {
    return this._render(this.parse(html), scope, options);
  }

  _parseFile(
    file: string,
    sync?: boolean,
    lookupType?: LookupType,
    currentFile?: string,
  ): Generator<unknown, Template[]> {
    return this.parser.parseFile(file, sync, lookupType, currentFile);
  }

  _parsePartialFile(file: string, sync?: boolean, currentFile?: string): Generator<unknown, Template[]> {
    return this._parseFile(file, sync, LookupType.Partials, currentFile);
  }

  _parseLayoutFile(file: string, sync?: boolean, currentFile?: string): Generator<unknown, Template[]> {
    return this._parseFile(file, sync, LookupType.Layouts, currentFile);
  }

  *_renderFile(file: string, ctx: Context | object | undefined, options: RenderFileOptions = {}): Generator<Unchecked> {
    return yield* this._render(yield* this._parseFile(file, options.sync, options.lookupType), ctx, options);
  }

  registerFilter(name: string, filter: FilterImplOptions): void {
    this.filters[name] = filter;
  }

  unregisterFilter(name: string): void {
    delete this.filters[name];
  }

  registerTag(name: string, tag: TagClass | TagImplOptions): void {
    this.tags[name] = typeof tag === 'function' ? (tag as TagClass) : tagClassOf(tag);
  }

  plugin(plugin: (this: Liquid, L: typeof Liquid) => void): void {
    plugin.call(this, Liquid);
  }

  /** A view engine for Express. The app's `views` directories go before this engine's own. */
  express(): (
    this: Unchecked,
    filePath: string,
    ctx: object,
    callback: (err: Error | null, rendered: string) => void,
  ) => void {
    const liquid = this;
    return function (filePath, ctx, callback) {
      for (const directories of [liquid.options.root, liquid.options.partials, liquid.options.layouts]) {
        directories.unshift(...directoriesOf(this?.root).filter((directory) => !directories.includes(directory)));
      }
      liquid.renderFile(filePath, ctx).then((html) => callback(null, html), callback as (error: Error) => void);
    };
  }

  private parsed(template: Source): Template[] {
    return typeof template === 'string' ? this.parse(template) : template;
  }

  async analyze(template: Source, options?: StaticAnalysisOptions): Promise<StaticAnalysis> {
    return analyze(this.parsed(template), options);
  }

  analyzeSync(template: Source, options?: StaticAnalysisOptions): StaticAnalysis {
    return analyzeSync(this.parsed(template), options);
  }

  async parseAndAnalyze(html: string, filename?: string, options?: StaticAnalysisOptions): Promise<StaticAnalysis> {
    return analyze(this.parse(html, filename), options);
  }

  parseAndAnalyzeSync(html: string, filename?: string, options?: StaticAnalysisOptions): StaticAnalysis {
    return analyzeSync(this.parse(html, filename), options);
  }

  /** The names of all variables. */
  async variables(template: Source, options?: StaticAnalysisOptions): Promise<string[]> {
    return Object.keys((await this.analyze(template, options)).variables);
  }

  variablesSync(template: Source, options?: StaticAnalysisOptions): string[] {
    return Object.keys(this.analyzeSync(template, options).variables);
  }

  /** The paths of all variables. */
  async fullVariables(template: Source, options?: StaticAnalysisOptions): Promise<string[]> {
    return fullNames((await this.analyze(template, options)).variables);
  }

  fullVariablesSync(template: Source, options?: StaticAnalysisOptions): string[] {
    return fullNames(this.analyzeSync(template, options).variables);
  }

  /** The paths of all variables, as arrays. */
  async variableSegments(template: Source, options?: StaticAnalysisOptions): Promise<SegmentArray[]> {
    return segmentsOf((await this.analyze(template, options)).variables);
  }

  variableSegmentsSync(template: Source, options?: StaticAnalysisOptions): SegmentArray[] {
    return segmentsOf(this.analyzeSync(template, options).variables);
  }

  /** The names of the variables that must come from the data. */
  async globalVariables(template: Source, options?: StaticAnalysisOptions): Promise<string[]> {
    return Object.keys((await this.analyze(template, options)).globals);
  }

  globalVariablesSync(template: Source, options?: StaticAnalysisOptions): string[] {
    return Object.keys(this.analyzeSync(template, options).globals);
  }

  async globalFullVariables(template: Source, options?: StaticAnalysisOptions): Promise<string[]> {
    return fullNames((await this.analyze(template, options)).globals);
  }

  globalFullVariablesSync(template: Source, options?: StaticAnalysisOptions): string[] {
    return fullNames(this.analyzeSync(template, options).globals);
  }

  async globalVariableSegments(template: Source, options?: StaticAnalysisOptions): Promise<SegmentArray[]> {
    return segmentsOf((await this.analyze(template, options)).globals);
  }

  globalVariableSegmentsSync(template: Source, options?: StaticAnalysisOptions): SegmentArray[] {
    return segmentsOf(this.analyzeSync(template, options).globals);
  }
}

let plainEngine: Engine | undefined;
defaults.engineFor = (options) => {
  if (options && options !== defaultOptions) return engineOf(new Liquid(options));
  plainEngine ??= engineOf(new Liquid());
  return plainEngine;
};
