import { DataError } from './data-error.ts';
import type { Entry, RecordReader } from './entry.ts';
import { type JsonOptions, JsonSyntaxError, parseJson } from './json.ts';
import { EncodingError } from './text.ts';
import { UNDECODABLE } from './text-stream.ts';

/** One JSON value on each line. Blank lines are skipped. */
export class JsonLinesReader implements RecordReader {
  private line = 0;

  constructor(private readonly options: JsonOptions = {}) {}

  read(block: string): Entry[] {
    const entries: Entry[] = [];
    for (const text of block.slice(0, -1).split('\n')) {
      this.line++;
      if (text.trim() !== '') entries.push(this.entryOf(text, this.line));
    }
    return entries;
  }

  end(): Entry[] {
    return [];
  }

  private entryOf(text: string, position: number): Entry {
    if (text.includes(UNDECODABLE)) return { position, fault: new EncodingError('utf-8', position) };
    try {
      return { position, value: parseJson(text, this.options) };
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      return { position, fault: new DataError(`invalid JSON: ${error.reason}`, position, error.column) };
    }
  }
}
