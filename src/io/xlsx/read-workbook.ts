// Chooses a workbook's sheet, and reads it as a table.
import { HereaboutsError } from '../../checks/errors.js';
import { compareHeaders, type Header, headersOf, isSampleFull, noteTitles } from '../header.js';
import { findColumn } from '../layout.js';
import { checkCells } from '../limits.js';
import { badFile, quote, quoteAll } from '../messages.js';
import type { Archive } from '../packed/archive.js';
import { didYouMean } from '../suggest.js';
import { Table } from '../table.js';
import type { NumberedRow, ParsedPoints, ParseOptions, Reading } from '../types.js';
import type { SheetRows } from './cells.js';
import { type Sheet, sheetsOf } from './workbook.js';

interface SheetTable extends SheetRows {
  name: string;
  header: Header;
}

export async function readWorkbook(archive: Archive, reading: Reading): Promise<ParsedPoints> {
  const { options, notes } = reading;
  const sheets = await sheetsOf(archive);
  const table = await firstWithPositions(sheetsToTry(sheets, options.sheet), options);
  if (!table) {
    throw badFile(
      options.sheet === undefined ? 'The workbook is empty.' : `The sheet ${quote(options.sheet)} is empty.`,
    );
  }

  const others = sheets.filter(({ name, hidden }) => name !== table.name && !hidden).map(({ name }) => name);
  const advice = others.length > 0 && options.sheet === undefined;
  const choice = `The sheet ${quote(table.name)} was read. The \`sheet\` option chooses another: ${quoteAll(others)}.`;
  if (advice) notes.push(choice);
  if (table.uncalculated > 0) {
    notes.push('Some formulas have no stored result and were read as empty. Open the workbook and save it again.');
  }
  try {
    return readTable(table, reading);
  } catch (error) {
    throw advice && error instanceof HereaboutsError
      ? new HereaboutsError(error.code, `${error.message} ${choice}`)
      : error;
  }
}

/** The sheet that is asked for, or else all of them, the hidden ones last. */
function sheetsToTry(sheets: Sheet[], wanted: string | number | undefined): Sheet[] {
  if (wanted === undefined) return [...sheets].sort((a, b) => Number(a.hidden) - Number(b.hidden));
  const names = sheets.map(({ name }) => name);
  const at = findColumn(names, wanted);
  if (at !== -1) return [sheets[at]];
  throw badFile(
    `The workbook has no sheet ${quote(wanted)}.${didYouMean(String(wanted), names)} It has ${quoteAll(names)}.`,
  );
}

/** Without such a sheet, the one that is likeliest to be meant, so that the error speaks of its columns. */
async function firstWithPositions(sheets: Sheet[], options: ParseOptions): Promise<SheetTable | undefined> {
  let likeliest: SheetTable | undefined;
  for (const sheet of sheets) {
    const { rows, uncalculated } = await sheet.rows();
    if (rows.length === 0) continue;
    const [header] = headersOf(sampleOf(rows), options).sort(compareHeaders);
    const table = { name: sheet.name, header, rows, uncalculated };
    if (header.best?.readable) return table;
    if (!likeliest || compareHeaders(header, likeliest.header) < 0) likeliest = table;
  }
  return likeliest;
}

/** The first rows, as the CSV file of the sheet would have them. */
function sampleOf(rows: NumberedRow<unknown>[]): NumberedRow<string>[] {
  let [count, width] = [0, 0];
  while (count < rows.length && !isSampleFull(count, count * width))
    width = Math.max(width, rows[count++].cells.length);
  return rows.slice(0, count).map(({ number, cells }) => ({
    number,
    cells: Array.from({ length: width }, (_, column) => String(cells[column] ?? '')),
  }));
}

function readTable({ header, rows }: SheetTable, reading: Reading): ParsedPoints {
  noteTitles(header, reading);
  const data = rows.filter(({ number }) => number > header.start);
  const sample = {
    names: header.sample.names,
    rows: data.slice(0, header.sample.rows.length).map(({ cells }) => cells),
  };
  checkCells(data.length * header.filled, header.filled);
  const table = new Table(sample, reading, 'addressed');
  for (const { number, cells } of data) table.add(number, cells);
  return table.finish();
}
