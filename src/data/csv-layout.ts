import { type Row, RowSplitter } from './csv-rows.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLES = 5;

export function isEmptyRow({ cells, fault }: Row): boolean {
  return !fault && cells.every((cell) => cell === '');
}

function isTitle({ cells }: Row): boolean {
  return cells[0] !== '' && cells.every((cell, column) => column === 0 || cell === '');
}

function couldBeHeader({ cells }: Row): boolean {
  return cells.filter(Boolean).length > 1 && !cells.some((cell) => /^[-+]?[\d.,]+$/.test(cell));
}

interface Layout {
  delimiter: string;
  /** The rows before this line are titles, or empty. */
  headerLine: number;
}

/** Reads the sample with one delimiter, and scores how much it then looks like a table. */
function tryDelimiter(sample: string, delimiter: string): Layout & { score: number } {
  const rows = new RowSplitter(delimiter).split(sample, true).filter((row) => !isEmptyRow(row));
  const start = rows.findIndex((row) => !isTitle(row));
  const fitting = (from: number): number =>
    rows.slice(from).filter((row) => row.cells.length === rows[from]?.cells.length).length;
  const hasTitles =
    start > 0 &&
    start <= MOST_TITLES &&
    couldBeHeader(rows[start] as Row) &&
    fitting(start) > Math.max(1, (rows.length - start) / 2);
  const at = hasTitles ? start : 0;
  const width = rows[at]?.cells.length ?? 0;
  const share = fitting(at) / (rows.length - at);
  // The share of rows that fit the header counts first, and the number of columns settles a tie.
  return { delimiter, headerLine: rows[at]?.line ?? 1, score: width > 1 ? share + width / 1e6 : 0 };
}

/** Finds the delimiter, unless it is known, and the header, from the first lines of a file. */
export function detectLayout(sample: string, delimiter?: string): Layout {
  return (delimiter ? [delimiter] : DELIMITERS)
    .map((candidate) => tryDelimiter(sample, candidate))
    .reduce((best, next) => (next.score > best.score ? next : best));
}
