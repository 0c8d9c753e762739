// Papadias et al., section 4.3 and figure 4.7.
import type { Box } from '../../geometry/box.js';
import type { GroupSource } from '../../queries/group/source.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, type GnnQuery, type GnnTraversalOptions } from './arguments.js';
import type { Best } from './best.js';
import { mindist } from './boxes.js';
import { searchFile, type Block, type GnnFileOptions, type GroupFile } from './group-file.js';
import { addDistances } from './sums.js';
import { readPoints, sortedBy, traverse, type Heuristics } from './traversal.js';

/**
 * The file minimum bounding method: `groupNearestStream` by one search that prunes with the rectangles of the group's
 * blocks. Planar sums only. It reads up to the whole group for each leaf that it visits. `source()` is called once, and
 * its members are sorted in a temporary file of 48 bytes for each, or in memory in a browser.
 */
export async function fmbm(
  index: PointIndex,
  source: GroupSource,
  options?: GnnFileOptions & GnnTraversalOptions,
): Promise<Neighbor[]> {
  const query = checkGnnQuery('fmbm', index, options, ['traversal', 'blockSize', 'signal']);
  return searchFile(query, source, options, searchAroundBlocks);
}

/** nᵢ·mindist(N, Mᵢ): the least that a block adds to the distance of a point in `box`. */
function share(box: Box, block: Block): number {
  return block.size * mindist(box, block.box);
}

function weightedMindist(box: Box, blocks: Block[]): number {
  return blocks.reduce((sum, block) => sum + share(box, block), 0);
}

async function searchAroundBlocks(query: GnnQuery, file: GroupFile, best: Best): Promise<void> {
  const heuristic5: Heuristics = (children) =>
    sortedBy(children, ({ box }) => weightedMindist(box, file.blocks)).map(({ item, key }) => ({
      node: item.node,
      bound: key,
    }));

  for (const leaf of traverse(query, best, heuristic5)) {
    const leafBox = query.tree.box(leaf);
    // `unread` is the weighted mindist to the blocks that are not yet in a point's distance.
    let list = readPoints(query, leaf).map((point) => ({ point, unread: weightedMindist(point.box, file.blocks) }));
    // The farthest blocks come first, as they prune the most.
    for (const { item: block } of sortedBy(file.blocks, ({ box }) => -mindist(leafBox, box))) {
      // Heuristic 6.
      list = list.filter(({ point, unread }) => point.distance + unread <= best.limit);
      if (list.length === 0) break;
      const points = list.map(({ point }) => point);
      await file.load(block, (members) => addDistances(members, points));
      for (const entry of list) entry.unread -= share(entry.point.box, block);
    }
    for (const { point } of list) best.offer(point);
    file.watch.check();
  }
}
