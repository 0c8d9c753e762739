// A JavaScript engine dies when its heap is full, so files that could fill it are refused beforehand.
import { HereaboutsError } from '../checks/errors.js';

const MAX_BYTES = 256 * 2 ** 20;
export const MAX_ROWS = 5_000_000;
export const MAX_COLUMNS = 16_384;
const MAX_MARKS = 50_000_000;
/** A row with more columns than this becomes a hash table, where a cell takes three times the memory. */
const WIDE_ROW = 1000;
const MAX_WIDE_MARKS = 15_000_000;
export const MAX_ARCHIVE_FILES = 100_000;
export const MAX_NESTING = 256;

export function tooLarge(limit: number, things: string): HereaboutsError {
  return new HereaboutsError(
    'TOO_LARGE',
    `The file has more than ${limit.toLocaleString('en')} ${things}. Split it, or leave out what you do not need.`,
  );
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge(MAX_BYTES / 2 ** 20, 'MiB');
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge(MAX_BYTES / 2 ** 20, 'MiB when unpacked');
}

/** For tables whose empty cells take no room in the file, but do in memory. */
export function checkCells(cells: number, columns = 0): void {
  const limit = columns > WIDE_ROW ? MAX_WIDE_MARKS : MAX_MARKS;
  if (cells > limit) throw tooLarge(limit, 'cells');
}

export function checkTags(xml: string): void {
  if (hasMore(xml, ['<'], MAX_MARKS)) throw tooLarge(MAX_MARKS, 'tags');
}

/** Refuses too many rows of a sheet before any is read. */
export function checkRowTags(xml: string): void {
  if (hasMore(xml, ['</row>'], MAX_ROWS + 1)) throw tooLarge(MAX_ROWS, 'rows');
}

/** Refuses too many rows before any is read. One more line is allowed for the header. */
export function checkLines(text: string): void {
  if (hasMore(text, ['\n'], MAX_ROWS + 1)) throw tooLarge(MAX_ROWS, 'rows');
}

/** Each of `marks` makes the parser allocate, so their number bounds its memory better than the size does. */
export function checkMarks(text: string, marks: string[], columns = 0): void {
  const limit = columns > WIDE_ROW ? MAX_WIDE_MARKS : MAX_MARKS;
  if (hasMore(text, marks, limit)) throw tooLarge(limit, 'separators, quotes and brackets');
}

/** papaparse keeps an object for each quote in the middle of a field, which costs more than any other mark. */
export function checkStrayQuotes(text: string, separator: string): void {
  if (text.length <= MAX_MARKS) return;
  const stray = new RegExp(`[^${separator}\n"]"(?=[^${separator}\n"])`, 'g');
  for (let count = 1; stray.test(text); count++) if (count > MAX_ROWS) throw tooLarge(MAX_ROWS, 'stray quotes');
}

function hasMore(text: string, marks: string[], limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (const mark of marks) {
    for (let at = text.indexOf(mark); at !== -1; at = text.indexOf(mark, at + 1)) if (++count > limit) return true;
  }
  return false;
}
