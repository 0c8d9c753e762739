// The least minimum of a group that comes in blocks. A point that is among the best by its nearest member is among the
// best for that member's block, so each block is searched by itself.
import { compareNeighbors, type Neighbor } from '../../tree/search/neighbor.js';
import type { GroupQuery } from './arguments.js';
import { searchDepthFirst } from './depth-first.js';
import type { Members } from './members.js';

/** The best points for one more block, given the `best` for the earlier ones. */
export function addBlock(query: GroupQuery, best: Neighbor[], block: Members): Neighbor[] {
  const { k } = query;
  const seen = new Set<number>();
  return [...best, ...searchDepthFirst(query, block, best[k - 1]?.distance)]
    .sort(compareNeighbors)
    .filter(({ id }) => seen.size < k && !seen.has(id) && seen.add(id));
}

export function searchInBlocks(query: GroupQuery, { coordinates, weights }: Members, blockSize: number): Neighbor[] {
  let best: Neighbor[] = [];
  for (let from = 0; 2 * from < coordinates.length; from += blockSize) {
    best = addBlock(query, best, {
      coordinates: coordinates.subarray(2 * from, 2 * (from + blockSize)),
      weights: weights && Array.prototype.slice.call(weights, from, from + blockSize),
    });
  }
  return best;
}
