import { type Code, js } from '../compiler/code.ts';
import type { TagEmission } from '../compiler/emitter.ts';
import type { Environment } from '../runtime/environment.ts';
import type { TagBehaviour } from '../runtime/interpreter.ts';
import { Unit } from '../runtime/unit.ts';
import type { Parser, TagSyntax } from '../syntax/parser.ts';
import type { Node } from '../syntax/tree.ts';

/** A tag: how it is parsed, what it does, and optionally how it is compiled. */
export type TagDefinition<Data = unknown> = TagSyntax<Data> & TagBehaviour<Data> & TagEmission<Data>;

/** Checks that a tag's parts agree on their data, and forgets its type so that tags fit in one table. */
export function tag<Data>(definition: TagDefinition<Data>): TagDefinition {
  return definition as TagDefinition;
}

/** The behaviour of a tag that does nothing when it runs. */
export const silent = { render: (): undefined => undefined, emit: (): Code => js``, holdsText: true };

/** The engine that a template is being parsed for. */
export function environmentOf(parser: Parser): Environment {
  return parser.language as Environment;
}

/** Lets a body be compiled even though its tag is not. */
export function unitOf(body: readonly Node[], parser: Parser): Unit {
  return new Unit(body, environmentOf(parser));
}
