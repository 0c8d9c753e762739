// The numbers in a column, as people write them: 1,200 or 1.200, 4.5 or 4,5.
import { quote } from '../../io/messages.js';
import { decimalMarkOf, parseNumber, tidy, TWO_READINGS } from '../../io/numbers.js';
import { counted, UsageError } from '../terminal.js';
import type { PointFile } from './point-file.js';

type DecimalMark = '.' | ',';

/** One number for all, one for each in turn, or the name of a column that holds them. */
export type NumbersOrColumn = number[] | string;

/** A flag that takes a number for each of some rows. */
export interface NumberFlag {
  flag: string;
  /** What the rows are, such as "member". */
  thing: string;
  /** What each number must be, such as "a positive number". */
  wanted: string;
  isAllowed: (value: number) => boolean;
}

/** NaN for what is no number. */
export function numberIn(value: unknown, decimal: DecimalMark): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parseNumber(value.trim(), decimal) : NaN;
}

/**
 * Reads the column's cells by the decimal mark that they reveal. If they leave it open, the user is told the choice.
 */
export function numberReader(file: PointFile, column: string): (id: number) => number {
  const decimal = file.traits.decimal ?? decimalMarkIn(file, column);
  return (id) => numberIn(file.columns.value(id, column), decimal);
}

/** One number for each of `ids`, from the column of that name. */
export function numbersInColumn(file: PointFile, ids: number[], column: string, rule: NumberFlag): number[] {
  const numbers = ids.map(numberReader(file, column));
  const wrong = ids.filter((_, i) => !rule.isAllowed(numbers[i]));
  if (wrong.length === 0) return numbers;
  const [first] = wrong;
  const others = wrong.length > 1 ? `, and ${counted(wrong.length - 1, 'other row')} lack one too` : '';
  throw new Error(
    `${rule.flag}: ${quote(column)} must hold ${rule.wanted}, but ${file.mention(first)} has ` +
      `${quote(file.columns.text(first, column))}${others}. Mend the file, or leave such rows out with ` +
      `${file.traits.prefix}where '${column}>0'.`,
  );
}

/** Refuses a list of numbers that is not as long as the rows that it is for. */
export function checkCountOf(
  numbers: NumbersOrColumn,
  count: number,
  { flag, thing }: Pick<NumberFlag, 'flag' | 'thing'>,
): void {
  if (typeof numbers === 'string' || numbers.length === count) return;
  throw new UsageError(`${flag} has ${counted(numbers.length, 'number')} for ${counted(count, thing)}.`);
}

function decimalMarkIn(file: PointFile, column: string): DecimalMark {
  let doubtful: string | undefined;
  for (let id = 0; id < file.size; id++) {
    const value = file.columns.value(id, column);
    if (typeof value !== 'string' || !/[.,]/.test(value)) continue;
    const text = tidy(value);
    const mark = decimalMarkOf(text);
    if (mark) return mark;
    if (TWO_READINGS.test(text)) doubtful ??= text;
  }
  if (doubtful) {
    const cure = `If the decimal mark is a comma, add ${file.traits.prefix}decimal ,`;
    file.note(`${quote(doubtful)} in the column ${quote(column)} was read as ${numberIn(doubtful, '.')}. ${cure}`);
  }
  return '.';
}
