// Density-based pruning (DEP, section 3.3.3).
import type { Deadline } from '../../checks/deadline.js';
import { HereaboutsError } from '../../checks/errors.js';
import type { Box } from '../../geometry/box.js';
import type { TreeView } from '../../tree/view.js';
import { overlaps } from './boxes.js';

/** The paper's cells of side 25 in a square of side 10,000. */
const DEFAULT_CELLS_ACROSS = 400;
const MAX_CELLS = 2 ** 24;

/** Counts of points in square cells. They are kept summed, so Algorithm 2's loop over cells takes four look-ups. */
export class DensityGrid {
  readonly version: number;
  private readonly bounds: Box;
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  /** For each corner of the grid, the points below it and to its left. */
  private readonly sums: Int32Array;

  constructor(
    tree: TreeView,
    readonly cellSize: number | undefined,
    deadline: Deadline,
  ) {
    this.version = tree.version;
    this.bounds = tree.box(tree.root);
    const width = this.bounds[2] - this.bounds[0];
    const height = this.bounds[3] - this.bounds[1];
    this.side = cellSize ?? (Math.max(width, height) / Math.min(DEFAULT_CELLS_ACROSS, tree.size) || 1);
    this.columns = Math.floor(width / this.side) + 1;
    this.rows = Math.floor(height / this.side) + 1;
    if (this.columns * this.rows > MAX_CELLS) {
      const size = `${this.columns} × ${this.rows}`;
      throw new HereaboutsError('TOO_LARGE', `cellSize ${cellSize} gives ${size} cells, over ${MAX_CELLS}; raise it.`);
    }
    this.sums = new Int32Array((this.columns + 1) * (this.rows + 1));
    this.countPoints(tree, tree.root, deadline);
    for (let row = 1; row <= this.rows; row++) {
      deadline.throwIfPassed();
      for (let column = 1, inRow = 0; column <= this.columns; column++) {
        inRow += this.sums[this.corner(column, row)];
        this.sums[this.corner(column, row)] = inRow + this.sums[this.corner(column, row - 1)];
      }
    }
  }

  /** Algorithm 2: whether the cells that meet `box` hold fewer than `count` points. */
  prunes(box: Box, count: number): boolean {
    if (!overlaps(box, this.bounds)) return true;
    const left = this.columnOf(box[0]);
    const right = this.columnOf(box[2]) + 1;
    const inColumnsBelow = (row: number): number =>
      this.sums[this.corner(right, row)] - this.sums[this.corner(left, row)];
    return inColumnsBelow(this.rowOf(box[3]) + 1) - inColumnsBelow(this.rowOf(box[1])) < count;
  }

  private countPoints(tree: TreeView, node: number, deadline: Deadline): void {
    deadline.throwIfPassed();
    for (let slot = 0; slot < tree.count(node); slot++) {
      if (!tree.isLeaf(node)) this.countPoints(tree, tree.child(node, slot), deadline);
      else this.sums[this.corner(this.columnOf(tree.x(node, slot)) + 1, this.rowOf(tree.y(node, slot)) + 1)]++;
    }
  }

  private corner(column: number, row: number): number {
    return row * (this.columns + 1) + column;
  }

  private columnOf(x: number): number {
    return Math.max(0, Math.min(Math.floor((x - this.bounds[0]) / this.side), this.columns - 1));
  }

  private rowOf(y: number): number {
    return Math.max(0, Math.min(Math.floor((y - this.bounds[1]) / this.side), this.rows - 1));
  }
}

const grids = new WeakMap<TreeView, DensityGrid>();

/** The tree's grid, which is kept until the tree or the cell size changes. */
export function densityGridOf(tree: TreeView, cellSize: number | undefined, deadline: Deadline): DensityGrid {
  let grid = grids.get(tree);
  if (grid?.version !== tree.version || grid.cellSize !== cellSize) {
    grids.set(tree, (grid = new DensityGrid(tree, cellSize, deadline)));
  }
  return grid;
}
