// A group on disk, as F-MQM and F-MBM need it: sorted externally by Hilbert value, and cut into blocks.
import TinyQueue from 'tinyqueue';
import { checkCount } from '../../checks/values.js';
import type { Box } from '../../geometry/box.js';
import type { Group } from '../../queries/group/group.js';
import { findsNothing } from '../../queries/group/arguments.js';
import { BlockReader, Watch, type GroupSource } from '../../queries/group/source.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import type { TreeView } from '../../tree/view.js';
import type { GnnOptions, GnnQuery } from './arguments.js';
import { Shortlist } from './best.js';
import { openBlockStore, type BlockStore } from './block-store.js';
import { enclose } from './boxes.js';
import { hilbertSorted, hilbertValue } from './hilbert.js';
import { withSums } from './sums.js';

/** The options of the methods for a group on disk. */
export interface GnnFileOptions extends GnnOptions {
  /** How many members are in memory at a time. The default is 10,000, as in the paper. */
  blockSize?: number;
  /** Rejects the promise with the signal's reason. */
  signal?: AbortSignal;
}

const DEFAULT_BLOCK_SIZE = 10_000;

/** What stays in memory of a block Qᵢ: its number of members nᵢ and its rectangle Mᵢ. */
export interface Block {
  offset: number;
  size: number;
  box: Box;
}

/** A sorted run during the merge. `buffer` holds its next members from `at` on, and the store the rest. */
interface Run {
  buffer: Float64Array;
  at: number;
  offset: number;
  end: number;
  value: number;
}

/** The store has three parts of `size` members each: the group as given, its sorted runs, and its blocks. */
export class GroupFile {
  size = 0;
  readonly blocks: Block[] = [];
  private readonly space = enclose(new Float64Array(0));
  private readonly tree: TreeView;
  private readonly store: BlockStore;
  readonly watch: Watch;
  private readonly blockSize: number;

  constructor(tree: TreeView, store: BlockStore, watch: Watch, blockSize: number) {
    this.tree = tree;
    this.store = store;
    this.watch = watch;
    this.blockSize = blockSize;
  }

  append(members: Float64Array): void {
    this.store.write(this.size, members);
    this.size += members.length / 2;
    enclose(members, this.space);
  }

  /** The members in the caller's order, a block at a time. */
  *asGiven(): Generator<Float64Array> {
    for (let offset = 0; offset < this.size; offset += this.blockSize) {
      yield this.store.read(offset, Math.min(this.blockSize, this.size - offset));
    }
  }

  async sort(): Promise<void> {
    const runs: Run[] = [];
    let offset = this.size;
    for (const members of this.asGiven()) {
      this.store.write(offset, hilbertSorted(members, this.space));
      runs.push({ buffer: new Float64Array(0), at: 0, offset, end: (offset += members.length / 2), value: 0 });
      await this.watch.pause();
    }
    for (const members of this.merge(runs)) {
      this.store.write(offset, members);
      this.blocks.push({ offset, size: members.length / 2, box: enclose(members) });
      offset += members.length / 2;
      await this.watch.pause();
    }
  }

  /** Reads a block and lends it to `work`. */
  async load<T>({ offset, size }: Block, work: (group: Group) => T): Promise<T> {
    await this.watch.pause();
    this.watch.check();
    return withSums(this.tree, this.store.read(offset, size), work);
  }

  /** Yields the merged runs in blocks. The runs' buffers add up to one block. */
  private *merge(runs: Run[]): Generator<Float64Array> {
    const bufferSize = Math.ceil(this.blockSize / runs.length);
    const heads = new TinyQueue<Run>([], (a, b) => a.value - b.value);
    const queue = (run: Run): void => {
      if (run.at === run.buffer.length) {
        if (run.offset === run.end) return;
        run.buffer = this.store.read(run.offset, Math.min(bufferSize, run.end - run.offset));
        run.offset += run.buffer.length / 2;
        run.at = 0;
      }
      run.value = hilbertValue(run.buffer[run.at], run.buffer[run.at + 1], this.space);
      heads.push(run);
    };

    runs.forEach(queue);
    for (let left = this.size; left > 0; left -= this.blockSize) {
      const members = new Float64Array(2 * Math.min(this.blockSize, left));
      for (let at = 0; at < members.length;) {
        const run = heads.pop()!;
        members[at++] = run.buffer[run.at++];
        members[at++] = run.buffer[run.at++];
        queue(run);
      }
      yield members;
    }
  }
}

/** Reads a source once into a store, sorts it, lets `method` fill a shortlist, and always removes the store. */
export async function searchFile(
  query: GnnQuery,
  source: GroupSource,
  { blockSize = DEFAULT_BLOCK_SIZE, signal }: GnnFileOptions = {},
  method: (query: GnnQuery, file: GroupFile, best: Shortlist) => Promise<void>,
): Promise<Neighbor[]> {
  const { tree, k } = query;
  const watch = new Watch(tree, signal);
  const reader = new BlockReader(
    source,
    tree,
    watch,
    Math.min(checkCount(blockSize, 'blockSize', 1), DEFAULT_BLOCK_SIZE),
  );
  const store = openBlockStore();
  try {
    const file = new GroupFile(tree, store, watch, blockSize);
    await reader.pass((members) => file.append(members));
    if (findsNothing(query)) return [];
    await file.sort();
    const best = new Shortlist(k, file.size);
    watch.check();
    await method(query, file, best);
    watch.check();
    return best.rescored(tree, file.asGiven());
  } finally {
    store.close();
  }
}
