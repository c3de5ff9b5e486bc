import { CsvError, parse } from 'csv-parse/sync';
import { DataError } from '../../data/data-error.ts';
import { type Fields, orderedHash } from '../values.ts';

/** Rows keyed by the header. As in Ruby, an empty cell is nil unless it is quoted, which `{% if row.note %}` relies on. */
export function parseTable(text: string, delimiter: string): Fields[] {
  const cast = (cell: string, { quoting }: { quoting: boolean }): string | null => (cell || quoting ? cell : null);
  try {
    const [header = [], ...rows] = parse(text, { delimiter, cast, skip_empty_lines: true, relax_column_count: true });
    return rows.map((row) => orderedHash(header.map((name, column) => [name ?? '', row[column] ?? null])));
  } catch (error) {
    throw error instanceof CsvError ? new DataError(`invalid CSV: ${error.message}`, Number(error.lines)) : error;
  }
}
