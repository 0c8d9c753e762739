// The geometry of a leg from one site to another, which assembly/route/legs.ts explains. A site here is its first word.
import { arcLength, EARTH_RADIUS } from '../../../geometry/arc.js';
import {
  ARC_CUBIC,
  ARC_LINEAR,
  ARC_QUINTIC,
  LAST_SMOOTH_CHORD_SQUARED,
  PADDING,
  RADIUS,
  X,
  Y,
  Z,
} from '../../route/layout.js';

/** The leg that was last measured. Its results are fields, since a returned float may have to be boxed. */
export class Leg {
  chordX = NaN;
  chordY = NaN;
  chordZ = NaN;
  distance = NaN;
  /** 1 − cos(angle) on the sphere, and 0 on the plane. */
  versine = NaN;
  /** 1 ÷ sin(angle), or on the plane 1 ÷ length. Where there is no heading it is infinite, and the bound is NaN or −∞. */
  cosecant = NaN;
  /** What a step of the embedded vectors measures. */
  scale = NaN;
  private chordSquared = NaN;
  private isGeo = 0;

  constructor(private readonly f64: Float64Array) {}

  prepare(isGeo: number): void {
    this.isGeo = isGeo;
    this.scale = isGeo ? EARTH_RADIUS : 1;
  }

  /** A quick lower bound of the distance between two sites. */
  gap(from: number, x: number, y: number, z: number, radius: number): number {
    const { f64 } = this;
    const chordSquared = square3(x - f64[from + X], y - f64[from + Y], z - f64[from + Z]);
    const series = this.isGeo ? ARC_LINEAR + chordSquared * (ARC_CUBIC + chordSquared * ARC_QUINTIC) : 1;
    const gap = Math.sqrt(chordSquared) * series - (f64[from + RADIUS] + radius);
    return gap < 0 ? 0 : gap;
  }

  /** Finds the chord and the distance between the centers. */
  measure(from: number, to: number): void {
    const { f64 } = this;
    this.chordX = f64[to + X] - f64[from + X];
    this.chordY = f64[to + Y] - f64[from + Y];
    this.chordZ = f64[to + Z] - f64[from + Z];
    const squared = (this.chordSquared = square3(this.chordX, this.chordY, this.chordZ));
    if (!this.isGeo) this.distance = Math.sqrt(squared);
    else {
      const antichordSquared =
        squared > 1
          ? square3(f64[to + X] + f64[from + X], f64[to + Y] + f64[from + Y], f64[to + Z] + f64[from + Z])
          : 0;
      this.distance = arcLength(squared, antichordSquared);
    }
  }

  /** Finds what the headings and the sag need. */
  measureAngle(): void {
    const versine = (this.versine = this.isGeo ? 0.5 * this.chordSquared : 0);
    const isSmooth = versine + versine < LAST_SMOOTH_CHORD_SQUARED;
    this.cosecant = isSmooth ? 1 / Math.sqrt(this.chordSquared - versine * versine) : Infinity;
  }

  /** One coordinate of the heading on arrival at `center`. */
  arriving(chord: number, center: number): number {
    return (chord - this.versine * center) * this.cosecant;
  }

  leaving(chord: number, center: number): number {
    return (chord + this.versine * center) * this.cosecant;
  }

  /** The sag and the padding at an end of this radius. */
  sag(radius: number): number {
    return radius * (PADDING + this.versine * this.cosecant * (radius * (0.5 / EARTH_RADIUS)));
  }
}

function square3(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

/** How far a linear function with this gradient can fall within a radius. */
export function fall(radius: number, x: number, y: number, z: number): number {
  return radius * Math.sqrt(x * x + y * y + z * z);
}

/** `f64x2.pmax`, which unlike `Math.max` ignores a NaN in second place. */
export function pmax(a: number, b: number): number {
  return a < b ? b : a;
}
