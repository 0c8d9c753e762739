// The cells of one sheet. Only filled cells are kept. read-excel-file would do this job, but it fills the whole grid, so
// one stray cell far from the table exhausts the heap, and it drops the formats that mark postcodes and times of day.
import { checkCells, checkRowTags, MAX_COLUMNS, MAX_ROWS, tooLarge } from '../limits.js';
import type { NumberedRow } from '../types.js';
import { type Attributes, walkXml } from '../xml/walk.js';
import { type NumberFormat, shortIsoDate } from './number-formats.js';

/** What cells refer to by number. */
export interface Shared {
  strings: string[];
  formats: NumberFormat[];
}

export interface SheetRows {
  /** The rows that are not blank. Each ends at its last filled cell. */
  rows: NumberedRow<unknown>[];
  /** The formulas whose results the file does not hold. */
  uncalculated: number;
}

export function sheetRows(xml: string, shared: Shared): SheetRows {
  checkRowTags(xml);
  const sheet: SheetRows = { rows: [], uncalculated: 0 };
  let row: NumberedRow<unknown> = { number: 0, cells: [] };
  let cell = { attributes: {} as Attributes, column: -1, stored: '', isFormula: false };
  let cellCount = 0;

  const endCell = (): void => {
    const { attributes, column, stored, isFormula } = cell;
    if (isFormula && stored === '' && attributes.t !== 'str') sheet.uncalculated++;
    const value = valueOf(stored, attributes, shared);
    if (value === '') return;
    if (column >= MAX_COLUMNS) throw tooLarge(MAX_COLUMNS, 'columns');
    checkCells((cellCount += Math.max(1, column + 1 - row.cells.length)));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = value;
  };

  walkXml(xml, {
    enter(name, attributes) {
      // Rows and cells need not state their place.
      if (name === 'row') {
        row = { number: Number(attributes.r) || row.number + 1, cells: [] };
        cell.column = -1;
      } else if (name === 'c') {
        cell = { attributes, column: columnOf(attributes.r) ?? cell.column + 1, stored: '', isFormula: false };
      }
    },
    leave(name, text, parents) {
      if (name === 'v') cell.stored = text;
      else if (name === 'c') endCell();
      else if (name === 'f') cell.isFormula = true;
      else if (isCellText(name, parents)) cell.stored += text;
      else if (name === 'row' && row.cells.length > 0 && sheet.rows.push(row) > MAX_ROWS)
        throw tooLarge(MAX_ROWS, 'rows');
    },
  });
  return sheet;
}

/** The column of an address such as "AB12", from 0. */
function columnOf(address = ''): number | undefined {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) > 64; i++) column = 26 * column + (address.charCodeAt(i) & 31);
  return column > 0 ? column - 1 : undefined;
}

/** `t` is the cell's type and `s` its style. An error such as #N/A stays that text. */
function valueOf(stored: string, { t = 'n', s = '0' }: Attributes, { strings, formats }: Shared): unknown {
  if (stored === '') return '';
  if (t === 's') return strings[Number(stored)] ?? '';
  if (t === 'd') return shortIsoDate(cellText(stored));
  if (t === 'b') return stored === '1' || stored === 'true';
  const number = t === 'n' && stored.trim() !== '' ? Number(stored) : NaN;
  return Number.isNaN(number) ? cellText(stored) : (formats[Number(s)]?.(number) ?? number);
}

/** Whether an element is a run of a string, and not its pronunciation, which Japanese workbooks store beside it. */
export function isCellText(name: string, parents: readonly string[]): boolean {
  return name === 't' && parents[parents.length - 1] !== 'rPh';
}

/** Text as a CSV file would give it. A workbook spells the characters that XML forbids like _x000D_. */
export function cellText(stored: string): string {
  return stored
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .trim()
    .normalize();
}
