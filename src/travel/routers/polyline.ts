import type { Position } from '../../geometry/vector.js';
import { malformed } from '../router.js';
import { checkPosition } from './engine.js';

const UNITS_PER_DEGREE = 1e6;
/** Each character, less '?', holds five bits of a number, lowest first. From '_' up, more follow. */
const NUMBER = /[_-~]{0,6}[?-^]/gy;
const FIRST_CHARACTER = '?'.charCodeAt(0);

/** Reads an encoded polyline of six decimals: steps in latitude and longitude by turns, with the sign in the lowest bit. */
export function decodePolyline(text: string): Position[] {
  const numbers: string[] = text.match(NUMBER) ?? [];
  if (numbers.length % 2 !== 0 || numbers.join('') !== text) throw malformed("the route's shape is no polyline");
  const steps = numbers.map((characters) => {
    const bits = [...characters].reduceRight(
      (high, low) => 32 * high + ((low.charCodeAt(0) - FIRST_CHARACTER) % 32),
      0,
    );
    return bits % 2 === 0 ? bits / 2 : -(bits + 1) / 2;
  });
  const line: Position[] = [];
  for (let at = 0, latitude = 0, longitude = 0; at < steps.length; at += 2) {
    latitude += steps[at];
    longitude += steps[at + 1];
    line.push(checkPosition(longitude / UNITS_PER_DEGREE, latitude / UNITS_PER_DEGREE, 'a point of the route'));
  }
  return line;
}
