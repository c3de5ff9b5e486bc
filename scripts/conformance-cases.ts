import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

/** A case in golden-liquid's format. */
export interface Case {
  name: string;
  template: string;
  data?: object;
  templates?: Record<string, string>;
  result?: string;
  results?: string[];
  invalid?: boolean;
  tags?: string[];
}

/** The files on the command line. Without any, it prints the usage and exits. */
export function filesGivenTo(script: string): string[] {
  const { positionals } = parseArgs({ allowPositionals: true });
  if (positionals.length > 0) return positionals;
  console.error(`usage: npm run ${script} -- FILE…`);
  process.exit(2);
}

export function readCases(file: string): Case[] {
  const { tests } = JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  if (!Array.isArray(tests)) throw new Error(`${file} has no "tests" array`);
  return tests;
}

export type Outcome = { output: string } | { error: Error };

export function outcomeOf(render: () => string): Outcome {
  try {
    return { output: render() };
  } catch (error) {
    return { error: error as Error };
  }
}

export function describeOutcome(outcome: Outcome): string {
  return 'error' in outcome ? `${outcome.error.name}: ${outcome.error.message}` : JSON.stringify(outcome.output);
}
