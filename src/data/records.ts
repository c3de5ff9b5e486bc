import { DataError } from './data-error.ts';
import type { Entry } from './entry.ts';
import { type DataOptions, type FileOptions, type Format, formatOfName, parseData, recordReader } from './parse.ts';
import { countLineEnds, EncodingError } from './text.ts';
import { blocksOfLines, UNDECODABLE } from './text-stream.ts';

export interface Records {
  /** What an entry's `position` counts. */
  unit: 'line' | 'record';
  batches: AsyncIterable<Entry[]> | Iterable<Entry[]>;
}

// Narrow, so that a first record that was cut short is one bad record and not the end of the run.
const OBJECT_OVER_LINES = /^\{[ \t]*\n\s*"/;
const LIST_OVER_LINES = /^\[(?:.*\},)?[ \t]*\n/;

/** JSON Lines and JSON are often saved under each other's name, so the text decides between those two. */
function formatOf(file: string, opening: string): Format {
  const named = formatOfName(file);
  if (named === 'csv' || named === 'yaml') return named;
  const text = opening.trimStart();
  if (OBJECT_OVER_LINES.test(text)) {
    throw new DataError('records must be in a list, or one on each line, as `jq -c` writes them');
  }
  if (text[0] === '[') return named === 'jsonl' && !LIST_OVER_LINES.test(text) ? 'jsonl' : 'json';
  return named || text[0] === '{' ? 'jsonl' : 'csv';
}

async function listOf(text: string, format: Format, options: DataOptions): Promise<Entry[]> {
  const fault = text.indexOf(UNDECODABLE);
  if (fault >= 0) throw new EncodingError('utf-8', countLineEnds(text.slice(0, fault)) + 1);
  const list = (await parseData(text, `.${format}`, options)) ?? [];
  if (!Array.isArray(list)) throw new DataError('this is a single value, not a list of records');
  return list.map((value, index) => ({ position: index + 1, value }));
}

/** The records of JSON Lines or CSV, read as they are wanted, or those of a JSON or YAML list, read whole. */
export async function readRecords(
  chunks: AsyncIterable<Buffer>,
  file: string,
  options: FileOptions = {},
): Promise<Records> {
  const blocks = blocksOfLines(chunks, options.encoding);
  let opening = '';
  for (let next = await blocks.next(); !next.done; next = await blocks.next()) {
    opening += next.value;
    if (next.value.trim() !== '') break;
  }
  const format = formatOf(file, opening);
  if (format === 'json' || format === 'yaml') {
    for await (const block of blocks) opening += block;
    return { unit: 'record', batches: [await listOf(opening, format, options)] };
  }
  const reader = await recordReader(format, options);
  async function* batches(): AsyncGenerator<Entry[]> {
    yield reader.read(opening);
    for await (const block of blocks) yield reader.read(block);
    yield reader.end();
  }
  return { unit: 'line', batches: batches() };
}
