// Fills in the unit vectors of a geo leaf.
import { GEO } from '../../geometry/metric.js';
import { GEO_VECTOR_AXIS } from '../layout.js';
import type { TreeKernels } from '../tree.js';
import type { OpenTree } from './tree.js';

export function embedKernels(tree: OpenTree): Pick<TreeKernels, 'embedLeaf'> {
  return {
    embedLeaf(address, node) {
      tree.open(address);
      const { f64, leafColumn: column } = tree;
      const leaf = tree.addressOf(node);
      const longitudes = tree.coordinatesOf(leaf, 0);
      const xs = tree.coordinatesOf(leaf, GEO_VECTOR_AXIS);
      for (let slot = 0, count = tree.countOf(leaf); slot < count; slot++) {
        const { x, y, z } = GEO.embed(f64[longitudes + slot], f64[longitudes + column + slot]);
        f64[xs + slot] = x;
        f64[xs + column + slot] = y;
        f64[xs + 2 * column + slot] = z;
      }
    },
  };
}
