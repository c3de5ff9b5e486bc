import type { Scoping } from '../runtime/environment.ts';
import type { Filter } from '../runtime/filter.ts';
import type { LiquidjsSpelling } from '../syntax/liquidjs-value-reader.ts';
import type { Grammar } from '../syntax/parser.ts';
import type { ErrorMode } from '../syntax/ruby-value-reader.ts';
import type { TagDefinition } from '../tags/tag.ts';
import type { Operator, Rules } from '../values/rules.ts';

export interface DialectOptions extends Omit<LiquidjsSpelling, 'words' | 'operators'> {
  readonly jsTruthy: boolean;
  readonly jekyllValues: boolean;
  readonly errorMode: ErrorMode;
}

/** All that differs between dialects. It is chosen once, and shared code never asks which one it has. */
export interface Dialect {
  /** `operators` replaces the dialect's own, where the dialect allows that. */
  configure(options: DialectOptions, operators?: ReadonlyMap<string, Operator>): { grammar: Grammar; rules: Rules };
  readonly scoping: Scoping;
  readonly tags: Readonly<Record<string, TagDefinition>>;
  readonly filters: Readonly<Record<string, Filter>>;
  escapeHtml(text: string): string;
}
