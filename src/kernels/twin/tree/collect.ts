// The ids in a box or a circle. The walk keeps its own stack, so it can pause whenever the results are full.
import { RESULT_CAPACITY, STACK_CAPACITY } from '../../tree/layout.js';
import type { TreeKernels } from '../../tree/contract.js';
import { distanceToPoint, maxSquareFor, squareBranch, squareLeaf } from './scan.js';
import { distances, ids, type OpenTree } from './open-tree.js';

const stack = new Int32Array(STACK_CAPACITY);
const walk = { stackTop: 0, isCircle: false };
const box = { minX: NaN, minY: NaN, maxX: NaN, maxY: NaN };
const circle = { radius: NaN, maxSquare: NaN };

function appendChildren(tree: OpenTree, branch: number, out: number): number {
  const count = tree.countOf(branch);
  if (walk.isCircle) {
    squareBranch(tree, branch, distances, 0);
    for (let slot = 0; slot < count; slot++)
      if (distances[slot] <= circle.maxSquare) stack[out++] = tree.linkAt(branch, slot);
    return out;
  }
  const { f64, branchColumn: column } = tree;
  const { minX, minY, maxX, maxY } = box;
  for (let slot = 0, x = tree.lowsOf(branch, 0), y = tree.lowsOf(branch, 1); slot < count; slot++, x++, y++) {
    stack[out] = tree.linkAt(branch, slot);
    out += +(f64[x] <= maxX) & +(f64[x + column] >= minX) & +(f64[y] <= maxY) & +(f64[y + column] >= minY);
  }
  return out;
}

function appendIds(tree: OpenTree, leaf: number, out: number): number {
  const count = tree.countOf(leaf);
  if (walk.isCircle) {
    squareLeaf(tree, leaf, distances, 0);
    for (let slot = 0; slot < count; slot++) {
      ids[out] = tree.linkAt(leaf, slot);
      out += +(distanceToPoint(tree, leaf, slot, distances[slot]) <= circle.radius);
    }
    return out;
  }
  const { f64 } = tree;
  const { minX, minY, maxX, maxY } = box;
  for (let slot = 0, x = tree.coordinatesOf(leaf, 0), y = tree.coordinatesOf(leaf, 1); slot < count; slot++, x++, y++) {
    ids[out] = tree.linkAt(leaf, slot);
    out += +(f64[x] <= maxX) & +(f64[x] >= minX) & +(f64[y] <= maxY) & +(f64[y] >= minY);
  }
  return out;
}

export function collectKernels(tree: OpenTree): Pick<TreeKernels, 'startBox' | 'startCircle' | 'collect'> {
  function startAt(address: number, root: number): void {
    tree.open(address);
    stack[0] = root;
    walk.stackTop = 1;
  }

  return {
    startBox(address, root, minX, minY, maxX, maxY) {
      startAt(address, root);
      walk.isCircle = false;
      box.minX = minX;
      box.minY = minY;
      box.maxX = maxX;
      box.maxY = maxY;
    },

    startCircle(address, root, x, y, z, radius) {
      startAt(address, root);
      tree.aimAt(x, y, z);
      walk.isCircle = true;
      circle.radius = radius;
      circle.maxSquare = maxSquareFor(tree, radius);
    },

    collect() {
      let out = 0;
      while (walk.stackTop > 0 && out <= RESULT_CAPACITY - tree.leafColumn) {
        const node = tree.addressOf(stack[--walk.stackTop]);
        if (tree.levelOf(node) === 0) {
          tree.countVisit(tree.countOf(node));
          out = appendIds(tree, node, out);
        } else {
          tree.countVisit(0);
          walk.stackTop = appendChildren(tree, node, walk.stackTop);
        }
      }
      return out;
    },
  };
}
