// Papadias et al., section 4.2 and figure 4.4.
import TinyQueue from 'tinyqueue';
import type { Group } from '../../queries/group/group.js';
import type { GroupSource } from '../../queries/group/source.js';
import type { PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkGnnQuery, type GnnQuery } from './arguments.js';
import { checkQueued, type Best } from './best.js';
import { mindist } from './boxes.js';
import { searchFile, type Block, type GnnFileOptions, type GroupFile } from './group-file.js';
import { addDistances, sumsOfMindists, type Candidate } from './sums.js';
import { Thresholds } from './thresholds.js';
import { readChildren, readPoints, type Child, type LeafPoint } from './traversal.js';

/**
 * The file multiple query method: `groupNearestStream` by one incremental MBM search for each block of the group.
 * Planar sums only. It reads a block for each point that a block's search delivers. `source()` is called once, and
 * its members are sorted in a temporary file of 48 bytes for each, or in memory in a browser.
 */
export async function fmqm(index: PointIndex, source: GroupSource, options?: GnnFileOptions): Promise<Neighbor[]> {
  return searchFile(checkGnnQuery('fmqm', index, options, ['blockSize', 'signal']), source, options, combineBlocks);
}

/** An entry waits under heuristic 2's bound until it comes up, and only then gets its sum over the block. */
interface Waiting {
  item: Child | LeafPoint;
  bound: number;
  isSummed: boolean;
}

/** MBM, best first and incremental, for a block that is in memory only during `next`. */
class BlockNeighbors {
  readonly heap = new TinyQueue<Waiting>([], (a, b) => a.bound - b.bound);
  private readonly query: GnnQuery;
  private readonly block: Block;

  constructor(query: GnnQuery, block: Block) {
    const { tree } = query;
    this.query = query;
    this.block = block;
    this.heap.push({ item: { node: tree.root, box: tree.box(tree.root) }, bound: 0, isSummed: true });
  }

  /** The next point by its distance to the block, if any is left. */
  next(members: Group): Candidate | undefined {
    const { heap, query, block } = this;
    for (let next = heap.pop(); next !== undefined; next = heap.pop()) {
      const { item, bound, isSummed } = next;
      if (!isSummed) {
        // For a point, heuristic 3 is its distance.
        heap.push({ item, bound: sumsOfMindists(members, [item])[0], isSummed: true });
      } else if ('node' in item) {
        for (const entry of (query.tree.isLeaf(item.node) ? readPoints : readChildren)(query, item.node)) {
          heap.push({ item: entry, bound: block.size * mindist(entry.box, block.box), isSummed: false });
        }
      } else {
        return { id: item.id, distance: bound, x: item.x, y: item.y };
      }
    }
  }
}

async function combineBlocks(query: GnnQuery, file: GroupFile, best: Best): Promise<void> {
  const { blocks } = file;
  const streams = blocks.map((block) => new BlockNeighbors(query, block));
  const thresholds = new Thresholds(blocks.length);
  const seen = new Set<number>();
  /** By the block that delivered it, each point whose distance still lacks some blocks. */
  const current = new Map<number, Candidate>();
  let queued = blocks.length;
  let isRetrieving = true;

  function retrieve(j: number, members: Group): void {
    queued -= streams[j].heap.length;
    const neighbor = streams[j].next(members);
    checkQueued((queued += streams[j].heap.length), 'fmqm');
    // A stream that has ended has delivered every point.
    isRetrieving = neighbor !== undefined;
    if (neighbor === undefined) return;
    thresholds.raise(j, neighbor.distance);
    if (!seen.has(neighbor.id)) current.set(j, neighbor);
    seen.add(neighbor.id);
  }

  // T bounds only the points that no stream has delivered, so those still current are finished after it ends the search.
  for (let j = 0; isRetrieving || current.size > 0; j = (j + 1) % blocks.length) {
    await file.load(blocks[j], (members) => {
      addDistances(members, [...current.values()]);
      if (isRetrieving) retrieve(j, members);
    });
    const next = (j + 1) % blocks.length;
    const complete = current.get(next);
    if (complete !== undefined) best.offer(complete);
    current.delete(next);
    isRetrieving &&= !thresholds.exceed(best.limit);
  }
}
