// The nearest points for a large k or a filter: depth first, nearest child first, into a shortlist.
import type { TreeKernels } from '../../tree/contract.js';
import { NO_NODE } from '../../tree/layout.js';
import { DEPTH_FIELD, FRAME_HEADER_WORDS, QUERY_WORD, WALK_HEADER_WORDS } from '../../tree/walk-layout.js';
import type { OpenShortlist } from '../shortlist/columns.js';
import { tightenLimit } from '../shortlist/shortlist.js';
import type { Views } from '../views.js';
import { takeNearest } from './nearest.js';
import { distances as squares, type OpenTree } from './open-tree.js';
import { distanceToPoint, maxSquareFor, squareBranch, squareLeaf } from './scan.js';

/** Adds a leaf's points that are within the limit. Returns how many. */
function listLeaf(tree: OpenTree, leaf: number, list: OpenShortlist, maxSquare: number): number {
  const count = tree.countOf(leaf);
  tree.countVisit(count);
  squareLeaf(tree, leaf, squares, 0);
  const { limit, length } = list;
  for (let slot = 0; slot < count; slot++) {
    if (squares[slot] > maxSquare) continue;
    const distance = distanceToPoint(tree, leaf, slot, squares[slot]);
    if (distance <= limit) list.add(tree.linkAt(leaf, slot), distance);
  }
  return list.length - length;
}

export function walkKernels(
  { f64, i32 }: Views,
  tree: OpenTree,
  shortlist: OpenShortlist,
): Pick<TreeKernels, 'walkNearest'> {
  return {
    walkNearest(address, start, walk, list, pauses) {
      tree.open(address);
      shortlist.open(list);
      const query = (walk >>> 3) + QUERY_WORD;
      tree.aimAt(f64[query], f64[query + 1], f64[query + 2]);
      const frames = (walk >>> 3) + WALK_HEADER_WORDS;
      const frameWords = FRAME_HEADER_WORDS + tree.branchColumn;
      let depth = start === NO_NODE ? i32[(walk >>> 2) + DEPTH_FIELD] : 0;
      tightenLimit(shortlist);
      let maxSquare = maxSquareFor(tree, shortlist.limit);

      for (let node = start; node !== NO_NODE || depth > 0;) {
        const at = tree.addressOf(node);
        if (node === NO_NODE) {
          const frame = frames + frameWords * (depth - 1);
          node = takeNearest(tree, i32[2 * frame], f64, frame + FRAME_HEADER_WORDS, maxSquare);
          if (node === NO_NODE) depth--;
          continue;
        }
        node = NO_NODE;
        if (tree.levelOf(at) > 0) {
          const frame = frames + frameWords * depth++;
          tree.countVisit(0);
          i32[2 * frame] = at;
          squareBranch(tree, at, f64, frame + FRAME_HEADER_WORDS);
          continue;
        }
        const added = listLeaf(tree, at, shortlist, maxSquare);
        if (pauses && added > 0) {
          i32[(walk >>> 2) + DEPTH_FIELD] = depth;
          return added;
        }
        if (tightenLimit(shortlist)) maxSquare = maxSquareFor(tree, shortlist.limit);
      }
      return 0;
    },
  };
}
