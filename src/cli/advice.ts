import { LimitError, type LiquidError } from '../index.ts';
import { describeError } from './errors.ts';

function adviceFor(error: LiquidError): string | undefined {
  if (error instanceof LimitError) return `set this limit with --${error.limit.replace('Limit', '-limit')}`;
  const isUnexplained = error.code === 'missing-template' && !error.hint;
  return isUnexplained ? 'partials and layouts must be inside a root; name the roots with --root' : undefined;
}

/** An error's report, and the flag of `render` that bears on it. The engine speaks only of its options. */
export function describeRenderError(error: LiquidError): string {
  const advice = adviceFor(error);
  return describeError(error) + (advice ? `\n  ${advice}` : '');
}
