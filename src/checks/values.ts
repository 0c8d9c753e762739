import { show } from './errors.js';

/** The largest magnitude of any input number. Its square, and sums of such squares, stay finite. */
export const MAX_MAGNITUDE = 1e150;

/** Whether `value` is a number that `checkNumber` accepts. */
export function isUsableNumber(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MAX_MAGNITUDE;
}

/** Whether `value` is a typed array, of this realm or of another, such as a frame's or Jest's. */
export function isTypedArray(value: unknown): value is ArrayLike<number> & ArrayBufferView {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** A finite number of at most `MAX_MAGNITUDE`. */
export function checkNumber(value: unknown, name: string): number {
  if (isUsableNumber(value)) return value;
  if (typeof value === 'number') {
    throw new RangeError(`${name} must be a finite number within ±1e150, got ${value}.`);
  }
  const cure = typeof value === 'string' ? '; convert text with Number()' : '';
  throw new TypeError(`${name} must be a number, got ${show(value)}${cure}.`);
}

/** A finite number from 0 up: a radius or a side. */
export function checkLength(value: unknown, name: string): number {
  const length = checkNumber(value, name);
  if (length < 0) throw new RangeError(`${name} must be 0 or more, got ${length}.`);
  return length;
}

/** An optional upper limit from 0 up. `undefined` and `Infinity` mean none. */
export function checkLimit(value: unknown, name: string): number {
  return value === undefined || value === Infinity ? Infinity : checkLength(value, name);
}

/** A whole number from `least` to `most`. */
export function checkCount(value: unknown, name: string, least: number = 0, most: number = Infinity): number {
  const count = checkNumber(value, name);
  if (Number.isInteger(count) && count >= least && count <= most) return count;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : '';
  throw new RangeError(`${name} must be a whole number${range}, got ${count}.`);
}

/** One of a few strings. */
export function checkChoice<T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const Failure = typeof value === 'string' ? RangeError : TypeError;
  throw new Failure(`${name} must be one of ${choices.map((choice) => `'${choice}'`).join(', ')}, got ${show(value)}.`);
}

/** A function. */
export function checkFunction<T>(value: T, name: string): T {
  if (typeof value === 'function') return value;
  throw new TypeError(`${name} must be a function, got ${show(value)}.`);
}

/** What a built-in object calls its kind, such as `'Map'`. Unlike `instanceof`, it holds for one of another realm. */
export function tagOf(value: unknown): unknown {
  return Object(value)[Symbol.toStringTag];
}
