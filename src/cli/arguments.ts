// Readers for option values. They run before the file is read, so that a typing error costs no wait.
import { InvalidArgumentError, Option } from 'commander';
import { isUsableNumber } from '../checks/values.js';
import type { MetricName } from '../geometry/metric.js';
import type { Position } from '../geometry/vector.js';
import { axisOfHemisphere, splitPair } from '../io/geometry.js';
import { parseDegrees, tidy, TWO_READINGS } from '../io/numbers.js';
import { checkEncoding } from '../io/parse-points.js';
import { isCondition } from './input/conditions.js';
import type { NumbersOrColumn } from './input/numbers.js';
import { UsageError } from './terminal.js';

/** In metres if it has a unit, and else in the file's own unit. */
export interface Length {
  value: number;
  hasUnit: boolean;
}

/** A position as it was typed, or a condition that one place of the file passes. */
export type Spot = { position: Position; hasHemisphere: boolean } | { condition: string };

const METRES: Record<string, number> = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344 };
const LENGTH = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?(m|km|ft|mi)?$/;

/** Collects every use of an option. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** Refuses a second use, which would silently replace the first. */
export function once<T>(parse: (text: string) => T): (text: string, earlier?: T) => T {
  return (text, earlier) => {
    if (earlier !== undefined) throw new InvalidArgumentError('This command takes it only once.');
    return parse(text);
  };
}

export function spot(text: string): Spot {
  const pair = (text.split(',').length === 3 && !text.includes(' ') ? [] : (splitPair(text) ?? [])) as string[];
  const [x = '', y = ''] = axisOfHemisphere(pair[0]) === 'y' ? pair.reverse() : pair;
  const position: Position = [parseDegrees(x, 'x'), parseDegrees(y, 'y')];
  if (position.every(isUsableNumber) && ![x, y].some((part) => part.includes(',') && TWO_READINGS.test(part))) {
    return { position, hasHemisphere: [x, y].some((part) => axisOfHemisphere(part) !== undefined) };
  }
  if (isCondition(text)) return { condition: text };
  throw new InvalidArgumentError(
    'Give longitude,latitude (or x,y) with no space between, such as -123.12,49.28, or a place, such as name=Depot.',
  );
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to 999999999.`);
  };
}

/** Text that is all digits and signs is taken for numbers, which must pass `isAllowed`. */
export function numbersOrColumn(
  isAllowed: (value: number) => boolean,
  hint: string,
): (text: string) => NumbersOrColumn {
  return (text) => {
    const parts = text.split(',');
    if (!parts.every((part) => /^\s*[-+]?(?:[\d.]+(?:e[-+]?\d+)?|Infinity)?\s*$/.test(part))) return text;
    const numbers = parts.map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (numbers.every(isAllowed)) return numbers;
    throw new InvalidArgumentError(hint);
  };
}

export function length(text: string): Length {
  const [, digits, unit] = LENGTH.exec(tidy(text).toLowerCase()) ?? [];
  const value = Number(digits) * (METRES[unit] ?? 1);
  if (isUsableNumber(value)) return { value, hasUnit: unit !== undefined };
  throw new InvalidArgumentError('Give a length such as 150 or 1.5km. The units are m, km, ft and mi.');
}

/** "200x100", "2x1km", or "200" for a square. */
export function size(text: string): Length[] {
  const sides = text.toLowerCase().split(/[x×]/);
  if (sides.length > 2 || sides.includes('')) throw new InvalidArgumentError('Give WIDTHxHEIGHT, such as 200x100.');
  const [width, height = width] = sides.map((side) => side.trim());
  const unit = /[a-z]$/.test(width) ? '' : (/[a-z]+$/.exec(height)?.[0] ?? '');
  return [length(width + unit), length(height)];
}

export function condition(text: string): string {
  if (isCondition(text)) return text;
  throw new InvalidArgumentError(
    'Give COLUMN=VALUE, such as category=cafe, or compare with !=, <, <=, >, >=, ~ or !~.',
  );
}

export function encoding(text: string): string {
  try {
    return checkEncoding(text);
  } catch {
    throw new InvalidArgumentError('Give a name such as utf-8, windows-1252 or shift_jis.');
  }
}

export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

/** A length in the unit of the file's metric. */
export function lengthIn(metric: MetricName, { value, hasUnit }: Length, flag: string): number {
  if (metric === 'geo' || !hasUnit) return value;
  throw new UsageError(
    `${flag} takes no unit here, as the file has plain x and y. If they are longitude and latitude, add --metric geo.`,
  );
}

export function atOption(description: string): Option {
  return new Option('--at <lon,lat>', `${description}: a position, or a place such as name=Depot`).argParser(
    once(spot),
  );
}

export function maxDistanceOption(description: string): Option {
  return new Option('--max-distance <length>', description).argParser(length);
}

export function kOption(things: string): Option {
  return new Option('-k <number>', `how many ${things} to list`).argParser(wholeNumber(0)).default(1);
}

export function countOption(shape: string): Option {
  const option = new Option('--count <number>', `how many places the ${shape} must hold`);
  return option.argParser(wholeNumber(1)).makeOptionMandatory();
}

export function timeLimitOption(then: string): Option {
  return new Option('--time-limit <ms>', `after this many milliseconds, ${then}`).argParser(wholeNumber(0));
}
