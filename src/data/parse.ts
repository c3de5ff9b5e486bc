import { DataError } from './data-error.ts';
import { JsonSyntaxError, parseJson } from './json.ts';

export interface DataOptions {
  /** Makes the value of a literal, such as `6.0`, whose digits a JavaScript number would not keep. */
  decimal?: (literal: string) => unknown;
}

/** `parseJson`, with the error that every reader here throws. */
export function parseJsonData(text: string, options?: DataOptions): unknown {
  try {
    return parseJson(text, options);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw new DataError(`invalid JSON: ${error.reason}`, error.line, error.column);
  }
}

/** Parses JSON or YAML, as the file's name says or else as its text looks. The YAML library loads only for YAML. */
export async function parseData(text: string, file: string, options?: DataOptions): Promise<unknown> {
  const isJson = /\.json$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*[[{]/.test(text));
  if (isJson) return parseJsonData(text, options);
  const { parseYaml } = await import('./yaml.ts');
  return parseYaml(text, options);
}
