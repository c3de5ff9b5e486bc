import type { Span } from '../errors/span.ts';
import type { Environment, Variant } from '../runtime/environment.ts';
import { locateFailure, type TagBehaviour } from '../runtime/interpreter.ts';
import { printText } from '../runtime/printers.ts';
import { Unit } from '../runtime/unit.ts';
import { type Node, type OutputNode, type TagNode, weightOf } from '../syntax/tree.ts';
import { type Code, joinCode, js } from './code.ts';
import { ExpressionWriter, type Local } from './expressions.ts';
import { type Generated, Module } from './module.ts';

export interface TagEmission<Data = unknown> {
  /** Writes the tag as code. A tag without it is called as the interpreter would call it. */
  emit?(node: TagNode<Data>, emitter: Emitter): Code;
  /** It is users' code, which may push frames and leave them. */
  readonly foreign?: boolean;
  /** It writes nothing and never leaves, so the text on both sides of it can be written as one. */
  readonly silent?: boolean;
}

/** V8 does not optimize very long functions, so heavier bodies are split into units of their own. */
const HEAVIEST_BODY = 240;

function hasForeignTag(nodes: readonly Node[]): boolean {
  return nodes.some(
    (node) => node.kind === 'tag' && ((node.tag as TagEmission).foreign || node.bodies.some(hasForeignTag)),
  );
}

/** Writes nodes as statements. */
export class Emitter {
  readonly expressions: ExpressionWriter;
  /** The output being written to. */
  out = js`out`;
  private readonly module: Module;
  private readonly usesLocals: boolean;
  private names = 0;
  /** The block to leave on `break` or `continue`. */
  private exit = { label: js`all`, used: false };

  constructor(
    private readonly env: Environment,
    private readonly variant: Variant,
    private readonly nodes: readonly Node[],
  ) {
    this.module = new Module(env, variant);
    this.usesLocals = !hasForeignTag(nodes);
    this.expressions = new ExpressionWriter(this.module, this.usesLocals ? js`f` : js`c.top`);
  }

  generate(): Generated {
    const body = this.body(this.nodes);
    const { places } = this.expressions;
    const blame = (error: unknown, at: number): Error => locateFailure(error, ...(places[at] as [Span, Span?]));
    const setUp = js`const b=c.budget,f=c.top;${this.module.prologue()}${this.expressions.declarations()}`;
    const guarded = js`try{all:{\n${body}\n}}catch(error){throw ${this.constant(blame)}(error,at)}`;
    return this.module.generate(js`function${this.variant.sync ? js`` : js`*`} template(c,out){${setUp}\n${guarded}}`);
  }

  constant(value: unknown): Code {
    return this.module.constant(value);
  }

  /** A fresh identifier. */
  name(): Code {
    return js`n${this.names++}`;
  }

  /** Runs work that the interpreter's side gave. */
  perform(work: Code): Code {
    const drain = this.variant.sync ? js`t.next()` : js`yield*t`;
    return js`if((t=${work})!==void 0)${drain};`;
  }

  /** Leaves for the nearest loop or capture, once the scope's `interrupt` is set. */
  leave(): Code {
    this.exit.used = true;
    return js`break ${this.exit.label};`;
  }

  leaveIfInterrupted(): Code {
    return js`if(c.interrupt!==0)${this.leave()}`;
  }

  /** Writes a body that `break` and `continue` end, and tells whether either can occur. */
  region(nodes: readonly Node[], locals: [string, Local][] = [], out = this.out): [code: Code, interruptible: boolean] {
    const { exit, expressions, out: outerOut } = this;
    const outerLocals = expressions.locals;
    const inner = { label: this.name(), used: false };
    if (this.usesLocals && locals.length > 0) expressions.locals = new Map([...outerLocals, ...locals]);
    this.exit = inner;
    this.out = out;
    const code = js`${inner.label}:{${this.body(nodes)}}`;
    this.exit = exit;
    this.out = outerOut;
    expressions.locals = outerLocals;
    return [code, inner.used];
  }

  body(nodes: readonly Node[]): Code {
    if (nodes.length < 2 || weightOf(nodes) <= HEAVIEST_BODY) return this.statements(nodes);
    const parts: Code[] = [];
    for (let from = 0; from < nodes.length; ) {
      let to = from + 1;
      for (let weight = weightOf(nodes.slice(from, to)); to < nodes.length; to++) {
        weight += weightOf(nodes.slice(to, to + 1));
        if (weight > HEAVIEST_BODY) break;
      }
      const unit = this.constant(new Unit(nodes.slice(from, to), this.env, true));
      const place = this.expressions.enter((nodes[from] as Node).token);
      parts.push(js`${place};${this.perform(js`${unit}.run(c,${this.out})`)}${this.leaveIfInterrupted()}`);
      from = to;
    }
    return joinCode(parts, js`\n`);
  }

  private statements(nodes: readonly Node[]): Code {
    const { out, expressions } = this;
    const statements: Code[] = [];
    // Where nothing can look at the output in between, a run of pieces is stored once.
    const batches = this.variant.sync && !this.env.printReadsOutput;
    let pieces: Code[] = [];
    let text = '';
    const flush = (): void => {
      if (pieces.length > 0) statements.push(js`${out}.text=${out}.text+${joinCode(pieces, js`+`)};`);
      pieces = [];
    };
    const endText = (): void => {
      if (text) pieces.push(js`${text}`);
      text = '';
    };
    for (const node of nodes) {
      if (node.kind === 'text') {
        if (expressions.places.length === 0) expressions.enter(node.token);
        text += node.text;
        continue;
      }
      if (!(batches && node.kind === 'tag' && (node.tag as TagEmission).silent)) endText();
      if (node.kind === 'tag') {
        flush();
        statements.push(js`${expressions.enter(node.token)};${this.tag(node)}`);
      } else if (batches) pieces.push(this.printed(node));
      else {
        flush();
        statements.push(js`t=${this.printed(node)};${out}.text+=t;`);
      }
    }
    endText();
    flush();
    return joinCode(statements, js`\n`);
  }

  private printed({ token, value, raw }: OutputNode): Code {
    const { expressions } = this;
    const place = expressions.enter(token);
    const printer = raw ? this.env.printRaw : this.env.print;
    const code = expressions.value(value);
    if (printer !== printText)
      return js`(${place},${expressions.wait(js`${this.constant(printer)}(${code},c,${this.out})`)})`;
    return js`(${place},typeof(t=${code})==="string"?t:${expressions.wait(js`${this.constant(printer)}(t,c)`)})`;
  }

  private tag(node: TagNode): Code {
    const tag = node.tag as TagBehaviour & TagEmission;
    if (tag.emit) return tag.emit(node, this);
    const work = tag.run
      ? js`${this.constant(tag.run)}(${this.constant(node)},${this.expressions.values(node.operands)},c,${this.out})`
      : js`${this.constant(tag.render)}(${this.constant(node)},c,${this.out})`;
    return js`${this.perform(work)}${this.leaveIfInterrupted()}`;
  }
}
