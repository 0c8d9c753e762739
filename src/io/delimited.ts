// CSV and its kin. The separator and the header row are those under which positions can be read.
import { isBlank } from './geometry.js';
import { compareHeaders, type Header, headersOf, isSampleFull, noteTitles } from './header.js';
import { checkLines, checkMarks, checkStrayQuotes, MAX_COLUMNS, tooLarge } from './limits.js';
import { badFile } from './messages.js';
import { forEachRow, SEPARATORS, SPACES } from './rows.js';
import { Table } from './table.js';
import type { NumberedRow, ParsedPoints, ParseOptions, Reading } from './types.js';

const SAMPLE_CHARACTERS = 2 ** 18;
const SEPARATE_ACCENT = /\p{Script=Inherited}|[\u1160-\u11ff]/u;

/** One way to cut the text into cells, a header and rows. */
type Dialect = Header & { separator: string };

export function readDelimited(text: string, reading: Reading): ParsedPoints {
  checkLines(text);
  // Equal names must compare equal, whether or not their accents are separate characters.
  if (SEPARATE_ACCENT.test(text)) text = text.normalize();
  const dialect = findDialect(text, reading.options);
  const { separator, start, sample, best } = dialect;
  checkMarks(text, [separator, '\n', '"'], sample.names.length);
  checkStrayQuotes(text, separator);
  noteTitles(dialect, reading);

  // A quote that has swallowed the header explains missing columns best.
  if (!best) forEachRow(headOf(text), separator, (_, number, broken) => checkQuotes(number, broken) && number < start);

  const table = new Table({ ...sample, separator }, reading, separator === SPACES ? 'spaced' : 'separated');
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

function findDialect(text: string, options: ParseOptions): Dialect {
  const head = headOf(text);
  const separators = options.format === 'tsv' ? ['\t'] : SEPARATORS.filter((s) => s === ',' || head.includes(s));
  const dialects: Dialect[] = [];
  for (const separator of separators) {
    // Names and titles are full of spaces, so spaces separate only where nothing else does.
    if (separator === SPACES && dialects.some(({ best }) => best?.readable)) break;
    const found = headersOf(firstRows(head, separator), options).map((header) => ({ ...header, separator }));
    const isPlausible = ({ best }: Dialect): boolean => !!best?.readable || dialects.every(({ filled }) => filled < 2);
    dialects.push(...(separator === SPACES ? found.filter(isPlausible) : found));
  }
  if (dialects.length === 0) throw badFile('The file is empty.');
  return dialects.sort(compareHeaders)[0];
}

/** The first lines that are not blank, whole unless one is very long. */
function headOf(text: string): string {
  const least = text.search(/\S/) + SAMPLE_CHARACTERS;
  const end = text.indexOf('\n', least);
  return text.slice(0, Math.min(end === -1 ? Infinity : end, least + SAMPLE_CHARACTERS));
}

/** The first rows that are not blank, with their numbers. */
function firstRows(head: string, separator: string): NumberedRow<string>[] {
  const rows: NumberedRow<string>[] = [];
  let cellCount = 0;
  forEachRow(head, separator, (cells, number) => {
    if (cells.every(isBlank)) return true;
    if (rows.length === 0 && separator !== SPACES && cells.length > MAX_COLUMNS) throw tooLarge(MAX_COLUMNS, 'columns');
    rows.push({ number, cells: cells.slice(0, MAX_COLUMNS) });
    cellCount += cells.length;
    return !isSampleFull(rows.length, cellCount);
  });
  return rows;
}
