import { arcLength, cosDegrees, sinDegrees } from '../arc.js';
import { chordSquared, type Vector } from '../vector.js';

export function unitVector(longitude: number, latitude: number): Vector {
  const ring = cosDegrees(latitude);
  return { x: ring * cosDegrees(longitude), y: ring * sinDegrees(longitude), z: sinDegrees(latitude) };
}

function antichordSquared(a: Vector, b: Vector): number {
  const x = a.x + b.x;
  const y = a.y + b.y;
  const z = a.z + b.z;
  return x * x + y * y + z * z;
}

/** Great-circle metres. */
export function arcBetween(a: Vector, b: Vector): number {
  return arcLength(chordSquared(a, b), antichordSquared(a, b));
}
