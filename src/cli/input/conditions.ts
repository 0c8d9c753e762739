// Conditions such as category=cafe, seats>=30 and name~tea. A column is matched loosely, but an operator never is.
import { quote } from '../../io/messages.js';
import { counted, UsageError } from '../terminal.js';
import { numberIn, numberReader } from './numbers.js';
import type { PointFile } from './point-file.js';

const COMPARISONS: Record<string, (value: number, limit: number) => boolean> = {
  '<': (value, limit) => value < limit,
  '<=': (value, limit) => value <= limit,
  '>': (value, limit) => value > limit,
  '>=': (value, limit) => value >= limit,
};
const OTHER_SPELLINGS: Record<string, string> = { '==': '=', '!==': '!=', '≠': '!=', '≤': '<=', '≥': '>=' };
const OPERATOR = /!?==?|!?~|[<>]=?|[≠≤≥]/g;
const SIGN_AT_EITHER_END = /^[\p{P}\p{S}]|[\p{P}\p{S}]$/gu;
const OPERATORS = 'The operators are =, !=, <, <=, >, >=, ~ and !~.';

interface Condition {
  column: string;
  operator: string;
  operand: string;
}

export function isCondition(text: string): boolean {
  return readingsOf(text).length > 0;
}

/**
 * The ids that pass, in rising order, and the columns that were tested. Values after = for one column are alternatives.
 * Every other condition must hold.
 */
export function select(file: PointFile, texts: string[], flag: string): { ids: number[]; columns: string[] } {
  const conditions = texts.map((text) => resolve(file, text, flag));
  const required = new Map<string | Condition, Uint8Array>();
  const excluded = new Uint8Array(file.size);
  for (const condition of conditions) {
    const { column, operator } = condition;
    const key = operator === '=' ? column : condition;
    const marks = operator.startsWith('!') ? excluded : (required.get(key) ?? new Uint8Array(file.size));
    if (marks !== excluded) required.set(key, marks);
    for (const id of matches(file, condition, flag)) marks[id] = 1;
  }
  for (const marks of required.values()) {
    for (let id = 0; id < file.size; id++) if (!marks[id]) excluded[id] = 1;
  }
  const ids: number[] = [];
  for (let id = 0; id < file.size; id++) if (!excluded[id]) ids.push(id);
  return { ids, columns: conditions.map(({ column }) => column) };
}

/** Each way to cut the text at an operator, from the left. Names and values may hold such signs too. */
function readingsOf(text: string): Condition[] {
  const readings = Array.from(text.matchAll(OPERATOR), ({ 0: sign, index }) => ({
    column: text.slice(0, index).trim(),
    operator: OTHER_SPELLINGS[sign] ?? sign,
    operand: text.slice(index + sign.length),
  }));
  return readings.filter(({ column }) => column !== '');
}

function resolve({ columns }: PointFile, text: string, flag: string): Condition {
  const readings = readingsOf(text);
  const names = columns.names.map((name) => name.toLowerCase());
  const reading = readings.findLast(({ column }) => names.includes(column.toLowerCase())) ?? readings[0];
  const column = columns.find(reading.column, flag);
  // Loose matching drops signs, so "seats+=3" would pass for "seats=3".
  const hasStraySign = reading.column.match(SIGN_AT_EITHER_END)?.some((sign) => !column.includes(sign) && sign !== '"');
  const runsOn = reading.operator !== '=' && reading.operator !== '!=' && /^\s*[=<>~]/.test(reading.operand);
  if (hasStraySign || runsOn) throw new UsageError(`${flag}: ${quote(text)} has an unknown operator. ${OPERATORS}`);
  return { ...reading, column };
}

/** The ids that match, before any "!" is applied. */
function matches(file: PointFile, condition: Condition, flag: string): number[] {
  const { columns } = file;
  const { column, operator, operand } = condition;
  if (operator in COMPARISONS) return compare(file, condition, flag);
  if (operator.endsWith('~')) return columns.idsContaining(column, operand);
  try {
    return columns.split(column, operand).flatMap((value) => columns.idsWith(column, value, flag));
  } catch (error) {
    // "=>30" is a value only where some row has ">30".
    if (!/^[=<>~]/.test(operand)) throw error;
    throw new UsageError(`${flag}: ${quote(column + operator + operand)} has an unknown operator. ${OPERATORS}`);
  }
}

function compare(file: PointFile, { column, operator, operand }: Condition, flag: string): number[] {
  const limit = numberIn(operand, file.traits.decimal ?? '.');
  if (Number.isNaN(limit))
    throw new UsageError(`${flag}: ${operator} compares numbers, and ${quote(operand)} is none.`);
  const read = numberReader(file, column);
  const passing: number[] = [];
  const unreadable: number[] = [];
  let numbers = 0;
  for (let id = 0; id < file.size; id++) {
    const value = read(id);
    if (!Number.isNaN(value)) numbers++;
    else if (file.columns.text(id, column) !== '') unreadable.push(id);
    if (COMPARISONS[operator](value, limit)) passing.push(id);
  }
  const example = unreadable.length > 0 ? `, such as ${quote(file.columns.text(unreadable[0], column))}` : '';
  if (numbers === 0) {
    throw new UsageError(`${flag}: ${operator} compares numbers, but ${quote(column)} holds other values${example}.`);
  }
  if (example)
    file.note(`${flag}: left out ${counted(unreadable.length, 'row')} with no number in ${quote(column)}${example}.`);
  return passing;
}
