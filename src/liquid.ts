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
import { toPromise, toValueSync } from './compat/helpers.ts';
import { CORE, defaults, engineOf } from './compat/links.ts';
import { Parser } from './compat/parser.ts';
import { loadFile, newScope, renderWith, within } from './compat/rendering.ts';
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
import { stream } from './engine/run.ts';
import type { Unit } from './runtime/unit.ts';
import { unbox } from './values/boxes.ts';
import { andThen } from './values/pending.ts';

export const defaultOptions: NormalizedFullOptions = { ...DEFAULTS, operators: defaultOperators };

/** Renders the bodies of users' tags. */
export interface Renderer {
  renderTemplates(templates: Template[], ctx: Context, emitter?: Emitter): IterableIterator<Unchecked>;
  renderTemplatesToNodeStream(templates: Template[], ctx: Context): NodeJS.ReadableStream;
}

type Source = string | Template[];

function parsed(liquid: Liquid, template: Source): Template[] {
  return typeof template === 'string' ? liquid.parse(template) : template;
}

function renderParsed(liquid: Liquid, tpl: Template[], data: unknown, sync: boolean, options?: RenderOptions): unknown {
  const engine = engineOf(liquid);
  return renderWith(engine, unitOf(tpl, engine), data, sync, options);
}

function renderText(liquid: Liquid, html: string, data: unknown, sync: boolean, options?: RenderOptions): unknown {
  // A subclass that has its own `parse` must see every text.
  if (liquid.parse !== standard.parse) return renderParsed(liquid, liquid.parse(html), data, sync, options);
  const engine = engineOf(liquid);
  return renderWith(engine, engine.reuse(String(html), undefined), data, sync, options);
}

function renderNamed(liquid: Liquid, file: string, data: unknown, sync: boolean, options?: RenderFileOptions): unknown {
  if (liquid._parseFile !== standard._parseFile) {
    return (sync ? toValueSync : toPromise)(liquid._renderFile(file, data as object, { ...options, sync }));
  }
  const engine = engineOf(liquid);
  return andThen(loadFile(engine, file, sync, options?.lookupType), (unit) =>
    renderWith(engine, unit, data, sync, options),
  );
}

export class Liquid {
  readonly options: NormalizedFullOptions;
  readonly renderer: Renderer;
  readonly parser = new Parser(this);
  readonly filters: Record<string, FilterImplOptions>;
  readonly tags: Record<string, TagClass>;

  constructor(options: LiquidOptions = {}) {
    const resolved = Object.assign(resolveOptions(options), { operators: options.operators ?? defaultOperators });
    ({ options: this.options, filters: this.filters, tags: this.tags } = assemble(this, resolved, standard));
    const engine = engineOf(this);
    this.renderer = {
      renderTemplates: (templates, ctx, emitter) => renderUnit(unitOf(templates, engine), ctx, emitter),
      renderTemplatesToNodeStream: (templates, ctx) => stream(unitOf(templates, engine), ctx[CORE]),
    };
  }

  parse(html: string, filepath?: string): Template[] {
    return this.parser.parse(html, filepath);
  }

  async render(tpl: Template[], scope?: object, renderOptions?: RenderOptions): Promise<Unchecked> {
    return renderParsed(this, tpl, scope, false, renderOptions);
  }

  renderSync(tpl: Template[], scope?: object, renderOptions?: RenderOptions): Unchecked {
    return renderParsed(this, tpl, scope, true, renderOptions);
  }

  renderToNodeStream(tpl: Template[], scope?: object, renderOptions?: RenderOptions): NodeJS.ReadableStream {
    const unit = unitOf(tpl, engineOf(this));
    return stream(unit, newScope(engineOf(this), unit, scope, false, renderOptions));
  }

  async parseAndRender(html: string, scope?: Context | object, renderOptions?: RenderOptions): Promise<Unchecked> {
    return renderText(this, html, scope, false, renderOptions);
  }

  parseAndRenderSync(html: string, scope?: Context | object, renderOptions?: RenderOptions): Unchecked {
    return renderText(this, html, scope, true, renderOptions);
  }

  async parseFile(file: string, lookupType?: LookupType): Promise<Template[]> {
    return andThen(loadFile(engineOf(this), file, false, lookupType), templatesOf);
  }

  parseFileSync(file: string, lookupType?: LookupType): Template[] {
    return templatesOf(loadFile(engineOf(this), file, true, lookupType) as Unit);
  }

  async renderFile(file: string, ctx?: Context | object, options?: RenderFileOptions): Promise<Unchecked> {
    return renderNamed(this, file, ctx, false, options);
  }

  renderFileSync(file: string, ctx?: Context | object, options?: RenderFileOptions): Unchecked {
    return renderNamed(this, file, ctx, true, options);
  }

  async renderFileToNodeStream(file: string, scope?: object, options?: RenderOptions): Promise<NodeJS.ReadableStream> {
    return this.renderToNodeStream(await this.parseFile(file), scope, options);
  }

  _evalValue(str: string, scope?: object | Context, sync = false): unknown {
    const ctx = scope instanceof Context ? scope : new Context(scope ?? {}, this.options);
    return within(engineOf(this), ctx, sync, () => andThen(new Value(str, this).value(ctx), unbox));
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
    return yield renderParsed(this, tpl, scope, Boolean(options.sync), options);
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
    return yield this._render(
      (yield this._parseFile(file, options.sync, options.lookupType)) as Template[],
      ctx,
      options,
    );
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

  async analyze(template: Source, options?: StaticAnalysisOptions): Promise<StaticAnalysis> {
    return analyze(parsed(this, template), options);
  }

  analyzeSync(template: Source, options?: StaticAnalysisOptions): StaticAnalysis {
    return analyzeSync(parsed(this, template), options);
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

/** The methods as they are here, to tell when a subclass or a spy has replaced one. */
const { parse, _parseFile, _parsePartialFile, _parseLayoutFile } = Liquid.prototype;
const standard = { parse, _parseFile, _parsePartialFile, _parseLayoutFile };

let plainEngine: Engine | undefined;
defaults.engineFor = (options) => {
  if (options && options !== defaultOptions) return engineOf(new Liquid(options));
  plainEngine ??= engineOf(new Liquid());
  return plainEngine;
};
