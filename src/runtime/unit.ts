import { heightOf, type Node, weightOf } from '../syntax/tree.ts';
import type { Environment, Program } from './environment.ts';
import { interpret } from './interpreter.ts';
import type { Output } from './output.ts';
import type { Render } from './render.ts';
import type { Scope } from './scope.ts';
import { NameTable } from './slots.ts';
import type { Work } from './work.ts';

/** A unit is compiled at this heat: after about 8 renders, or 400 runs within one. */
const HOT = 400;
const HEAT_OF_NEW_RENDER = 50;

/** Users' tags can make up names without end, so a table that has grown this large is replaced. */
const MOST_NAMES = 4096;

const NOT_COMPILED = Array.from({ length: 8 }, () => undefined);

/** Nodes that run as a whole: a template, or the body of a block. It is interpreted until it is hot, then compiled. */
export class Unit {
  readonly weight: number;
  readonly height: number;
  /** Where a template was loaded from. */
  file: string | undefined = undefined;
  /** Whether a later parse of the same text may stand in for it. Users' tags can hold state, so theirs may not. */
  isReusable = false;
  /** This unit as users' code sees it. */
  shown: unknown = undefined;
  private table: NameTable | undefined = undefined;
  private heat: number;
  private lastRender = 0;
  /** By variant. Null where compiling is not possible. */
  private readonly programs: (Program | null | undefined)[] = NOT_COMPILED.slice();

  constructor(
    readonly nodes: readonly Node[],
    readonly env: Environment,
    hot = env.options.compile === 'always',
  ) {
    this.weight = weightOf(nodes);
    this.height = heightOf(nodes) + 1;
    this.heat = hot ? HOT : 0;
  }

  /** The names for a scope that starts with this unit. */
  get names(): NameTable {
    if (this.table === undefined || this.table.blank.length > MOST_NAMES + this.weight) this.table = new NameTable();
    return this.table;
  }

  run(scope: Scope, out: Output): Work | undefined {
    const { sync, strict, env } = scope.render;
    const variant = (sync ? 0 : 1) + (strict ? 2 : 0) + (out.isWatched ? 4 : 0);
    let program = this.programs[variant];
    if (program === undefined) program = this.warm(variant, scope.render, out);
    // A program has its own engine's rules built in, and expects no `break` to be under way.
    return program && env === this.env && scope.interrupt === 0 && out.takeValue === undefined
      ? program(scope, out)
      : interpret(this.nodes, scope, out);
  }

  private warm(variant: number, { sync, strict, id }: Render, out: Output): Program | null | undefined {
    if (this.heat >= HOT) {
      this.programs[variant] = this.env.compile(this.nodes, { sync, strict, watched: out.isWatched }, id) ?? null;
    } else this.heat += id === this.lastRender ? 1 : HEAT_OF_NEW_RENDER;
    this.lastRender = id;
    return this.programs[variant];
  }
}
