// Fills in the unit vectors of a geo leaf.
import { cosDegrees, sinDegrees } from '../src/geometry/arc';
import { GEO_VECTOR_AXIS } from '../src/kernels/layout';
import { addressOf, coordinatesOf, countOf, leafColumn, openTree } from './tree';

export function embedLeaf(tree: usize, node: u32): void {
  openTree(tree);
  const leaf = addressOf(node);
  const longitudes = coordinatesOf(leaf, 0);
  const xs = coordinatesOf(leaf, GEO_VECTOR_AXIS);
  const end: usize = 8 * countOf(leaf);
  for (let at: usize = 0; at < end; at += 8) {
    const longitude = load<f64>(longitudes + at);
    const latitude = load<f64>(longitudes + leafColumn + at);
    const ring = cosDegrees(latitude);
    store<f64>(xs + at, ring * cosDegrees(longitude));
    store<f64>(xs + leafColumn + at, ring * sinDegrees(longitude));
    store<f64>(xs + 2 * leafColumn + at, sinDegrees(latitude));
  }
}
