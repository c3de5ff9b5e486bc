import { Fault } from '../errors/fault.ts';
import { causeOf, evaluate, locateFailure } from '../runtime/interpreter.ts';
import { type Expression, lenient } from '../syntax/tree.ts';
import { type Context, forUsers } from './context.ts';
import { CORE } from './links.ts';

/** Evaluates an expression for users' code: the value, or a promise of it. */
export function evaluateFor(expression: Expression, ctx: Context, isLenient?: boolean): unknown {
  const scope = ctx[CORE];
  // Users' own errors pass unchanged, to be placed by the tag that is running, if one is.
  const fail = (thrown: unknown): never => {
    const cause = causeOf(thrown);
    throw cause instanceof Fault ? locateFailure(thrown, expression) : cause;
  };
  try {
    const value = evaluate(isLenient ? lenient(expression) : expression, scope);
    return value instanceof Promise ? value.then((settled) => forUsers(settled, scope), fail) : forUsers(value, scope);
  } catch (error) {
    return fail(error);
  }
}
