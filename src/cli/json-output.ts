import { JsonSyntaxError, parseJson } from '../data/json.ts';

/** Why a JSON template's output is not JSON, if it is not. Escaping cannot help with the template's own commas. */
export function describeJsonFault(output: string): string | undefined {
  try {
    parseJson(output);
    return undefined;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    return `the output is not valid JSON: ${error.message}`;
  }
}
