import type { Token } from '../errors/span.ts';
import type { Liquid } from '../liquid.ts';
import { Parser as CoreParser, type TokenQueue } from '../syntax/parser.ts';
import type { Lexeme } from '../syntax/tree.ts';
import type { TagDefinition } from '../tags/tag.ts';
import { andThen } from '../values/pending.ts';
import { CORE, engineOf } from './links.ts';
import type { TagClass } from './tag.ts';
import { foreignTag, templateOf, templatesOf } from './templates.ts';
import { pieceToken, type TagToken, type TopLevelToken } from './tokenizer.ts';
import { TypeGuards } from './type-guards.ts';
import { LookupType, type Template, type Unchecked } from './types.ts';

/** The tokens that are left, in an array that users' tags take from too. */
class SharedQueue implements TokenQueue {
  constructor(readonly tokens: TopLevelToken[]) {}

  next(): Lexeme | undefined {
    return this.tokens.shift()?.[CORE];
  }
}

/** The parse that is running a user's tag. It knows how deeply tags are nested. */
let active: CoreParser | undefined;

/** Lets the core parser go on from an array of tokens. */
export function withTokens<T>(tokens: TopLevelToken[], liquid: Liquid, parse: (parser: CoreParser) => T): T {
  const engine = engineOf(liquid);
  const parser = active?.language === engine ? active : new CoreParser(engine);
  const outer = parser.tokens;
  parser.tokens = new SharedQueue(tokens);
  try {
    return parse(parser);
  } finally {
    parser.tokens = outer;
  }
}

/** A user's tag class as the core sees tags. */
export function foreignDefinition(TagOfUser: TagClass, liquid: Liquid): TagDefinition {
  const { options } = liquid;
  const definition: TagDefinition<Template> = {
    ...foreignTag,
    parse(lexeme, parser) {
      if (!(parser.tokens instanceof SharedQueue)) {
        const rest: TopLevelToken[] = [];
        for (let next = parser.tokens.next(); next; next = parser.tokens.next()) rest.push(pieceToken(next, options));
        parser.tokens = new SharedQueue(rest);
      }
      const outer = active;
      active = parser;
      parser.hasForeignTags = true;
      try {
        const token = pieceToken(lexeme, options) as TagToken;
        return { data: new TagOfUser(token, (parser.tokens as SharedQueue).tokens, liquid, liquid.parser) };
      } finally {
        active = outer;
      }
    },
  };
  return definition as TagDefinition;
}

/** Takes tokens one by one, and calls a handler for each. */
export class ParseStream<T extends Token = TopLevelToken> {
  private readonly handlers = new Map<string, (this: ParseStream, value: Unchecked) => void>();
  private isStopped = false;

  constructor(
    private readonly tokens: T[],
    private readonly parseToken: (token: T, remainTokens: T[]) => Template,
  ) {}

  /** Events: `start`, `token`, `tag:NAME`, `template`, and `end` if the tokens run out. */
  on<Subject extends Template | T | undefined>(
    name: string,
    handler: (this: ParseStream, value: Subject) => void,
  ): ParseStream<T> {
    this.handlers.set(name, handler);
    return this;
  }

  private trigger(name: string, value?: unknown): boolean {
    this.handlers.get(name)?.call(this as Unchecked, value);
    return this.handlers.has(name);
  }

  start(): this {
    this.trigger('start');
    while (!this.isStopped && this.tokens.length > 0) {
      const token = this.tokens.shift() as T;
      if (this.trigger('token', token) || (TypeGuards.isTagToken(token) && this.trigger(`tag:${token.name}`, token)))
        continue;
      this.trigger('template', this.parseToken(token, this.tokens));
    }
    if (!this.isStopped) this.trigger('end');
    return this;
  }

  stop(): this {
    this.isStopped = true;
    return this;
  }
}

export class Parser {
  constructor(private readonly liquid: Liquid) {}

  parse(html: string, filepath?: string): Template[] {
    return templatesOf(engineOf(this.liquid).parse(String(html), filepath));
  }

  parseTokens(tokens: TopLevelToken[]): Template[] {
    return withTokens(tokens, this.liquid, (parser) => parser.rest()).map((node) => templateOf(node, this.liquid));
  }

  parseToken(token: TopLevelToken, remainTokens: TopLevelToken[]): Template {
    return templateOf(
      withTokens(remainTokens, this.liquid, (parser) => parser.node(token[CORE])),
      this.liquid,
    );
  }

  parseStream(tokens: TopLevelToken[]): ParseStream<TopLevelToken> {
    return new ParseStream(tokens, (token, remainTokens) => this.parseToken(token, remainTokens));
  }

  *parseFile(
    file: string,
    sync = false,
    type = LookupType.Root,
    currentFile?: string,
  ): Generator<unknown, Template[], Unchecked> {
    return yield andThen(engineOf(this.liquid).loader.load(file, type, currentFile, sync), templatesOf);
  }
}
