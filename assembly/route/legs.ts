// The geometry of the legs from one site to two others at a time.
//
// A distance is convex in its chord, so it lies above its tangent plane. Between points p and q of two sites,
//
//   distance(p, q) ≥ distance of the centers + heading on arrival · (q − center) − heading on leaving · (p − center) − sag
//
// where a heading is a unit vector along the surface. The sag is what the sphere's curvature can take away.
import { EARTH_RADIUS } from '../../src/geometry/arc';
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
} from '../../src/kernels/route/layout';
import { Arcs, prepareArcs } from '../arcs';
import { Lanes } from '../lanes';
import { Record } from './records';

// V8 builds a vector constant anew at each use. A variable is one load.
let one = f64x2.splat(0);
let half = f64x2.splat(0);
let padding = f64x2.splat(0);
let lastSmooth = f64x2.splat(0);
let perDiameter = f64x2.splat(0);
let scale = f64x2.splat(0);
let linear = f64x2.splat(0);
let cubic = f64x2.splat(0);
let quintic = f64x2.splat(0);

/** Call it before any method of `Legs`. */
export function prepareLegs(isGeo: bool): void {
  scale = f64x2.splat(isGeo ? EARTH_RADIUS : 1);
  linear = f64x2.splat(isGeo ? ARC_LINEAR : 1);
  cubic = f64x2.splat(isGeo ? ARC_CUBIC : 0);
  quintic = f64x2.splat(isGeo ? ARC_QUINTIC : 0);
  prepareArcs();
  one = f64x2.splat(1);
  half = f64x2.splat(0.5);
  padding = f64x2.splat(PADDING);
  lastSmooth = f64x2.splat(LAST_SMOOTH_CHORD_SQUARED);
  perDiameter = f64x2.splat(0.5 / EARTH_RADIUS);
}

export class Legs {
  /** What a step of the embedded vectors measures. */
  @inline static scaled(step: v128): v128 {
    return f64x2.mul(scale, step);
  }

  /** A quick lower bound of the distance from a site to two others. */
  @inline static gap(from: i32, x: v128, y: v128, z: v128, radius: v128): v128 {
    const chordSquared = Lanes.square3(
      f64x2.sub(x, Record.splat(from, X)),
      f64x2.sub(y, Record.splat(from, Y)),
      f64x2.sub(z, Record.splat(from, Z)),
    );
    const series = Lanes.addProduct(linear, chordSquared, Lanes.addProduct(cubic, chordSquared, quintic));
    const radii = f64x2.add(Record.splat(from, RADIUS), radius);
    return f64x2.pmax(f64x2.sub(f64x2.mul(f64x2.sqrt(chordSquared), series), radii), f64x2.splat(0));
  }

  @inline static distance(isGeo: bool, from: i32, x: v128, y: v128, z: v128, chordSquared: v128): v128 {
    if (!isGeo) return f64x2.sqrt(chordSquared);
    let antichordSquared = chordSquared;
    if (v128.any_true(f64x2.gt(chordSquared, one))) {
      antichordSquared = Lanes.square3(
        f64x2.add(x, Record.splat(from, X)),
        f64x2.add(y, Record.splat(from, Y)),
        f64x2.add(z, Record.splat(from, Z)),
      );
    }
    return Arcs.length(chordSquared, antichordSquared);
  }

  /** 1 − cos(angle) on the sphere, and 0 on the plane. */
  @inline static versine(isGeo: bool, chordSquared: v128): v128 {
    return isGeo ? f64x2.mul(half, chordSquared) : f64x2.splat(0);
  }

  /** 1 ÷ sin(angle), or on the plane 1 ÷ length. Where there is no heading it is infinite, and the bound is NaN or −∞. */
  @inline static cosecant(chordSquared: v128, versine: v128): v128 {
    const sineSquared = f64x2.sub(chordSquared, f64x2.mul(versine, versine));
    return f64x2.div(one, f64x2.sqrt(v128.and(sineSquared, f64x2.lt(f64x2.add(versine, versine), lastSmooth))));
  }

  /** One coordinate of the heading on arrival at `center`. */
  @inline static arriving(chord: v128, center: v128, versine: v128, cosecant: v128): v128 {
    return f64x2.mul(f64x2.sub(chord, f64x2.mul(versine, center)), cosecant);
  }

  @inline static leaving(chord: v128, center: v128, versine: v128, cosecant: v128): v128 {
    return f64x2.mul(Lanes.addProduct(chord, versine, center), cosecant);
  }

  @inline static padding(radius: v128): v128 {
    return f64x2.mul(radius, padding);
  }

  /** The sag and the padding at an end of this radius. */
  @inline static sag(radius: v128, versine: v128, cosecant: v128): v128 {
    return f64x2.mul(radius, Lanes.addProduct(padding, f64x2.mul(versine, cosecant), f64x2.mul(radius, perDiameter)));
  }

  /** How far a linear function with this gradient can fall within a radius. */
  @inline static fall(radius: v128, x: v128, y: v128, z: v128): v128 {
    return f64x2.mul(radius, f64x2.sqrt(Lanes.square3(x, y, z)));
  }
}
