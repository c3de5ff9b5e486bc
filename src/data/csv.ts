import { CsvError, parse } from 'csv-parse/sync';
import { DataError } from './data-error.ts';

/** The rows of a whole CSV text, as objects keyed by its header. Every cell is text. */
export function parseCsv(text: string, delimiter = ','): Record<string, string>[] {
  try {
    const [header = [], ...rows] = parse(text, { delimiter, skip_empty_lines: true, relax_column_count: true });
    return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column] ?? ''])));
  } catch (error) {
    throw error instanceof CsvError ? new DataError(`invalid CSV: ${error.message}`, Number(error.lines)) : error;
  }
}
