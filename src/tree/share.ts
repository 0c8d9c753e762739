// Frozen copies of trees in shared memory.
import { show } from '../checks/errors.js';
import { ASSUMED_PLANAR, UNDECIDED } from '../geometry/default-metrics.js';
import { PLANAR } from '../geometry/plane/metric.js';
import { GEO } from '../geometry/sphere/metric.js';
import { aligned } from '../memory/heap.js';
import { attachHeap, bufferOf, createSharedMemory, type SharedMemory } from '../memory/shared-heap.js';
import { treeShape } from './shape.js';
import { Tree } from './tree.js';

/** Raise the number when the node layout or the handle changes, so that two releases never read each other's. */
const KIND = 'hereabouts shared index 3';
const METRICS = [PLANAR, GEO, ASSUMED_PLANAR, UNDECIDED];

/** A frozen index in shared memory. Post it to a worker, and give it to `PointIndex.attach` there. It is opaque. */
export interface SharedIndex {
  readonly kind: string;
}

interface Handle extends SharedIndex {
  memory: SharedMemory;
  address: number;
  byteLength: number;
  /** A place in `METRICS`. */
  metric: number;
  nodeSize: number | undefined;
  state: Pick<Tree, 'root' | 'size' | 'nextId' | 'version' | 'usedWords'>;
}

/** Copies the trees into one shared memory. */
export function shareTrees(trees: readonly Tree[]): SharedIndex[] {
  const bytesOf = (tree: Tree): number => aligned(8 * tree.usedWords);
  const onWasm = trees.filter((tree) => tree.backend === 'wasm');
  const choice = onWasm.some((tree) => tree.choice === 'wasm') ? 'wasm' : onWasm.length > 0 ? 'auto' : 'js';
  const memory = createSharedMemory(
    choice,
    trees.reduce((sum, tree) => sum + bytesOf(tree), 0),
  );
  let end = 0;
  return trees.map((tree): Handle => {
    const { root, size, nextId, version, usedWords } = tree;
    const address = end;
    end += bytesOf(tree);
    new Float64Array(bufferOf(memory), address, usedWords).set(tree.f64.subarray(0, usedWords));
    // Vue leaves a frozen object alone, and its Proxy could not be posted.
    return Object.freeze({
      kind: KIND,
      memory,
      address,
      byteLength: bytesOf(tree),
      metric: METRICS.indexOf(tree.metric),
      nodeSize: tree.shape.nodeSize,
      state: { root, size, nextId, version, usedWords },
    });
  });
}

export function attachTree(shared: SharedIndex): Tree {
  const handle = shared as Handle | undefined;
  // JSON would keep the fields and lose the memory.
  if (handle?.kind !== KIND || bufferOf(handle.memory)?.byteLength === undefined) {
    throw new TypeError(
      `handle must come from share() of the same release, directly or through postMessage, got ${show(shared)}.`,
    );
  }
  const { memory, address, byteLength, metric, nodeSize, state } = handle;
  const heap = attachHeap(memory);
  const tree = new Tree(treeShape(METRICS[metric], nodeSize), heap.backend, { heap, address, byteLength });
  return Object.assign(tree, state, { isReadOnly: true });
}
