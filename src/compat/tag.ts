import type { Liquid } from '../liquid.ts';
import type { Context } from './context.ts';
import type { Parser } from './parser.ts';
import type { TagToken, Tokenizer, TopLevelToken } from './tokenizer.ts';
import type { Emitter, Template, Unchecked } from './types.ts';
import { Hash } from './value.ts';

export type TagRenderReturn = Generator<unknown, unknown, unknown> | Promise<unknown> | unknown;

/** The base of users' tags. The constructor parses, and what `render` returns is written. */
export abstract class Tag implements Template {
  token: TagToken;
  name: string;
  liquid: Liquid;
  protected tokenizer: Tokenizer;

  constructor(token: TagToken, _remainTokens: TopLevelToken[], liquid: Liquid) {
    this.token = token;
    this.name = token.name;
    this.liquid = liquid;
    this.tokenizer = token.tokenizer;
  }

  abstract render(ctx: Context, emitter: Emitter): TagRenderReturn;
}

export interface TagClass {
  new (token: TagToken, tokens: TopLevelToken[], liquid: Liquid, parser: Parser): Tag;
}

/** A tag as an object of two functions. */
export interface TagImplOptions {
  [key: string]: Unchecked;
  parse?: (this: Tag & TagImplOptions, token: TagToken, remainingTokens: TopLevelToken[]) => void;
  render: (
    this: Tag & TagImplOptions,
    ctx: Context,
    emitter: Emitter,
    hash: Record<string, Unchecked>,
  ) => TagRenderReturn;
}

export function tagClassOf(options: TagImplOptions): TagClass {
  return class extends Tag {
    #hash: Hash | undefined;

    constructor(token: TagToken, tokens: TopLevelToken[], liquid: Liquid) {
      super(token, tokens, liquid);
      options.parse?.call(this as Unchecked, token, tokens);
    }

    *render(ctx: Context, emitter: Emitter): Generator<unknown, unknown, unknown> {
      this.#hash ??= new Hash(this.token.args, ctx.opts.keyValueSeparator);
      return yield options.render.call(this as Unchecked, ctx, emitter, yield* this.#hash.render(ctx));
    }
  };
}
