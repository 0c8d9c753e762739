// CSV and its kin. The separator and the header row are those under which positions can be read.
import { axisName, isPositionName } from './column-names.js';
import { isBlank } from './geometry.js';
import { type Candidate, candidatesFor, compareCandidates, findColumn } from './layout.js';
import { checkLines, checkMarks, checkStrayQuotes, MAX_COLUMNS, tooLarge } from './limits.js';
import { badFile } from './messages.js';
import { statesItsOrder } from './one-column.js';
import { forEachRow, SEPARATORS, SPACES } from './rows.js';
import { columnNames, Table } from './table.js';
import type { ParsedPoints, ParseOptions, Reading, Sample } from './types.js';

const SAMPLE_CHARACTERS = 2 ** 18;
const SAMPLE_ROWS = 300;
const SAMPLE_CELLS = 20_000;
const MOST_HEADERS_TRIED = 6;
const SEPARATE_ACCENT = /\p{Script=Inherited}|[\u1160-\u11ff]/u;
const NUMBER = /^[-+−]?\d+(?:[.,]\d+)?$/;

/** One way to cut the text into a header and rows. */
interface Shape {
  separator: string;
  /** The number of rows before the data, of which the last is the header if there is one. */
  start: number;
  /** The number of filled rows above the header. */
  titles: number;
  /** The number of filled cells in the header or first row. */
  filled: number;
  sample: Sample;
  best?: Candidate;
}

export function readDelimited(text: string, reading: Reading): ParsedPoints {
  checkLines(text);
  // Equal names must compare equal, whether or not their accents are separate characters.
  if (SEPARATE_ACCENT.test(text)) text = text.normalize();
  const { separator, start, titles, sample, best } = findShape(text, reading.options);
  checkMarks(text, [separator, '\n', '"'], sample.names.length);
  checkStrayQuotes(text, separator);
  if (titles > 0) reading.notes.push(`Row ${start} was taken for the header, and the text above it was left out.`);

  // A quote that has swallowed the header explains missing columns best.
  if (!best) forEachRow(headOf(text), separator, (_, number, broken) => checkQuotes(number, broken) && number < start);

  const table = new Table(sample, reading, separator === SPACES);
  forEachRow(text, separator, (row, number, broken) => {
    checkQuotes(number, broken);
    if (number > start) table.add(number, row);
    return true;
  });
  return table.finish();
}

function checkQuotes(row: number, broken: boolean): true {
  if (!broken) return true;
  throw badFile(
    `Row ${row} opens a quote (") that does not close at the end of a field. ` +
      'Close it, or put the whole field in quotes and double the quotes inside.',
  );
}

function findShape(text: string, options: ParseOptions): Shape {
  const head = headOf(text);
  const separators = options.format === 'tsv' ? ['\t'] : SEPARATORS.filter((s) => s === ',' || head.includes(s));
  const shapes: Shape[] = [];
  for (const separator of separators) {
    // Names and titles are full of spaces, so spaces separate only where nothing else does.
    if (separator === SPACES && shapes.some(({ best }) => best?.readable)) break;
    const found = shapesWith(head, separator, options);
    const isPlausible = ({ best }: Shape): boolean => !!best?.readable || shapes.every(({ filled }) => filled < 2);
    shapes.push(...(separator === SPACES ? found.filter(isPlausible) : found));
  }
  if (shapes.length === 0) throw badFile('The file is empty.');
  return shapes.sort(compareShapes)[0];
}

/** The first lines that are not blank, whole unless one is very long. */
function headOf(text: string): string {
  const least = text.search(/\S/) + SAMPLE_CHARACTERS;
  const end = text.indexOf('\n', least);
  return text.slice(0, Math.min(end === -1 ? Infinity : end, least + SAMPLE_CHARACTERS));
}

function compareShapes(a: Shape, b: Shape): number {
  const byWidth = b.filled - a.filled || a.start - b.start;
  if (!a.best || !b.best) return Number(!a.best) - Number(!b.best) || byWidth;
  const byHeader = Math.sign(b.start) - Math.sign(a.start);
  return compareCandidates(a.best, b.best) || b.best.readable - a.best.readable || byHeader || byWidth;
}

function shapesWith(head: string, separator: string, options: ParseOptions): Shape[] {
  const rows = firstRows(head, separator);
  if (rows.length === 0) return [];
  const cells = rows.map((row) => row.cells);

  /** `index` is the header or, where there is none, the row that sets the width. Then every row is data. */
  const shapeAt = (index: number, hasHeader: boolean): Shape => {
    const names = columnNames(hasHeader ? cells[index] : [], cells[index].length);
    const sample = { names, rows: hasHeader ? cells.slice(index + 1) : cells };
    const [start, titles] = hasHeader ? [rows[index].number, index] : [0, 0];
    return {
      separator,
      start,
      titles,
      filled: filledIn(cells[index]),
      sample,
      best: candidatesFor(sample, options)[0],
    };
  };

  const named = [...cells.keys()].filter((index) => namesPositions(cells[index], options)).slice(0, MOST_HEADERS_TRIED);
  const first = firstFullRow(cells);
  const unnamed = named.includes(first) ? [] : [shapeAt(first, !looksLikeData(cells[first], options))];
  return [...named.map((index) => shapeAt(index, true)), ...unnamed];
}

/** The first rows that are not blank, with their numbers. */
function firstRows(head: string, separator: string): { number: number; cells: string[] }[] {
  const rows: { number: number; cells: string[] }[] = [];
  let cellCount = 0;
  forEachRow(head, separator, (cells, number) => {
    if (cells.every(isBlank)) return true;
    if (rows.length === 0 && separator !== SPACES && cells.length > MAX_COLUMNS) throw tooLarge(MAX_COLUMNS, 'columns');
    rows.push({ number, cells: cells.slice(0, MAX_COLUMNS) });
    cellCount += cells.length;
    return rows.length < SAMPLE_ROWS && (rows.length < 3 || cellCount < SAMPLE_CELLS);
  });
  return rows;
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
