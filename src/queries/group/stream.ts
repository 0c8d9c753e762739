// The group query in a few passes over the members. The first pass draws a sample, whose own answer shows where to
// look. Each later pass measures a whole batch of points and boxes.
import { checkOptions } from '../../checks/options.js';
import { ownEntries } from './entries.js';
import { MIN } from '../../kernels/group/layout.js';
import { withGroup } from './group.js';
import { treeOf, type PointIndex } from '../../tree/point-index.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { checkQuery, findsNothing, type GroupOptions, type GroupQuery } from './arguments.js';
import { pathCapacity } from './batches.js';
import { Frontier, searchBestFirst } from './frontier.js';
import { searchGroup } from './group-nearest.js';
import { addBlock } from './nearest-member.js';
import { BlockReader, Watch, type GroupSource } from './source.js';

/** The options of `groupNearestStream`. */
export interface GroupStreamOptions extends Omit<GroupOptions, 'weights'> {
  /** Rejects the promise with the signal's reason. */
  signal?: AbortSignal;
}

export const STREAM_OPTIONS = ['k', 'aggregate', 'filter', 'signal', 'stats'] as const;

/** The members in a block, and at most in the sample. */
const BLOCK_SIZE = 8192;
/** A pass opens nodes until it has a quarter as many entries as all the earlier ones, within these limits. */
const LEAST_BATCH = 128;
const MOST_BATCH = 4096;
/** The sample's search finds this many more points than asked for, as its order is only roughly the group's. */
const SPARE_POINTS = 8;

/**
 * `groupNearest` for a group too large for memory, with the same answers to the last bit. `source()` is called once
 * for each pass over the members, of which there are usually two to four. Memory does not grow with the group.
 */
export async function groupNearestStream(
  index: PointIndex,
  source: GroupSource,
  options?: GroupStreamOptions,
): Promise<Neighbor[]> {
  const tree = treeOf(index);
  const given = checkOptions(options, STREAM_OPTIONS);
  return searchStream(checkQuery(tree, given), source, new Watch(tree, given.signal), BLOCK_SIZE);
}

/** `blockSize` is even. */
export async function searchStream(
  query: GroupQuery,
  source: GroupSource,
  watch: Watch,
  blockSize: number,
): Promise<Neighbor[]> {
  const reader = new BlockReader(source, query.tree, watch, blockSize);
  if (query.fold === MIN && !findsNothing(query)) return searchEachBlock(query, reader);
  const sample = await drawSample(reader, blockSize);
  watch.check();
  if (reader.size <= blockSize || findsNothing(query)) return searchGroup(query, { coordinates: sample });
  return searchInPasses(query, reader, watch, sample);
}

async function searchEachBlock(query: GroupQuery, reader: BlockReader): Promise<Neighbor[]> {
  let best: Neighbor[] = [];
  await reader.pass((coordinates) => void (best = addBlock(query, best, { coordinates })));
  return best;
}

/** At most `capacity` members, evenly spaced: whenever the sample is full, every other one is dropped. */
async function drawSample(reader: BlockReader, capacity: number): Promise<Float64Array> {
  const sample = new Float64Array(2 * capacity);
  let size = 0;
  let spacing = 1;
  let at = 0;
  await reader.pass((block) => {
    for (; at < block.length; at += 2 * spacing) {
      if (size === capacity) {
        size /= 2;
        spacing *= 2;
        for (let kept = 0; kept < size; kept++) sample.copyWithin(2 * kept, 4 * kept, 4 * kept + 2);
      }
      sample[2 * size] = block[at];
      sample[2 * size++ + 1] = block[at + 1];
    }
    at -= block.length;
  });
  return sample.subarray(0, 2 * size);
}

async function searchInPasses(
  query: GroupQuery,
  reader: BlockReader,
  watch: Watch,
  sample: Float64Array,
): Promise<Neighbor[]> {
  const { tree, k, fold } = query;
  // The nodes along one path are finished after the limit is reached.
  const capacity = MOST_BATCH + pathCapacity(tree);
  const points = ownEntries(capacity, fold);
  const boxes = ownEntries(capacity, fold);
  const batchSize = (): number => points.count + boxes.count;

  const promising = new Set<number>();
  const frontier = withGroup(tree, { coordinates: sample }, fold, pathCapacity(tree), (group) => {
    searchBestFirst({ ...query, k: k + SPARE_POINTS }, group, promising);
    return new Frontier(query, group, { size: reader.size, totalWeight: reader.size }, points, boxes);
  });
  const opensEarly = (child: number): boolean => promising.has(child) && batchSize() < MOST_BATCH;

  const measureBlock = (coordinates: Float64Array): void =>
    withGroup(tree, { coordinates }, fold, capacity, (block) => {
      block.points.copyFrom(points);
      block.boxes.copyFrom(boxes);
      frontier.measure(block);
      points.copyFrom(block.points);
      boxes.copyFrom(block.boxes);
    });

  frontier.openNext(opensEarly);
  for (let measured = 0; batchSize() > 0;) {
    await reader.pass(measureBlock);
    watch.check();
    measured += batchSize();
    frontier.settle();

    const wanted = Math.min(Math.max(measured / 4, LEAST_BATCH), MOST_BATCH);
    while (batchSize() < wanted && frontier.openNext(opensEarly) !== undefined);
  }
  return frontier.ranking.sorted();
}
