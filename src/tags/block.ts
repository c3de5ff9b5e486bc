import { Fault } from '../errors/fault.ts';
import { Output } from '../runtime/output.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Unit } from '../runtime/unit.ts';
import type { Work } from '../runtime/work.ts';
import { contentOf } from '../syntax/parser.ts';
import type { Node } from '../syntax/tree.ts';
import { SafeText } from '../values/boxes.ts';
import { Drop } from '../values/drop.ts';
import { tag, unitOf } from './tag.ts';

/** A block's body, or the finished text that a page has outside its blocks. */
type Content = Unit | string;

/** The blocks that a page and the layouts between have put in place of a layout's own. */
class Inheritance {
  /** While a template with a layout runs, its blocks are stored, not written. */
  storing = false;
  /** By name, the page's first. */
  readonly blocks = new Map<string, Content[]>();
  readonly rendering = new Set<string>();

  store(name: string, content: Content): void {
    const stored = this.blocks.get(name);
    if (stored) stored.push(content);
    else this.blocks.set(name, [content]);
  }
}

export function inheritanceOf(scope: Scope): Inheritance {
  scope.layout ??= new Inheritance();
  return scope.layout as Inheritance;
}

class BlockDrop extends Drop {
  readonly #parent: () => Work<unknown>;

  constructor(parent: () => Work<unknown>) {
    super();
    this.#parent = parent;
  }

  super(): Work<unknown> {
    return this.#parent();
  }
}

/** Writes the content at `index`; `block.super` is the one after it. */
function* renderContent(chain: readonly Content[], index: number, scope: Scope, out: Output): Work {
  const content = chain[index] ?? '';
  const isInString = (): boolean => (out.jsonPosition() ?? 'value') !== 'value';
  if (typeof content === 'string') {
    // It was rendered before its place was known, as if it stood outside a string.
    if (content.includes('"') && isInString()) {
      throw new Fault(
        'json-position',
        'text outside blocks cannot stand inside a JSON string',
        'give the block a name',
      );
    }
    out.text += content;
    return;
  }
  function* parent(): Work<unknown> {
    const isText = scope.options.autoescape === 'json' && (out.json === undefined || isInString());
    const inner = new Output(scope, isText);
    yield* renderContent(chain, index + 1, scope, inner);
    scope.interrupt = 0;
    return scope.options.autoescape && !isText ? new SafeText(inner.toString()) : inner.toString();
  }
  const { top } = scope;
  scope.budget.enter(content);
  scope.bind('block', new BlockDrop(parent));
  try {
    const work = content.run(scope, out);
    if (work) yield* work;
  } finally {
    scope.top = top;
    scope.budget.leave(content);
  }
}

const closers = ['endblock'];

export const block = tag<{ name: string; body: Unit }>({
  closers,
  parse(token, parser) {
    const body: Node[] = [];
    parser.body(body, token, closers);
    const name = /[\w-]+/.exec(contentOf(token))?.[0] ?? '';
    return { data: { name, body: unitOf(body, parser) }, bodies: [body], binds: ['block'] };
  },
  *render({ data: { name, body } }, scope, out) {
    const inheritance = inheritanceOf(scope);
    if (inheritance.storing) return inheritance.store(name, body);
    const { blocks, rendering } = inheritance;
    if (rendering.has(name)) throw new Fault('nested-block', 'block tag cannot be nested');
    const chain = [...(blocks.get(name) ?? []), body];
    scope.budget.spend(chain.length);
    rendering.add(name);
    try {
      yield* renderContent(chain, 0, scope, out);
    } finally {
      rendering.delete(name);
    }
  },
});
