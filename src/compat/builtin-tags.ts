import { liquidjs } from '../dialects/liquidjs.ts';
import { shopify } from '../dialects/shopify.ts';
import type { Liquid } from '../liquid.ts';
import type { Unit } from '../runtime/unit.ts';
import type { Expression, Node, OutputNode, TagNode } from '../syntax/tree.ts';
import type { TagDefinition } from '../tags/tag.ts';
import { objectOf } from '../values/lists.ts';
import type { Context } from './context.ts';
import { CORE, engineOf } from './links.ts';
import { withTokens } from './parser.ts';
import { Tag, type TagClass } from './tag.ts';
import { renderNode, tagViews, templateOf, templatesOf } from './templates.ts';
import { pieceToken, type TagToken, type TopLevelToken } from './tokenizer.ts';
import type { Arguments, Emitter, PartialScope, Template, Unchecked } from './types.ts';
import { Hash, Value } from './value.ts';
import { type IdentifierToken, identifierToken, type ValueToken, valueToken } from './value-tokens.ts';

const definitions = new Map<unknown, TagDefinition>();

/** The definition behind one of the classes below. A subclass has none, being a user's tag. */
export function builtinDefinition(tagClass: unknown): TagDefinition | undefined {
  return definitions.get(tagClass);
}

/** A built-in tag as programs inspect, analyse and subclass it. */
export abstract class BuiltinTag extends Tag {
  declare protected node: Partial<TagNode<Unchecked>> & Pick<Node, 'token'>;

  render(ctx: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    return renderNode(this.node as Node, ctx, emitter);
  }

  private view(nodes: readonly Node[] = []): Template[] {
    return nodes.map((node) => templateOf(node, this.liquid));
  }

  private get operands(): readonly Expression[] {
    return this.node.operands ?? [(this.node as unknown as OutputNode).value].filter(Boolean);
  }

  get templates(): Template[] {
    return this.view(this.node.bodies?.[0]);
  }

  /** The bodies of `if`, `unless` and `case` with their conditions. */
  get branches(): { value: Value; values: ValueToken[]; templates: Template[] }[] {
    const conditions: (readonly Expression[] | undefined)[] =
      this.node.data ?? this.operands.map((operand) => [operand]);
    return conditions.flatMap((values, at) =>
      values
        ? {
            value: Value.of(values[0] as Expression, this.liquid),
            values: values.map(valueToken),
            templates: this.view(this.node.bodies?.[at]),
          }
        : [],
    );
  }

  get elseTemplates(): Template[] {
    return this.view(this.node.bodies?.[this.node.binds ? 1 : this.branches.length]);
  }

  get value(): Value | undefined {
    return this.operands[0] && Value.of(this.operands[0], this.liquid);
  }

  get variable(): string | undefined {
    return this.node.assigns?.name ?? this.node.binds?.[0];
  }

  get key(): string | undefined {
    return this.variable;
  }

  get identifier(): IdentifierToken | undefined {
    return this.node.assigns && identifierToken(this.node.assigns);
  }

  get block(): string | undefined {
    return this.node.data?.name;
  }

  get collection(): ValueToken | undefined {
    return this.operands[0] && valueToken(this.operands[0]);
  }

  /** A partial's name if it is fixed, or else its expression. */
  get file(): Unchecked {
    const name = this.node.partial?.name;
    return name?.kind === 'literal' ? name.value : name && valueToken(name);
  }

  get hash(): Hash {
    const names: string[] = this.node.data?.attributes ?? this.node.data?.modifiers ?? [];
    const values = this.operands.slice(this.operands.length - names.length).map(valueToken);
    return Object.assign(new Hash(''), { hash: objectOf(names, values) });
  }

  get args(): Hash {
    return this.hash;
  }

  *children(partials: boolean, sync: boolean): Generator<unknown, Template[]> {
    const { bodies = [], partial, token } = this.node;
    const own = this.view(bodies.flat());
    if (!partials || !partial || typeof this.file !== 'string') return own;
    const unit = yield engineOf(this.liquid).loader.load(this.file, partial.lookup, token.file, sync);
    return [...own, ...templatesOf(unit as Unit)];
  }

  arguments(): Arguments {
    const { partial, data } = this.node;
    // Attributes come first, in the order that LiquidJS lists variables.
    const split = partial ? this.operands.length - data.attributes.length : 0;
    const ordered = [...this.operands.slice(split), ...this.operands.slice(0, split)];
    return ordered.filter((operand) => !(operand === partial?.name && partial.isolated)).map(valueToken);
  }

  blockScope(): Iterable<string> {
    return this.node.binds ?? [];
  }

  localScope(): Iterable<IdentifierToken> {
    return this.identifier ? [this.identifier] : [];
  }

  partialScope(): PartialScope | undefined {
    const { partial, data } = this.node;
    const name = this.file;
    if (!partial || typeof name !== 'string') return undefined;
    if (!partial.isolated && this.liquid.options.jekyllInclude) return { name, isolated: false, scope: ['include'] };
    const clauses = partial.bindings.slice(0, data.clauses.length);
    const aliases = clauses.map((clause): [string, ValueToken] => [clause.name ?? name, valueToken(clause.value)]);
    return { name, isolated: partial.isolated, scope: [...data.attributes, ...aliases] };
  }
}

export type BuiltinTagClass = new (
  token: TagToken,
  remainTokens: TopLevelToken[],
  liquid: Liquid,
  parser?: unknown,
) => BuiltinTag;

/** A tag's token is costly to make and seldom looked at. */
const lazyToken = {
  token: {
    get(this: Unchecked) {
      return Object.defineProperty(this, 'token', { value: pieceToken(this.node.token, this.liquid.options) }).token;
    },
  },
};

function classFor(definition: TagDefinition): BuiltinTagClass {
  const Class = class extends BuiltinTag {
    constructor(token: TagToken, remainTokens: TopLevelToken[], liquid: Liquid) {
      super(token, remainTokens, liquid);
      this.node = withTokens(remainTokens, liquid, (parser) => parser.tag(token[CORE], definition)) as TagNode;
    }
  };
  const prototype = Object.create(Class.prototype, lazyToken);
  definitions.set(Class, definition);
  tagViews.set(definition, (node, liquid) => {
    const view = Object.create(prototype);
    view[CORE] = view.node = node;
    view.name = node.token.name;
    view.liquid = liquid;
    return view;
  });
  return Class;
}

const classes = new Map<TagDefinition, BuiltinTagClass>();

function classesFor(table: Readonly<Record<string, TagDefinition>>): Record<string, TagClass> {
  const result: Record<string, TagClass> = Object.create(null);
  for (const [name, definition] of Object.entries(table)) {
    if (!classes.has(definition)) classes.set(definition, classFor(definition));
    result[name] = classes.get(definition) as TagClass;
  }
  return result;
}

export const tags = classesFor(liquidjs.tags);
export const tagClasses = { liquidjs: tags, shopify: classesFor(shopify.tags) };

const named = (name: string): BuiltinTagClass => tags[name] as BuiltinTagClass;

export const AssignTag = named('assign');
export type AssignTag = BuiltinTag;
export const BlockTag = named('block');
export type BlockTag = BuiltinTag;
export const BreakTag = named('break');
export type BreakTag = BuiltinTag;
export const CaptureTag = named('capture');
export type CaptureTag = BuiltinTag;
export const CaseTag = named('case');
export type CaseTag = BuiltinTag;
export const CommentTag = named('comment');
export type CommentTag = BuiltinTag;
export const ContinueTag = named('continue');
export type ContinueTag = BuiltinTag;
export const CycleTag = named('cycle');
export type CycleTag = BuiltinTag;
export const DecrementTag = named('decrement');
export type DecrementTag = BuiltinTag;
export const EchoTag = named('echo');
export type EchoTag = BuiltinTag;
export const ForTag = named('for');
export type ForTag = BuiltinTag;
export const IfTag = named('if');
export type IfTag = BuiltinTag;
export const IncludeTag = named('include');
export type IncludeTag = BuiltinTag;
export const IncrementTag = named('increment');
export type IncrementTag = BuiltinTag;
export const InlineCommentTag = named('#');
export type InlineCommentTag = BuiltinTag;
export const LayoutTag = named('layout');
export type LayoutTag = BuiltinTag;
export const LiquidTag = named('liquid');
export type LiquidTag = BuiltinTag;
export const RawTag = named('raw');
export type RawTag = BuiltinTag;
export const RenderTag = named('render');
export type RenderTag = BuiltinTag;
export const TablerowTag = named('tablerow');
export type TablerowTag = BuiltinTag;
export const UnlessTag = named('unless');
export type UnlessTag = BuiltinTag;
