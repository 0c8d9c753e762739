import type { Box } from '../geometry/box.js';
import type { Metric } from '../geometry/metric.js';
import type { Vector } from '../geometry/vector.js';
import type { Block } from '../memory/arena.js';
import type { Backend, BackendChoice, Heap } from '../memory/heap.js';
import {
  COUNT_FIELD,
  DESCRIPTOR_WORDS,
  GEO_AXES,
  GEO_VECTOR_AXIS,
  LEVEL_FIELD,
  LINKS_FIELD,
  NO_NODE,
  PARENT_FIELD,
} from '../kernels/tree/layout.js';
import { withWorkspaceBeside, type Workspace } from '../memory/workspace.js';
import type { IdMap } from './id-map.js';
import type { NodeShape, TreeShape } from './shape.js';
import type { TreeView } from './view.js';

/** The nodes of one kind: how many were ever made, and the first of those that are free again. */
export interface NodePool {
  made: number;
  firstFree: number;
}

/** An R*-tree in one block of linear memory. This class holds its state and reads it; storage.ts and entries.ts write it. */
export class Tree implements TreeView {
  readonly shape: TreeShape;
  readonly metric: Metric;
  readonly axes: number;
  readonly vectorAxis: number;
  readonly maxEntries: number;
  readonly leafShape: NodeShape;
  readonly branchShape: NodeShape;
  /** What to ask for when the tree outgrows its block. */
  readonly choice: BackendChoice;

  block!: Block;
  heap!: Heap;
  address!: number;
  /** Views of the block alone, so a node indexes them directly. */
  f64!: Float64Array;
  i32!: Int32Array;

  root: number = NO_NODE;
  size = 0;
  nextId = 0;
  version = 0;
  isReadOnly = false;
  usedWords: number = DESCRIPTOR_WORDS;
  readonly leaves: NodePool = { made: 0, firstFree: NO_NODE };
  readonly branches: NodePool = { made: 0, firstFree: NO_NODE };
  /** Built when an id is first looked up. */
  leafOfId: IdMap | undefined = undefined;

  constructor(shape: TreeShape, choice: BackendChoice, block: Block) {
    this.shape = shape;
    this.metric = shape.metric;
    this.axes = shape.axes;
    this.vectorAxis = shape.axes === GEO_AXES ? GEO_VECTOR_AXIS : 0;
    this.maxEntries = Math.max(shape.leaf.capacity, shape.branch.capacity);
    this.leafShape = shape.leaf;
    this.branchShape = shape.branch;
    this.choice = choice;
    this.useBlock(block);
  }

  useBlock(block: Block): void {
    this.block = block;
    this.heap = block.heap;
    this.address = block.address;
    this.f64 = new Float64Array(block.heap.buffer, block.address, block.byteLength / 8);
    this.i32 = new Int32Array(block.heap.buffer, block.address, block.byteLength / 4);
  }

  get backend(): Backend {
    return this.heap.backend;
  }

  level(node: number): number {
    return this.i32[2 * node + LEVEL_FIELD];
  }

  isLeaf(node: number): boolean {
    return this.i32[2 * node + LEVEL_FIELD] === 0;
  }

  count(node: number): number {
    return this.i32[2 * node + COUNT_FIELD];
  }

  parent(node: number): number {
    return this.i32[2 * node + PARENT_FIELD];
  }

  shapeOf(node: number): NodeShape {
    return this.isLeaf(node) ? this.leafShape : this.branchShape;
  }

  id(leaf: number, slot: number): number {
    return this.i32[2 * leaf + LINKS_FIELD + slot];
  }

  child(branch: number, slot: number): number {
    return this.i32[2 * branch + LINKS_FIELD + slot];
  }

  /** The slot that holds an id or a child, which must be there. */
  slotOf(node: number, link: number): number {
    const links = 2 * node + LINKS_FIELD;
    let slot = 0;
    while (this.i32[links + slot] !== link) slot++;
    return slot;
  }

  /** Where in `i32` a child's total is. */
  totalField(branch: number, slot: number): number {
    return 2 * branch + LINKS_FIELD + this.branchShape.stride + slot;
  }

  total(branch: number, slot: number): number {
    return this.i32[this.totalField(branch, slot)];
  }

  x(leaf: number, slot: number): number {
    return this.f64[leaf + this.leafShape.firstColumn + slot];
  }

  y(leaf: number, slot: number): number {
    return this.coordinate(leaf, slot, 1);
  }

  coordinate(leaf: number, slot: number, axis: number): number {
    const { firstColumn, axisStep } = this.leafShape;
    return this.f64[leaf + firstColumn + axis * axisStep + slot];
  }

  vector(leaf: number, slot: number): Vector {
    const axis = this.vectorAxis;
    const z = axis === 0 ? 0 : this.coordinate(leaf, slot, axis + 2);
    return { x: this.coordinate(leaf, slot, axis), y: this.coordinate(leaf, slot, axis + 1), z };
  }

  low(branch: number, slot: number, axis: number): number {
    const { firstColumn, axisStep } = this.branchShape;
    return this.f64[branch + firstColumn + axis * axisStep + slot];
  }

  high(branch: number, slot: number, axis: number): number {
    const { firstColumn, axisStep, toHighs } = this.branchShape;
    return this.f64[branch + firstColumn + axis * axisStep + toHighs + slot];
  }

  box(node: number): Box {
    const { firstColumn, axisStep, toHighs } = this.shapeOf(node);
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let axis = 0; axis < 2; axis++) {
      for (let at = node + firstColumn + axis * axisStep, end = at + this.count(node); at < end; at++) {
        box[axis] = Math.min(box[axis], this.f64[at]);
        box[axis + 2] = Math.max(box[axis + 2], this.f64[at + toHighs]);
      }
    }
    return box;
  }

  scan(node: number, from: Vector): Float64Array {
    this.heap.kernels.scanNode(this.address, node, from.x, from.y, from.z);
    return this.heap.distances;
  }

  withWorkspace<T>(byteLength: number, work: (workspace: Workspace) => T): T {
    return withWorkspaceBeside(this.heap, byteLength, work);
  }

  /** Calls `visit` with each leaf under `node`, from left to right. */
  forEachLeaf(visit: (leaf: number) => void, node: number = this.root): void {
    if (this.isLeaf(node)) return visit(node);
    for (let slot = 0; slot < this.count(node); slot++) this.forEachLeaf(visit, this.child(node, slot));
  }
}
