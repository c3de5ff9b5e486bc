import type { ThemeChoice } from '../../src/viewer/page/theme.ts';
import type { Rule } from '../../src/viewer/rules.ts';

export interface Template {
  id: string;
  name: string;
  source: string;
  /** The text of a response to preview it with. */
  sample: string;
}

/** Everything that the user has made or set. It is never changed in place. */
export interface Library {
  rules: Rule[];
  templates: Template[];
  skippedHosts: string[];
  theme: ThemeChoice;
}

export function newId(): string {
  return crypto.randomUUID();
}

/** `name`, or the first of `name-2`, `name-3`… that is not taken. */
export function freeName(name: string, taken: readonly { name: string }[]): string {
  const names = new Set(taken.map((other) => other.name));
  let free = name;
  for (let number = 2; names.has(free); number++) free = `${name}-${number}`;
  return free;
}

/** A rule for the user to fill in. It matches nothing until it has a host. */
export function blankRule(templateName: string): Rule {
  return { id: newId(), hostPattern: '', pathPattern: '/**', templateName, active: true };
}

export function ruleTitle({ name, hostPattern, pathPattern }: Rule): string {
  return name || (hostPattern ? hostPattern + pathPattern : 'New rule');
}

export function templateNamed({ templates }: Library, name: string): Template | undefined {
  return templates.find((template) => template.name === name);
}
