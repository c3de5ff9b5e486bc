import type { Engine } from '../engine/engine.ts';
import type { Liquid } from '../liquid.ts';
import { Output as CoreOutput } from '../runtime/output.ts';
import type { Scope } from '../runtime/scope.ts';
import { Unit } from '../runtime/unit.ts';
import { after, type Work } from '../runtime/work.ts';
import { Parser as CoreParser } from '../syntax/parser.ts';
import {
  type Lexeme,
  type Name,
  type Node,
  type OutputNode,
  type TagNode,
  type TextNode,
  tagNode,
} from '../syntax/tree.ts';
import { Context, forUsers } from './context.ts';
import { OutputEmitter } from './emitter.ts';
import { CORE, engineOf } from './links.ts';
import { type OutputToken, pieceToken, type TopLevelToken } from './tokenizer.ts';
import type { Arguments, Emitter, Template, Unchecked } from './types.ts';
import { UnitMark } from './unit-mark.ts';
import { Value } from './value.ts';

/** The data of its nodes is a user's `Template` object. */
export const foreignTag = {
  foreign: true,
  render({ data, token }: TagNode<Template>, scope: Scope, out: CoreOutput): Work | undefined {
    const emitter = new OutputEmitter(out, scope);
    const result = scope.settle(data.render(Context.of(scope), emitter), `tag "${token.name}"`);
    return after(result, (html): undefined => {
      scope.budget.checkClock();
      if (html) emitter.write(html);
    });
  },
};

/** Makes the public object for a built-in tag's node, by the tag's definition. */
export const tagViews = new Map<unknown, (node: TagNode, liquid: Liquid) => Template>();

/** Public objects that only show a node, so that the node can run in their place. */
export interface NodeView extends Template {
  readonly [CORE]?: Node;
}

/** An output for a program's own emitter, which is given each value as it is. */
function outputTo(emitter: Emitter, scope: Scope): CoreOutput {
  const out = new CoreOutput(scope, false, (text) => void (text && emitter.write(text)));
  if (scope.env.print !== scope.env.printRaw) return out;
  out.takeValue = (value) => {
    out.flush();
    emitter.write(forUsers(value, scope));
    return '';
  };
  return out;
}

/** Runs a unit for users' code, writing to any emitter. Gives what has been written. */
export function* renderUnit(unit: Unit, ctx: Context, emitter?: Emitter): Generator<unknown, Unchecked, unknown> {
  const scope = ctx[CORE];
  const out =
    emitter instanceof OutputEmitter ? emitter[CORE] : emitter ? outputTo(emitter, scope) : new CoreOutput(scope);
  // The calls through a user's tag take the stack of a few levels.
  const extent = { weight: unit.weight, height: unit.height + 2 };
  const { isWatched } = out;
  scope.budget.enter(extent);
  // A tag that catches its body's error still has the text from before it.
  if (emitter) out.isWatched = true;
  try {
    yield* unit.run(scope, out) ?? [];
  } finally {
    out.isWatched = isWatched;
    scope.budget.leave(extent);
  }
  if (emitter && !(emitter instanceof OutputEmitter)) out.flush();
  return emitter ? emitter.buffer : out.result();
}

export function* renderNode(node: Node, ctx: Context, emitter: Emitter): Generator<unknown, void, unknown> {
  yield* renderUnit(new Unit([node], ctx[CORE].env, false), ctx, emitter);
}

class HTML implements NodeView {
  readonly [CORE]: Node;
  readonly #liquid: Liquid;

  constructor(node: Node, liquid: Liquid) {
    this[CORE] = node;
    this.#liquid = liquid;
  }

  protected get liquid(): Liquid {
    return this.#liquid;
  }

  get str(): string | undefined {
    return (this[CORE] as TextNode).text;
  }

  get token(): Unchecked {
    const token: TopLevelToken = pieceToken(this[CORE].token, this.liquid.options);
    return Object.defineProperty(this, 'token', { value: token }).token;
  }

  render(ctx: Context, emitter: Emitter): IterableIterator<unknown> {
    return renderNode(this[CORE], ctx, emitter);
  }
}

export class Output extends HTML {
  constructor(token: OutputToken | OutputNode, liquid: Liquid) {
    super(CORE in token ? new CoreParser(engineOf(liquid)).output(token[CORE]) : token, liquid);
  }

  get value(): Value {
    return Value.of((this[CORE] as OutputNode).value, this.liquid);
  }

  *arguments(): Arguments {
    yield this.value;
  }
}

export function templateOf(node: Node, liquid: Liquid): Template {
  if (node.kind === 'tag')
    return (node.tag as typeof foreignTag).foreign ? (node.data as Template) : tagView(node, liquid);
  const view = node.token.name ? tagViews.get(engineOf(liquid).tag(node.token.name)) : undefined;
  if (view) return view(node as unknown as TagNode, liquid);
  return node.kind === 'text' ? new HTML(node, liquid) : new Output(node, liquid);
}

function tagView(node: TagNode, liquid: Liquid): Template {
  return (tagViews.get(node.tag) as (node: TagNode, liquid: Liquid) => Template)(node, liquid);
}

function nodeOf(template: NodeView): Node {
  if (template[CORE]) return template[CORE];
  const { input = '', begin = 0, end = 0, file, name = '' } = (template.token ?? {}) as Partial<Name>;
  const token: Lexeme = { kind: 'tag', name, input, begin, end, file, contentBegin: end, contentEnd: end };
  return tagNode(token, foreignTag, { data: template });
}

export function templatesOf(unit: Unit): Template[] {
  const shown = unit.shown as Template[] | undefined;
  if (shown && UnitMark.read(shown) === unit) return shown;
  const liquid = (unit.env as Engine).owner as Liquid;
  const templates = unit.nodes.map((node) => templateOf(node, liquid));
  UnitMark.write(templates, unit);
  unit.shown = templates;
  return templates;
}

export function unitOf(templates: Template[], engine: Engine): Unit {
  if (!Array.isArray(templates))
    throw new TypeError('expected the result of parse(); to render text, use parseAndRender');
  return UnitMark.read(templates) ?? UnitMark.write(templates, new Unit(templates.map(nodeOf), engine));
}
