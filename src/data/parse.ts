import type { CsvOptions } from './csv.ts';
import { DataError } from './data-error.ts';
import { type RecordReader, readAll } from './entry.ts';
import { type JsonOptions, JsonSyntaxError, parseJson } from './json.ts';
import { JsonLinesReader } from './json-lines.ts';

export type DataOptions = JsonOptions & CsvOptions;

/** For data that is still bytes. */
export type FileOptions = DataOptions & { encoding?: string | undefined };

export type Format = 'json' | 'yaml' | 'jsonl' | 'csv';

const FORMATS = new Map<string | undefined, Format>([
  ['json', 'json'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
]);

export function formatOfName(file: string): Format | undefined {
  return FORMATS.get(/\.(\w+)$/.exec(file)?.[1]?.toLowerCase());
}

export async function recordReader(format: 'jsonl' | 'csv', options?: DataOptions): Promise<RecordReader> {
  if (format === 'jsonl') return new JsonLinesReader(options);
  const { CsvReader } = await import('./csv.ts');
  return new CsvReader(options);
}

/** `parseJson`, with the error that every reader here throws. */
export function parseJsonData(text: string, options?: JsonOptions): unknown {
  try {
    return parseJson(text, options);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw new DataError(`invalid JSON: ${error.reason}`, error.line, error.column);
  }
}

/** Parses data in the format that the file's name says, or else as JSON or YAML. A library loads only for its format. */
export async function parseData(text: string, file: string, options?: DataOptions): Promise<unknown> {
  const format = formatOfName(file);
  if (format === 'csv' || format === 'jsonl') return readAll(await recordReader(format, options), text);
  if (format !== 'yaml' && text.trim() === '') throw new DataError('there is no data in it');
  // YAML would accept some broken JSON, such as a missing value, without a word.
  if (format === 'json' || (!format && /^\s*[[{]/.test(text))) return parseJsonData(text, options);
  const { parseYaml } = await import('./yaml.ts');
  const value = parseYaml(text, options);
  // Any stray text, such as an error page from a server, is a string to YAML.
  if (!format && typeof value === 'string' && !/^\s*["']/.test(text))
    throw new DataError('this is neither JSON nor YAML');
  return value;
}
