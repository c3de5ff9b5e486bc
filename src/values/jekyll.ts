import { Keyword } from './boxes.ts';
import { rubyRules, tests } from './ruby.ts';
import type { Rules } from './rules.ts';

/** Jekyll's Liquid asks a value for `blank?`, which only Rails gives to Ruby's own types. */
export const jekyllTests = new Map([...tests, ['blank', new Keyword('', () => false)]]);

export const jekyllRules: Rules = {
  ...rubyRules,
  derived: (value, key, dotted, access) =>
    typeof value === 'string' && (key === 'first' || key === 'last')
      ? undefined
      : rubyRules.derived(value, key, dotted, access),
  // YAML's integer keys are text once they are in an object.
  propertyName: (key, access, holder) =>
    rubyRules.propertyName(Number.isInteger(key) ? String(key) : key, access, holder),
};
