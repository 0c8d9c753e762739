// The nearest points for a large k or a filter: depth first, nearest child first, into a shortlist.
import { NO_NODE } from '../../src/kernels/tree/layout';
import { DEPTH_FIELD, FRAME_HEADER_WORDS, QUERY_WORD, WALK_HEADER_WORDS } from '../../src/kernels/tree/walk-layout';
import { distancesOf, idsOf, lengthOf, limitOf, setLength } from '../shortlist/columns';
import { tightenLimit } from '../shortlist/shortlist';
import { takeNearest } from './least';
import { addressOf, branchColumn, countOf, countVisit, levelOf, linkAt, openTree, stack } from './open-tree';
import { aimAt, measureLeaf, maxSquareFor, squareBranch } from './scan';

/** Adds a leaf's points that are within the limit, without a branch for each. Returns how many. */
function listLeaf(leaf: usize, list: usize): i32 {
  const count = countOf(leaf);
  const measured = stack;
  countVisit(count);
  inline.always(measureLeaf(leaf, measured));
  const limit = limitOf(list);
  const distances = distancesOf(list);
  const ids = idsOf(list);
  const start = lengthOf(list);
  let length = start;
  for (let offset: usize = 0; offset < usize(8 * count); offset += 8) {
    const distance = load<f64>(measured + offset);
    store<f64>(distances + 8 * length, distance);
    store<i32>(ids + 4 * length, linkAt(leaf, offset));
    length += i32(distance <= limit);
  }
  setLength(list, length);
  return length - start;
}

export function walkNearest(tree: usize, start: u32, walk: usize, list: usize, pauses: bool): i32 {
  openTree(tree);
  const query = walk + 8 * QUERY_WORD;
  aimAt(load<f64>(query), load<f64>(query, 8), load<f64>(query, 16));
  const frames = walk + 8 * WALK_HEADER_WORDS;
  const frameBytes = branchColumn + 8 * FRAME_HEADER_WORDS;
  let depth = start == NO_NODE ? load<i32>(walk, 4 * DEPTH_FIELD) : 0;
  tightenLimit(list);
  let maxSquare = maxSquareFor(limitOf(list));

  for (let node = start; node != NO_NODE || depth > 0;) {
    const address = addressOf(node);
    if (node == NO_NODE) {
      const frame = frames + frameBytes * (depth - 1);
      node = inline.always(takeNearest(load<u32>(frame), frame + 8 * FRAME_HEADER_WORDS, maxSquare));
      if (node == NO_NODE) depth--;
      continue;
    }
    node = NO_NODE;
    if (levelOf(address) > 0) {
      const frame = frames + frameBytes * depth++;
      countVisit(0);
      store<u32>(frame, address);
      inline.always(squareBranch(address, frame + 8 * FRAME_HEADER_WORDS));
      continue;
    }
    const added = inline.always(listLeaf(address, list));
    if (pauses && added > 0) {
      store<i32>(walk, depth, 4 * DEPTH_FIELD);
      return added;
    }
    if (tightenLimit(list)) maxSquare = maxSquareFor(limitOf(list));
  }
  return 0;
}
