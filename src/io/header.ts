// Finds the header among the first rows of a table: it is the row under which positions can be read.
import { axisName, isPositionName } from './column-names.js';
import { type Candidate, candidatesFor, compareCandidates, findColumn } from './layout.js';
import { statesItsOrder } from './one-column.js';
import { columnNames } from './table.js';
import type { NumberedRow, ParseOptions, Reading, Sample } from './types.js';

const SAMPLE_ROWS = 300;
const SAMPLE_CELLS = 20_000;
const MOST_HEADERS_TRIED = 6;
const NUMBER = /^[-+−]?\d+(?:[.,]\d+)?$/;

/** One way to cut a table into titles, a header and rows. */
export interface Header {
  /** The number of rows before the data, of which the last is the header if there is one. */
  start: number;
  /** The number of filled rows above the header. */
  titles: number;
  /** The number of filled cells in the header or first row. */
  filled: number;
  sample: Sample;
  best?: Candidate;
}

export function isSampleFull(rows: number, cells: number): boolean {
  return rows >= SAMPLE_ROWS || (rows >= 3 && cells >= SAMPLE_CELLS);
}

export function noteTitles({ start, titles }: Header, { notes }: Reading): void {
  if (titles > 0) notes.push(`Row ${start} was taken for the header, and the text above it was left out.`);
}

/** Sorts the likeliest first. */
export function compareHeaders(a: Header, b: Header): number {
  const byWidth = b.filled - a.filled || a.start - b.start;
  if (!a.best || !b.best) return Number(!a.best) - Number(!b.best) || byWidth;
  const byHeader = Math.sign(b.start) - Math.sign(a.start);
  return compareCandidates(a.best, b.best) || b.best.readable - a.best.readable || byHeader || byWidth;
}

/** The ways to read `rows`, which are the first that are not blank. */
export function headersOf(rows: NumberedRow<string>[], options: ParseOptions): Header[] {
  if (rows.length === 0) return [];
  const cells = rows.map((row) => row.cells);

  /** `index` is the header or, where there is none, the row that sets the width. Then every row is data. */
  const headerAt = (index: number, hasHeader: boolean): Header => {
    const names = columnNames(hasHeader ? cells[index] : [], cells[index].length);
    const sample = { names, rows: hasHeader ? cells.slice(index + 1) : cells };
    const [start, titles] = hasHeader ? [rows[index].number, index] : [0, 0];
    return {
      start,
      titles,
      filled: filledIn(cells[index]),
      sample,
      best: candidatesFor(sample, options)[0],
    };
  };

  const named = [...cells.keys()].filter((index) => namesPositions(cells[index], options)).slice(0, MOST_HEADERS_TRIED);
  const first = firstFullRow(cells);
  const unnamed = named.includes(first) ? [] : [headerAt(first, !looksLikeData(cells[first], options))];
  return [...named.map((index) => headerAt(index, true)), ...unnamed];
}

function filledIn(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}

function namesPositions(cells: string[], { x, y }: ParseOptions): boolean {
  const wanted = [x, y].filter((name) => name !== undefined && !NUMBER.test(String(name)));
  if (wanted.length > 0) return wanted.every((name) => findColumn(cells, name as string) !== -1);
  if (x !== undefined || y !== undefined) return false;
  const isName = (cell: string): boolean => !/\d[.,]\d/.test(cell) && (!!axisName(cell) || isPositionName(cell));
  return cells.some(isName) && !cells.some(statesItsOrder);
}

/** Titles are narrower than the table under them. */
function firstFullRow(rows: string[][]): number {
  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1];
  const fullest = Math.min(width, Math.max(...rows.map(filledIn)));
  return Math.max(
    0,
    rows.findIndex((row) => row.length >= width && 2 * filledIn(row) > fullest),
  );
}

function looksLikeData(cells: string[], { x, y }: ParseOptions): boolean {
  const chosen = [x, y].flatMap((name) => cells[Number(name) - 1] ?? []);
  if (chosen.length > 0) return chosen.every((cell) => /^[^a-z]*\d|^[NSEW] ?\d|^$/i.test(cell) || statesItsOrder(cell));
  return cells.some(statesItsOrder) || cells.filter((cell) => NUMBER.test(cell)).length >= 2;
}
